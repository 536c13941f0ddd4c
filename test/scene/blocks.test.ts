import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BLOCK_SHAPES } from '../../grammar/vocabulary';
import { rayToContour } from '../../src/geometry/contours';
import { contourArea } from '../../src/geometry/outline';
import { AST3DGenerator, Graph, Node } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { contrast } from '../../src/scene/colors';
import { crossings, faultsOf, NO_FAULTS } from './faults';
import { drawn, indexOf, sceneOf } from './support';

const chart = (body: string, direction = 'TB') => sceneOf(`flowchart ${direction}\n${body}`);

describe.each(BLOCK_SHAPES)('a %s', (shape) => {
  test('holds its text, and lines end on its outline', () => {
    for (const label of ['OK', 'Is the delivery address within the usual area?']) {
      const scene = chart(`X & Y --> A@{ shape: ${shape}, label: "${label}" } --> Z`);
      const { block, texts, position } = scene.nodes[indexOf(scene, 'A')];
      const { offset, width, height, plane } = texts[0];
      expect(contourArea(block!.outline)).toBeGreaterThan(0);
      // A line's box is a fifth higher than its letters.
      for (const [x, y] of plane
        ? [
            [1, 1],
            [1, -1],
            [-1, 1],
            [-1, -1],
          ]
        : [])
        expect(
          rayToContour(block!.outline, offset, [(x * width) / 2, y * (height / 2 - 0.1)]),
        ).toBeGreaterThan(1);
      for (const { points } of scene.connections.slice(0, 2)) {
        const [from, to] = points.slice(-2);
        expect(
          rayToContour(
            block!.outline,
            [from.x - position.x, from.y - position.y],
            [to.x - from.x, to.y - from.y],
          ),
        ).toBeCloseTo(1, 2);
      }
    }
  });
});

describe('a flowchart', () => {
  test('has the drawn shape in a field of its own, and no legend', () => {
    const graph = new AST3DGenerator().generate('flowchart TB\nA[(Orders)] --> B{Paid?}');
    expect(
      [...graph.nodes.values()].map(({ shape, type, geometry, metadata }) => [
        shape,
        type,
        geometry,
        metadata,
      ]),
    ).toEqual([
      ['cylinder', 'store', 'cube', { shape: 'cyl' }],
      ['diamond', 'component', 'dodecahedron', { shape: 'diam' }],
    ]);
    expect([buildScene(graph).legend, buildScene(graph).lineLegend]).toEqual([[], []]);
  });

  test.each([
    ['auto', [true, false]],
    ['blocks', [true, true]],
    ['solids', [false, false]],
  ] as const)('and Merfolk are drawn as visual.nodes: %s says', (nodes, areBlocks) => {
    expect(
      ['flowchart TB\nA', 'A[Store: a]'].map((text) => !!sceneOf(text, { visual: { nodes } }).nodes[0].block),
    ).toEqual(areBlocks);
  });

  test.each(['light', 'dark'] as const)(
    "keeps the author's colours in the %s theme, with text that contrasts",
    (theme) => {
      const { nodes } = sceneOf(
        'flowchart TB\nstyle A fill:#fff3e0,stroke:#e65100\nstyle B fill:#123,color:#124\nstyle C fill:#123,color:gold',
        { visual: { theme } },
      );
      expect(nodes[0].block).toMatchObject({ face: '#fff3e0', side: '#e65100' });
      for (const { block, texts } of nodes) expect(contrast(block!.face, texts[0].color)).toBeGreaterThan(7);
      expect(nodes[2].texts[0].color).toBe('#ffd700');
    },
  );

  test('draws a link between a subgraph and its own member', () => {
    const scene = chart('subgraph G\nA\nend\nG -->|starts| A\nA -->|reports| G');
    expect([drawn(scene), faultsOf(scene)]).toEqual([['G>A', 'A>G'], NO_FAULTS]);
  });

  test("follows a subgraph's own direction, also when links enter it", () => {
    const scene = chart('subgraph G\ndirection LR\nA --> B --> C\nend\nX --> B --> Y');
    const [a, b, c, x, y] = [...'ABCXY'].map((id) => scene.nodes[indexOf(scene, id)].position);
    expect([a.x < b.x && b.x < c.x, a.y === c.y, x.y > b.y && b.y > y.y]).toEqual([true, true, true]);
    expect([crossings(scene), faultsOf(scene)]).toEqual([0, NO_FAULTS]);
  });

  test.each(['TB', 'BT', 'LR', 'RL'])('crosses no lines through nested walls, running %s', (direction) => {
    const groups =
      'subgraph P\nsubgraph Q\na1\na2\na3\nend\nend\nsubgraph R\nb1\nb2\nb3\nend\nsubgraph S\nc1\nc2\nc3\nend';
    expect(
      crossings(chart(`${groups}\na1 --> b3 --> c2\na2 --> b1 --> c3\na3 --> b2 --> c1`, direction)),
    ).toBe(0);
  });

  test('lets one of two lines that must cross pass in front', () => {
    const scene = chart('S --> A[same] & B[same] --> C[same] & D[same] --> T');
    expect([crossings(scene), faultsOf(scene)]).toEqual([1, NO_FAULTS]);
    expect(scene.connections.filter(({ points }) => points.some(({ z }) => z > 0.1))).toHaveLength(1);
  });

  test('writes the name of an empty subgraph on it', () => {
    const scene = chart('subgraph E [Nothing here yet]\nend\nA --> E');
    const { size, texts } = scene.nodes.find(({ id }) => id === 'E')!;
    expect(size.x).toBeGreaterThan(texts[0].width);
    expect([texts[0].offset, faultsOf(scene)]).toEqual([[0, 0], NO_FAULTS]);
  });

  test("gives a label's plate the colour of what it lies on, if the label shows on that", () => {
    const { nodes, connections, theme } = chart(
      'subgraph P\nA -->|in| B\nend\nsubgraph Q\nC -->|grey| D\nend\nE -->|out| F\nstyle Q fill:#888',
    );
    expect(connections.map(({ texts }) => texts[0].plate!.color)).toEqual([
      nodes.find(({ id }) => id === 'P')!.block!.face,
      theme.background,
      theme.background,
    ]);
  });

  test('keeps its start on top when later links lead back', () => {
    const { nodes } = chart('S --> A --> B --> C\nB --> A\nC --> A\nC --> D --> A\nD --> B');
    expect(nodes.toSorted((a, b) => b.position.y - a.position.y).map(({ id }) => id)).toEqual([...'SABCD']);
  });
});

describe('a graph that no layout of ours has just placed', () => {
  const expectNamed = (graph: Graph) => {
    for (const { name, type, texts, position, size, enclosure } of buildScene(graph).nodes) {
      if (type !== 'junction') expect(texts[0].lines.join(' ')).toBe(name.replace(/\s+/g, ' '));
      if (!enclosure) expect([texts[0].origin, texts[0].offset[1] < -size.y / 2]).toEqual([position, true]);
    }
  };

  test('shows its names if it was stored by the first release', () => {
    const stored = JSON.parse(
      readFileSync(new URL('../package/fixtures/graph-0.1.json', import.meta.url), 'utf8'),
    );
    for (const { graph } of stored.diagrams) expectNamed(Graph.fromJSON(graph));
  });

  test('shows its names if it was placed by hand', () => {
    const graph = new Graph('g', 'By hand');
    graph.addNode(new Node('a', 'store', 'The stock of every warehouse that we run'));
    graph.getNode('a')!.setPosition({ x: 4, y: 1, z: -2 });
    expectNamed(graph);
  });
});
