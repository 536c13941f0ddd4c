import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportGraph } from '../../src/formats/index';
import { renderSvg } from '../../src/formats/svg/render';
import { addScaled, subtract, vec } from '../../src/geometry/vector';
import { AST3DGenerator, Graph, MarkdownProcessor, type PartialConfig } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { fitScene } from '../../src/scene/fit';
import {
  closed,
  detailOf,
  firstOpen,
  openAtZoom,
  opened,
  overviewOf,
  pictureOf,
  revealed,
  trailOf,
  type Overview,
} from '../../src/scene/overview';
import { sharedPrefix } from '../../src/scene/overview/names';
import { strongest } from '../../src/scene/overview/sparsify';
import { projectionOf } from '../../src/scene/projection';
import { pointOfText } from '../../src/text/placed-text';
import { generateDiagram, seededRandom } from '../bench/generate-diagram';
import { range } from '../layouts/support';
import { drawn, indexOf, sceneOf } from './support';

const generate = (source: string, config?: PartialConfig) => new AST3DGenerator(config).generate(source);

/** One folder of 24, of which the first has 60 files and the others 8. Every file imports one in `base`, the last. */
const CODE_BASE = [
  'flowchart LR',
  'subgraph src',
  ...range(24).flatMap((folder) => [
    `subgraph d${folder}["${folder === 23 ? 'base' : `folder${folder}`}"]`,
    ...range(folder === 0 ? 60 : 8).map((file) => `f${folder}_${file}["file${file}.ts"]`),
    'end',
  ]),
  'end',
  ...range(23).flatMap((folder) =>
    range(8).flatMap((file) => [
      `f${folder}_${file} --> f23_${file % 3}`,
      `f${folder}_${file} --> f${folder}_${(file + 1) % 8}`,
      ...(file === 0 && folder < 22 ? [`f${folder}_0 --> f${folder + 1}_1`] : []),
    ]),
  ),
].join('\n');

const codeBase = overviewOf(sceneOf(CODE_BASE));
const partOf = (id: string) => indexOf(codeBase.scene, id);
const first = detailOf(codeBase, { open: firstOpen(codeBase) });

function scattered(count: number) {
  const [graph, random] = [
    generate(generateDiagram(count), { layout: { algorithm: 'none', nesting: false } }),
    seededRandom(1),
  ];
  for (const node of graph.nodes.values())
    node.setPosition(vec(300 * random(), 200 * random(), 100 * random()));
  return graph;
}

const KINDS: [string, Overview][] = [
  ['a code base', codeBase],
  ['Merfolk with groups', overviewOf(sceneOf(generateDiagram(300)))],
  ['a graph placed by hand', overviewOf(buildScene(scattered(300)))],
  ['a small diagram', overviewOf(sceneOf(generateDiagram(30)))],
];

