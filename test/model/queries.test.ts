import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AST3DGenerator, Graph } from '../../src/index';

const chart = (text: string) =>
  new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(`graph\n${text}`);

describe('paths', () => {
  const graph = chart('UI --> Auth --> API --> DB\nUI --> Cache\nAPI <--- Jobs\nCache <--> DB');

  test('the shortest follows the heads', () => {
    expect(graph.getShortestPath('UI', 'DB')).toEqual(['UI', 'Cache', 'DB']);
    expect(graph.getShortestPath('Jobs', 'Cache')).toEqual(['Jobs', 'API', 'DB', 'Cache']);
    expect(graph.getShortestPath('API', 'Jobs')).toBeNull();
    expect(graph.getShortestPath('UI', 'UI')).toEqual(['UI']);
  });

  test('it keeps off the nodes to avoid', () => {
    expect(graph.getShortestPath('UI', 'DB', { avoid: ['Cache'] })).toEqual(['UI', 'Auth', 'API', 'DB']);
    expect(graph.getShortestPath('UI', 'DB', { avoid: ['Cache', 'Auth'] })).toBeNull();
    expect(graph.getShortestPath('UI', 'DB', { avoid: ['UI'] })).toBeNull();
  });

  test('upstream and downstream list the nearest first, to a depth', () => {
    expect(graph.getDownstream('UI')).toEqual(['Auth', 'Cache', 'API', 'DB']);
    expect(graph.getUpstream('DB', 1)).toEqual(['API', 'Cache']);
    expect(graph.getUpstream('DB', 0)).toEqual([]);
  });

  test('a slip throws, so that a rule cannot pass by it', () => {
    expect(() => graph.getShortestPath('UI', 'DB', { avoid: ['Auht'] })).toThrow(
      'no node "Auht". Did you mean "Auth"?',
    );
    expect(() => graph.getUpstream('db')).toThrow('Did you mean "DB"?');
    expect(() => graph.getSubgraphAround('Nope')).toThrow('no node "Nope"');
    expect(() => graph.getSubgraphAlong('x')).toThrow('no flow path "x"');
    expect(() => graph.getDownstream('UI', -1)).toThrow('whole number');
  });
});

test('a ring is listed along its arrows, and nesting makes no cycle', () => {
  expect(chart('A; C; B\nA --> B --> C --> A --> D --> D\nsubgraph s\nE\nend\nE --> s').getCycles()).toEqual([
    ['A', 'B', 'C'],
    ['D'],
  ]);
});

test('answers agree with Floyd and Warshall on random graphs', () => {
  const ids = [0, 1, 2, 3, 4, 5, 6];
  const link = fc.tuple(fc.nat(6), fc.constantFrom('-->', '<---', '<-->', '---'), fc.nat(6));
  const property = fc.property(fc.array(link), (links) => {
    const graph = chart([...ids, ...links.map((parts) => parts.join(' '))].join('\n'));
    const steps = ids.map(() => ids.map(() => Infinity));
    for (const [a, arrow, b] of links) {
      if (arrow !== '<---') steps[a][b] = 1;
      if (arrow[0] === '<') steps[b][a] = 1;
    }
    for (const k of ids)
      for (const a of ids)
        for (const b of ids) steps[a][b] = Math.min(steps[a][b], steps[a][k] + steps[k][b]);
    const cycles = graph.getCycles();
    for (const a of ids) {
      const others = ids.filter((b) => b !== a);
      expect(others.map((b) => (graph.getShortestPath(`${a}`, `${b}`)?.length ?? Infinity) - 1)).toEqual(
        others.map((b) => steps[a][b]),
      );
      expect(graph.getUpstream(`${a}`, 2).sort()).toEqual(others.filter((b) => steps[b][a] <= 2).map(String));
      const group = ids.filter((b) => steps[a][b] + steps[b][a] < Infinity).map(String);
      expect(cycles.find((cycle) => cycle.includes(`${a}`))?.toSorted() ?? []).toEqual(group);
    }
  });
  fc.assert(property, { seed: 3 });
});

