// What an overview leaves out: its note says it, and `all` brings it back.
import { describe, expect, test } from 'vitest';
import { compileDocument } from '../../src/document/compile';
import { exportGraph, type FormatName } from '../../src/formats/index';
import { vec } from '../../src/geometry/vector';
import { AST3DGenerator, Graph, type PartialConfig } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { pictureOf } from '../../src/scene/overview';
import { range } from '../layouts/support';
import { sceneOf } from './support';

const generate = (source: string, config?: PartialConfig) => new AST3DGenerator(config).generate(source);
const textOf = async (graph: Graph, format: FormatName = 'svg') =>
  new TextDecoder().decode(await exportGraph(graph, format, { detail: 'all' }));
const countOf = (svg: string, mark: string) =>
  new Set(svg.match(new RegExp(`data-${mark}="[^"]*"`, 'g'))).size;

/** Each of the first 40 has a row, and a line to the next. */
const tables = (count: number, ends = '||--o{') =>
  [
    'erDiagram',
    ...range(count).map((at) =>
      at < 40 ? `T${at} {\nint row${at}\n}\nT${at} ${ends} T${at + 1} : has${at}` : `T${at}`,
    ),
  ].join('\n');

describe('with all of its detail', () => {
  const city = generate(tables(310));

  test('a city has every name, row, label and line, and stays as it was', async () => {
    const svg = await textOf(city);
    expect(['name', 'label', 'connection'].map((mark) => countOf(svg, mark))).toEqual([310, 40, 40]);
    expect(new Set(svg.match(/row\d+/g)).size).toBe(40);
    expect(city.placement.mode).toBe('city');
  });

  test.each(['svg', 'obj'] as const)('opposite cardinalities differ in %s', async (format) => {
    const [one, other] = [await textOf(city, format), await textOf(generate(tables(310, '}o--||')), format)];
    expect(one === other).toBe(false);
  });

  test('a config, a stored graph and an export give one picture', async () => {
    const svg = await textOf(generate(tables(310), { visual: { detail: 'all' } }));
    expect(await textOf(city)).toBe(svg);
    expect(await textOf(Graph.fromJSON(JSON.parse(JSON.stringify(city))))).toBe(svg);
  });

  test('a flag wins over the fence either way', () => {
    const modeOf = (fence: string, detail: 'all' | 1) =>
      compileDocument(`\`\`\`merfolk ${fence}\n${tables(310)}\n\`\`\`\n`).diagrams[0].place({ detail })
        .placement.mode;
    expect([modeOf('detail=1', 'all'), modeOf('detail=all', 1)]).toEqual(['flat', 'city']);
  });

  test('what was placed by hand keeps its positions, and has its labels and heads', () => {
    const graph = generate(tables(310));
    graph.getNode('T0')!.setPosition(vec(5000, 0, 0));
    const { nodes, connections, note } = pictureOf(buildScene(graph, { detail: 'all' }));
    expect([nodes.length, nodes[0].position.x, note]).toEqual([310, 5000, undefined]);
    expect(
      connections.filter(({ texts, start, end }) => texts.length > 0 && start.head !== end.head),
    ).toHaveLength(40);
  });
});

test('an ER diagram of 200 tables is no city, but one that was stored as a city stays one', () => {
  expect(generate(tables(200)).placement.mode).toBe('flat');
  const json = JSON.parse(
    JSON.stringify(
      generate(
        `flowchart TB\n${range(200)
          .map((at) => `T${at}`)
          .join('\n')}`,
      ),
    ),
  );
  expect(Graph.fromJSON({ ...json, notation: { kind: 'er' } }).placement.mode).toBe('city');
});

describe("an overview's note", () => {
  /** 24 folders of 8 files in one. */
  const pictureWith = (links: string[]) =>
    pictureOf(
      sceneOf(
        [
          'flowchart LR\nsubgraph src',
          ...range(24).map(
            (at) =>
              `subgraph d${at}\n${range(8)
                .map((file) => `f${at}x${file}`)
                .join('\n')}\nend`,
          ),
          'end',
          ...links,
        ].join('\n'),
      ),
    );
  const toBase = range(23).map((at) => `f${at}x0 --> f23x0`);

  test('counts as the plates do, and accounts for every connection', () => {
    const { note, nodes } = pictureWith([
      'f0x0 -->|in| f0x1',
      'f0x0 & f0x1 --> f1x0',
      'f1x0 & f1x1 --> f2x0',
      'f0x0 --> f2x0',
      'style d2 fill:#88f',
    ]);
    expect(nodes[0].texts[1].lines).toEqual(['192 nodes']);
    expect(note).toBe(
      '192 nodes, 25 containers and 6 connections, shown as 25 parts and 2 lines. ' +
        'Left out: 1 connection inside parts, 1 connection between parts and 1 label. ' +
        'To see it whole, use --detail all, or detail=all on its fence.',
    );
  });

  test('says how many nodes are out of sight, where no plate holds them all', () => {
    const { note, nodes } = pictureOf(sceneOf(tables(310)));
    const held = nodes.reduce((sum, { part }) => sum + (part && !part.open ? part.held : 0), 0);
    expect(note).toContain(`Closed parts hold ${held < 310 ? held : 'all'} of the 310 nodes.`);
  });

  test('speaks of warm colours only where there is one', () => {
    expect(pictureWith(toBase).note).toContain('The warmer a part');
    expect(pictureWith(toBase.slice(0, 3)).note).toContain('The greener a part');
    expect(pictureWith([...toBase, 'style d23 fill:#88f']).note).not.toMatch(/warmer|greener/);
  });

  test('tells of rows and of the ends of lines, also when every group is open', () => {
    expect(pictureOf(sceneOf(tables(310))).note).toMatch(
      /\d+ symbols at the ends of lines and the rows of 40 nodes/,
    );
    expect(pictureOf(sceneOf(tables(310), { visual: { detail: 9 } })).note).toContain('--detail all');
  });
});
