import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, DEFAULT_CONFIG, Graph, Node } from '../../src/index';
import { place } from '../../src/placement/arrange';
import { generateDiagram } from '../bench/generate-diagram';
import { ROOT } from '../support/cli';
import { compile } from '../support/compile';
import { range } from './support';

const generate = (text: string) => new AST3DGenerator().generate(text);
const textsIn = async (graph: Graph) =>
  new TextDecoder().decode(await exportGraph(graph, 'svg')).match(/<text/g)!.length;
const stored = (graph: Graph) => Graph.fromJSON(JSON.parse(JSON.stringify(graph)));
const LONG_TALK = `sequenceDiagram\n${range(700)
  .map((at) => `A->>B: m${at}`)
  .join('\n')}`;
const ELSEWHERE = { position: { x: -90, y: 20, z: 400 }, target: { x: 0, y: 0, z: 0 } };

it('is plain data by id, and leaves the graph as it was', () => {
  const graph = compile('flowchart LR\n__proto__[A long name] -->|go| b');
  const before = graph.toJSON();
  const placement = place(graph, { ...DEFAULT_CONFIG.layout, algorithm: 'hierarchical' });
  expect(graph.toJSON()).toEqual(before);
  expect(structuredClone(placement)).toEqual(placement);
  expect([placement.mode, ...[...placement.nodes, ...placement.connections].map(({ id }) => id)]).toEqual([
    'flat',
    '__proto__',
    'b',
    'conn_0',
  ]);
});

describe('the mode', () => {
  it.each([
    ['isometric', 'A[a] --> B[b]'],
    ['flat', 'look: flat\nA[a] --> B[b]'],
    ['sequence', LONG_TALK],
    ['city', generateDiagram(200)],
    ['free', 'A[a] {position: "0,0,0"}\nB[b] {position: "0.72,0.72,2"}'],
    [
      'clustered',
      range(160)
        .map((at) => `n${at}[n] {position: "${3 * at},0,0"}`)
        .join('\n'),
    ],
  ])('%s is stored, and is no matter of the camera', async (mode, text) => {
    const graph = generate(text);
    const count = await textsIn(graph);
    graph.camera = ELSEWHERE;
    expect([graph.placement, stored(graph).placement]).toEqual([{ mode }, { mode }]);
    // An overview finds room for its names in the view that it is given.
    const counts = [await textsIn(graph), await textsIn(stored(graph))];
    if (mode === 'city') expect(Math.min(...counts)).toBeGreaterThan(0.9 * count);
    else if (mode !== 'clustered') expect(counts).toEqual([count, count]);
  });

  it.each([
    [
      'notes',
      [
        'classDiagram',
        ...range(294).map((at) => `C${(at + 1) >> 1} <|-- C${at + 1}`),
        ...range(12).map((at) => `note for C${at} "n${at}"`),
      ],
    ],
    [
      'guides',
      [
        'flowchart TD',
        ...range(595).map((at) => `A${at % 10} --> B${at % 7}`),
        ...range(9).map((at) => `A${at} ~~~ A${at + 1}`),
      ],
    ],
  ])('is the city that the layout made of a diagram that is big only with its %s', (_, lines) => {
    const graph = generate(lines.join('\n'));
    const older = Graph.fromJSON({ ...graph.toJSON(), placement: undefined });
    expect([graph, stored(graph), older].map(({ placement }) => placement.mode).join()).toBe(
      'city,city,city',
    );
  });

  it('of a graph that is made by hand follows its size', () => {
    const graph = new Graph('g', 'By hand');
    expect(graph.placement.mode).toBe('free');
    for (const at of range(151)) graph.addNode(new Node(`n${at}`, 'function', 'n'));
    expect(graph.placement.mode).toBe('clustered');
  });

  it('of a part is that of the whole, unless that is an overview', () => {
    expect(generate(LONG_TALK).getSubgraphAround('A').placement.mode).toBe('sequence');
    const city = generate(
      `flowchart TB\n${range(310)
        .map((at) => `n${at} --> n${at + 1}`)
        .join('\n')}`,
    );
    expect(city.getSubgraphAround('n5').placement.mode).toBe('free');
  });

  it.each([
    ['graph-0.1.json', 'free free'],
    ['graph-8f25f0d.json', 'flat flat sequence flat flat flat flat flat city'],
  ])('of %s is found once, on reading', (name, modes) => {
    const { diagrams } = JSON.parse(readFileSync(join(ROOT, 'test/package/fixtures', name), 'utf8'));
    const graphs = diagrams.map(({ graph }) => Object.assign(Graph.fromJSON(graph), { camera: ELSEWHERE }));
    expect(graphs.map(({ placement }) => placement.mode).join(' ')).toBe(modes);
  });
});

it('a sequence stays one when its metadata is replaced', async () => {
  const graph = generate('sequenceDiagram\nautonumber\nloop daily\nA->>B: Ping\nend');
  const [count, { notation }] = [await textsIn(graph), graph];
  graph.metadata = { owner: 'web' };
  expect([await textsIn(graph), stored(graph).notation]).toEqual([count, notation]);
  expect(new TextDecoder().decode(await exportGraph(graph, 'merfolk'))).toMatch(
    /diagramKind: sequence[^]*loop: "daily"/,
  );
});