test('a ring of 25,000 nodes overflows no stack', () => {
  const graph = chart(`${Array.from({ length: 25_000 }, (_, i) => i).join('-->')}-->0`);
  const answers = [graph.getCycles()[0], graph.getShortestPath('1', '0'), graph.getUpstream('0')];
  expect(answers.map((ids) => ids?.length)).toEqual([25_000, 25_000, 24_999]);
});

describe('parts', () => {
  const graph = chart(`subgraph outer\nsubgraph inner\nB; C\nend\nX\nend
    A --> B --> C --> D --> E\nA --> C\nA ~~~ E\nA ~~~ B
    %% flowpath "short" : A --> B --> C
    %% flowpath "long" : B --> C --> D --> E`);
  const ids = (part: Graph) => [...part.nodes.keys()];

  test('around a node: its neighbours, their containers, and the flow paths that stay whole', () => {
    const part = graph.getSubgraphAround('B');
    expect(ids(part)).toEqual(['outer', 'inner', 'B', 'C', 'A']);
    expect([...part.connections.keys()]).toEqual(['conn_0', 'conn_1', 'conn_4']);
    expect(part.getConnection('conn_1')?.flowPaths).toEqual(['short']);
    expect([part.getNode('outer')?.children, part.metadata.guides]).toEqual([
      ['inner'],
      [{ source: 'A', target: 'B' }],
    ]);
    expect(Graph.fromJSON(part.toJSON()).toJSON()).toEqual(part.toJSON());
  });

  test('around a container: all that it holds', () => {
    expect(ids(graph.getSubgraphAround('outer', 0))).toEqual(['outer', 'inner', 'B', 'C', 'X']);
  });

  test('along a flow path: only its own connections', () => {
    expect([...graph.getSubgraphAlong('short').connections.keys()]).toEqual(['conn_0', 'conn_1']);
  });

  test('a part is a copy', () => {
    const before = graph.toJSON();
    const part = graph.getSubgraphAround('B', 9);
    part.getNode('A')!.transform.position.x = 5;
    part.removeNode('B');
    expect(graph.toJSON()).toEqual(before);
  });
});

describe('all paths', () => {
  test('are those that trying every way finds, the shorter first', () => {
    const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 24, size: 'max' });
    const property = fc.property(steps, (all) => {
      const graph = chart(`n0; n1\n${all.map(([a, b]) => `n${a} --> n${b}`).join('\n')}`);
      const onwards = (path: number[]): string[] =>
        path.at(-1) === 1
          ? [path.map((n) => `n${n}`).join()]
          : all.flatMap(([a, b]) => (a === path.at(-1) && !path.includes(b) ? onwards([...path, b]) : []));
      const found = graph.getAllPaths('n0', 'n1');
      expect(found.map(String).sort()).toEqual([...new Set(onwards([0]))].sort());
      expect(found.map(({ length }) => length)).toEqual(found.map(({ length }) => length).sort());
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  const diamonds = Array.from({ length: 60 }, (_, i) => `d${i} --> l${i} & r${i} --> d${i + 1}`).join('\n');

  test('stop at the limit, with a shortest one among them', () => {
    const graph = chart(`${diamonds}\nd0 --> d60`);
    expect(graph.getAllPaths('d0', 'd60')).toHaveLength(1000);
    expect(graph.getAllPaths('d0', 'd60', { limit: 1 })).toEqual([['d0', 'd60']]);
    expect(graph.getAllPaths('d0', 'd1', { avoid: ['l0'] })).toEqual([['d0', 'r0', 'd1']]);
    expect(() => graph.getAllPaths('d0', 'd1', { limit: 0.5 })).toThrow('whole number');
  });

  test('are not sought in 2^60 dead ends', () => {
    expect(chart(`${diamonds}\nd60 --> d0 --> T`).getAllPaths('d0', 'T')).toEqual([['d0', 'T']]);
  });
});