describe.each(KINDS)('at any level of detail of %s', (_, overview) => {
  const { nodes, connections } = overview.scene;
  const parts = fc.nat(nodes.length - 1);
  const holders = fc.subarray(range(nodes.length).filter((part) => overview.members[part].length > 0));
  const states = fc.record({
    open: holders.map((chosen) => new Set(chosen)),
    picked: fc.option(parts, { nil: undefined }),
    lit: fc.array(fc.nat(connections.length - 1), { maxLength: 5 }),
  });

  test('each node is shown or in one closed part, and each connection in a part or in one line', () => {
    const property = fc.property(states, (state) => {
      const { scene, lines } = detailOf(overview, state);
      const shownAround = (node: number) =>
        trailOf(overview, node).filter(
          (part) => !scene.nodes[part].hidden && (part === node || !scene.nodes[part].part!.open),
        );
      const standIns = range(nodes.length).map(shownAround);
      expect(standIns.filter(({ length }) => length !== 1)).toEqual([]);

      const counts = connections.map(() => 0);
      for (const line of lines) {
        expect(scene.connections[line.index].implied).toBe(line.isPruned);
        expect([scene.nodes[line.source].hidden, scene.nodes[line.target].hidden]).toEqual([
          undefined,
          undefined,
        ]);
        for (const index of line.connections) {
          counts[index]++;
          const around = [connections[index].source, connections[index].target].flatMap((end) =>
            trailOf(overview, end),
          );
          expect(around.includes(line.source) && around.includes(line.target)).toBe(true);
        }
      }
      const isInside = ({ source, target }: (typeof connections)[0]) =>
        standIns[source][0] === standIns[target][0] &&
        (scene.nodes[source].hidden || scene.nodes[target].hidden);
      expect(counts).toEqual(connections.map((each) => (each.implied || isInside(each) ? 0 : 1)));
      expect(drawn(scene)).toHaveLength(lines.filter(({ isPruned }) => !isPruned).length);
      expect(
        scene.connections.every(({ points }) => points.every(({ x, y, z }) => Number.isFinite(x + y + z))),
      ).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
  });
});

describe('the first view of a big diagram', () => {
  test('opens the folder that holds all, and names and counts the others', () => {
    const texts = first.shown.map((part) =>
      first.scene.nodes[part].texts.flatMap(({ lines }) => lines).join(': '),
    );
    expect(texts.slice(0, 3)).toEqual(['src: 244 nodes', 'folder0: 60 nodes', 'folder1: 8 nodes']);
    expect(texts).toHaveLength(25);
  });

  test('gives the biggest part most ground, and the foundation the warmest colour', () => {
    const [big, usual, base] = ['d0', 'd5', 'd23'].map((id) => first.scene.nodes[partOf(id)]);
    expect((big.size.x * big.size.z) / (usual.size.x * usual.size.z)).toBeGreaterThan(4);
    expect([usual.color, base.color]).toEqual(['#3d7fee', '#f77f36']);
  });

  test('draws the strong lines, wider, and lets the weak wait until an end is picked', () => {
    const between = (from: string, to: string) =>
      first.lines.find(({ source, target }) => source === partOf(from) && target === partOf(to))!;
    expect(between('d3', 'd23')).toMatchObject({ isPruned: false, connections: { length: 8 } });
    const pruned = first.lines.filter((line) => line.isPruned);
    expect(pruned.length).toBeGreaterThan(15);
    const thin = first.lines.find((line) => !line.isPruned && line.connections.length === 1)!;
    const radiusOf = ({ index }: { index: number }) => first.scene.connections[index].radius;
    expect(radiusOf(between('d3', 'd23'))).toBeGreaterThan(1.5 * radiusOf(thin));
    const picked = detailOf(codeBase, { open: firstOpen(codeBase), picked: pruned[0].source });
    expect(picked.lineOf(pruned[0].index)!.isPruned).toBe(false);
  });

  test('lets a line wait that stronger ones imply', () => {
    const lines = [
      [0, 1, 5],
      [1, 2, 5],
      [0, 2, 3],
      [2, 3, 1],
      [0, 3, 9],
    ].map(([from, to, weight]) => ({ from, to, weight, span: 1 }));
    expect(lines.filter((line) => !strongest(lines, 20).has(line))).toEqual([lines[2]]);
  });

  test('says once what most names start with', () => {
    const source = `flowchart TB\n${range(160)
      .map((index) => `n${index}["@acme/pkg ${index}"]`)
      .join('\n')}`;
    const { note, nodes } = pictureOf(sceneOf(source));
    expect(note).toContain('Names leave out “@acme/”.');
    expect(nodes.flatMap(({ label }) => label).filter((line) => line.includes('acme'))).toEqual([]);
  });

  test('takes no file for a prefix', () =>
    expect(sharedPrefix(['index.ts', 'index.ts', 'index.js'])).toBe(''));
});

describe('opening', () => {
  test('a part moves no other', () => {
    const after = detailOf(codeBase, { open: opened(codeBase, firstOpen(codeBase), partOf('d4')) });
    const others = first.shown.filter((part) => part !== partOf('d4'));
    expect(others.map((part) => after.scene.nodes[part])).toEqual(
      others.map((part) => first.scene.nodes[part]),
    );
    expect(after.shown).toHaveLength(25 + 8);
  });

  test('shows any file after two clicks, and closing undoes it', () => {
    const file = partOf('f0_41');
    let open = firstOpen(codeBase);
    for (let click = 0; click < 2; click++)
      open = opened(codeBase, open, detailOf(codeBase, { open }).standIn(file));
    expect(detailOf(codeBase, { open }).shown).toContain(file);
    expect(revealed(codeBase, firstOpen(codeBase), [file])).toEqual(
      new Set(trailOf(codeBase, file).slice(0, -1)),
    );
    expect(closed(codeBase, open, partOf('d0'))).toEqual(firstOpen(codeBase));
  });

  test('follows the zoom, in and out again', () => {
    const [viewport, start] = [{ width: 1000, height: 750 }, firstOpen(codeBase)];
    const far = fitScene(first.scene, viewport);
    const target = first.scene.nodes[partOf('d4')].position;
    const near = { ...far, target, position: addScaled(target, subtract(far.position, far.target), 0.15) };
    expect(openAtZoom(codeBase, start, projectionOf(far, viewport), start)).toBe(start);
    const zoomed = openAtZoom(codeBase, start, projectionOf(near, viewport), start);
    expect(zoomed).toContain(partOf('d4'));
    expect(zoomed.size).toBeLessThan(12);
    expect(openAtZoom(codeBase, zoomed, projectionOf(far, viewport), start)).toEqual(start);
  });
});

describe('groups', () => {
  test('are in no `parent`, and are stored with the graph', () => {
    const graph = generate(CODE_BASE);
    expect(graph.getNode('f0_41')!.parent).toBe('d0');
    expect(renderSvg(buildScene(Graph.fromJSON(JSON.parse(JSON.stringify(graph)))))).toBe(
      renderSvg(buildScene(graph)),
    );
  });

  test('take ids that no node has', () => {
    const graph = generate(
      `flowchart TB\n${range(160)
        .map((index) => `n${index}`)
        .join('\n')}`,
    );
    const json = JSON.parse(JSON.stringify(graph).replace('"id":"n1"', '"id":"group 1"'));
    const ids = overviewOf(buildScene(Graph.fromJSON(json))).scene.nodes.map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('go by position once a node has been moved out of its own', () => {
    const graph = generate(CODE_BASE);
    graph.getNode('f0_41')!.setPosition(vec(5000, 0, 0));
    const overview = overviewOf(buildScene(graph));
    expect(overview.mode).toBe('clustered');
    expect(overview.scene.nodes[partOf('f0_41')].position).toEqual(vec(5000, 0, 0));
    expect(Math.max(...overview.members.map(({ length }) => length))).toBeLessThanOrEqual(40);
  });
});

describe('the level of detail', () => {
  const nodesIn = (svg: string) => svg.match(/data-node="[^"]*"/g)!.length;
  const svgOf = async (graph: Graph, options = {}) =>
    new TextDecoder().decode(await exportGraph(graph, 'svg', options));

  test.each([
    [undefined, 25],
    [0, 1],
    [1, 25],
    ['all', codeBase.firstGroup],
  ] as const)('%s shows %i parts', async (detail, count) => {
    expect(nodesIn(await svgOf(generate(CODE_BASE), { detail }))).toBe(count);
    expect(pictureOf(sceneOf(CODE_BASE, { visual: { detail } })).nodes).toHaveLength(count);
  });

  test('all draws every connection, and needs no note', () => {
    const { connections, note } = pictureOf(sceneOf(CODE_BASE, { visual: { detail: 'all' } }));
    expect([connections.length, note]).toEqual([2 * 8 * 23 + 22, undefined]);
  });

  test('is a fence option, which also closes the containers of a small diagram', () => {
    const fence = (option: string) =>
      `\`\`\`merfolk ${option}\nB[Boundary: B]\na[[a]] in B\nx((x))\nx --> a\n\`\`\`\n`;
    const [right, wrong] = new MarkdownProcessor().processMarkdown(fence('detail=0') + fence('detail=some'));
    expect(drawn(pictureOf(buildScene(right.graph)))).toEqual(['x>B']);
    expect(wrong.diagnostics).toMatchObject([
      { line: 7, message: 'detail must be a whole number from 0, or all' },
    ]);
  });

  test('must be one', async () => {
    await expect(svgOf(generate('a[[a]]'), { detail: -1 })).rejects.toThrow(
      'must be a whole number from 0, or all',
    );
    expect(() => generate('a[[a]]', { visual: { detail: 1.5 } })).toThrow(
      'visual.detail must be a whole number from 0, or all',
    );
  });

  test('keeps the picture of a huge diagram small, and says what it sums up', async () => {
    const svg = await svgOf(generate(generateDiagram(3000)));
    expect(svg.length).toBeLessThan(150_000);
    expect(svg).toMatch(
      /<text[^>]*>3,000 nodes and [\d,]+ connections, shown as \d\d parts and \d\d lines\./,
    );
  });
});

/** Packages, of which each is needed by an earlier one, and half by two more. */
function packages(count: number, seed: number) {
  const random = seededRandom(seed);
  const needing = (to: number) => `p${Math.floor(random() ** 2 * to)} --> p${to}`;
  const links = range(count - 1).flatMap((at) => range(at % 2 ? 3 : 1).map(() => needing(at + 1)));
  return pictureOf(sceneOf(`flowchart LR\n${links.join('\n')}`));
}

describe('the first view of a flat graph', () => {
  const VIEWPORT = { width: 1000, height: 750 };
  const pictures = [90, 110, 130, 160, 200].flatMap((count) => [1, 2].map((seed) => packages(count, seed)));

  test('has enough groups that it opens none of them', () => {
    for (const { nodes } of pictures) {
      expect(nodes.filter(({ part }) => part?.open)).toEqual([]);
      expect(nodes.length).toBeGreaterThanOrEqual(20);
      expect(nodes.length).toBeLessThanOrEqual(31);
    }
  });

  const scans = [110, 143, 160, 200, 300].map((count) => pictureOf(sceneOf(generateDiagram(count))));

  test('of Merfolk has 20 names or more, each on its own roof', () => {
    for (const { nodes, mode } of scans) {
      expect([mode, nodes.length >= 20]).toEqual(['city', true]);
      expect(nodes.filter(({ block }) => !block?.lying)).toEqual([]);
    }
  });

  test('has lines that keep off its names', () => {
    const struck = [...pictures, ...scans].flatMap((picture) => {
      const { project } = projectionOf(fitScene(picture, VIEWPORT), VIEWPORT);
      const points = picture.connections.flatMap((line) => line.points.map(project));
      return picture.nodes.filter(({ texts: [text] }) => {
        const [low, high] = [-0.5, 0.5].map((side) =>
          project(pointOfText(text, text.plane!, [side * text.width, side * text.height])),
        );
        return points.some(({ x, y }) => x > low.x && x < high.x && y < low.y && y > high.y);
      });
    });
    expect(struck.map(({ name }) => name)).toEqual([]);
  });
});
