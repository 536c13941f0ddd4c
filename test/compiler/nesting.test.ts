import { expect, it } from 'vitest';
import { compile, problemsOf } from '../support/compile';

const BASE = 'P{p}; Q{q}; S((s)); f[f]\n';

it.each([
  ['f --> Q; f --> P', 'Q'],
  ['P <-- f', 'P'],
  ['P --> f; P -.-> f', 'P'],
  ['P --> f; Q --> f; P --> f', undefined],
  ['P --> f; f --> Q', 'Q'],
  ['f --> P; S --> f : Contains; Q --> f : contains', 'S'],
  ['S --> f : contains; f[f] in Q', 'Q'],
  ['f --> S', undefined],
  ['M{m} {model: "m.glb"}; f --> M; f --> Q', 'Q'],
  ['f --> P; f[f] in <>', undefined],
  ['f --> f : contains', undefined],
  ['P{p} in f; f --> P; f --> Q', 'Q'],
])('after %j the function is in %s', (text, container) => {
  expect(compile(BASE + text).getNode('f')!.parent).toBe(container);
});

it('leaves an undeclared node out of the rules for functions', () => {
  const graph = compile('P{p} --> ghost; P --> other : contains');
  expect([graph.getNode('ghost')!.parent, graph.getNode('other')!.parent]).toEqual([undefined, 'P']);
});

it('follows only "in" when nesting is off', () => {
  const graph = compile(`${BASE}f --> P; g[g] in Q`, { layout: { nesting: false } });
  expect([graph.getNode('f')!.parent, graph.getNode('g')!.parent]).toEqual([undefined, 'Q']);
});

it('lists a member as a child of its container, never the reverse, and keeps the connection', () => {
  const graph = compile(`${BASE}f --> P; f --> S`);
  expect(graph.getNode('P')).toMatchObject({ isContainer: true, children: ['f'], parents: [] });
  expect(graph.getNode('f')).toMatchObject({ isContainer: false, children: ['S'], parents: ['P'] });
  expect(graph.connections.size).toBe(2);
});

it('finds a container by id, then by name', () => {
  const graph = compile('a[a] in <Safe Zone>\nb[b] in Z\nZ[Boundary: Safe Zone]');
  expect(graph.getNode('Z')!.children).toEqual(['a', 'b']);
});

it('ignores the "in" that closes a cycle, and one that names nothing', () => {
  const text = 'A[a] in B\nB[b] in C\nC[c] in A\nD[d] in D\nE[e] in Nowhere';
  expect(problemsOf(text)).toEqual([
    'containment-cycle@3:9',
    'containment-cycle@4:9',
    'unknown-container@5:9',
  ]);
  expect([...compile(text).nodes.values()].map((node) => node.parent)).toEqual([
    'B',
    'C',
    undefined,
    undefined,
    undefined,
  ]);
});

it('grows a container around its member', () => {
  const graph = compile('f[f] {scale: 2} --> P{p}', { layout: { algorithm: 'hierarchical' } });
  const [inner, outer] = ['f', 'P'].map((id) => graph.getNode(id)!.boundingBox);
  for (const axis of ['x', 'y', 'z'] as const) {
    expect(outer.min[axis]).toBeLessThan(inner.min[axis]);
    expect(outer.max[axis]).toBeGreaterThan(inner.max[axis]);
  }
});
