import { describe, expect, it } from 'vitest';
import { ALGORITHMS } from '../../layouts/types';
import { compile, nodeOf, problemsOf } from '../support/compile';

it.each([
  ['scale: 2', { transform: { scale: { x: 2, y: 2, z: 2 } } }],
  ['scale: "4, 0.5,1"', { transform: { scale: { x: 4, y: 0.5, z: 1 } } }],
  ['scale: [1, 2, 3]', { transform: { scale: { x: 1, y: 2, z: 3 } } }],
  ['color: RebeccaPurple, opacity: "0"', { visual: { color: 'RebeccaPurple', opacity: 0 } }],
  ['color: "hsl(200 50% 40%)"', { visual: { color: 'hsl(200 50% 40%)' } }],
  ['color: "oklch(70% 0.1 200)"', { visual: { color: 'oklch(70% 0.1 200)' } }],
  ['wireframe: true', { visual: { wireframe: true } }],
  ['description: "Hello"', { description: 'Hello' }],
  ['link: "../a b.html#c"', { metadata: { link: '../a b.html#c' } }],
])('{%s} acts', (properties, expected) => {
  expect(problemsOf(`A[a] {${properties}}`)).toEqual([]);
  expect(nodeOf(`A[a] {${properties}}`)).toMatchObject(expected);
});

it.each([
  ...[
    'color: bleu',
    'color: constructor',
    'color: 5',
    'color: fade',
    'color: "rgb(1px 2 3)"',
    'opacity: 2',
    'opacity: ""',
    'scale: 0',
    'scale: "1,2"',
    'scale: -1',
  ],
  ...['position: "1,2"', 'position: [1, 2, x]', 'position: "1,,2"', 'link: "javascript:alert(1)"'],
  ...[String.raw`link: " JaVa\tScript:x"`, 'link: "data:text/html,x"', 'link: "file:///etc"'],
])('{%s} gets a warning and changes nothing', (property) => {
  const text = `A[a] {${property}}`;
  expect(problemsOf(text)).toEqual(['bad-property@1:7']);
  expect(nodeOf(text)).toEqual(nodeOf('A[a]'));
});

it.each(ALGORITHMS)('pins hold in the %s layout, at the origin too', (algorithm) => {
  const graph = compile('A[a] {position: "0,0,0"} --> B[b] {position: [1.23456, -7, 9]} --> C[c]', {
    layout: { algorithm },
  });
  expect(graph.getNode('A')!.transform.position).toEqual({ x: 0, y: 0, z: 0 });
  expect(graph.getNode('B')!.transform.position).toEqual({ x: 1.23456, y: -7, z: 9 });
});

describe('style', () => {
  const colors = (text: string) => [...compile(text).nodes.values()].map((node) => node.visual.color);

  it('ranks a node’s own properties over its id’s, and those over its type’s, in any order', () => {
    expect(
      colors('style b, c {color: lime}\nstyle DB {color: navy}\na[[a]]; b[[b]]; c[[c]] {color: red}; d[d]'),
    ).toEqual(['navy', 'lime', 'red', '#4CAF50']);
  });

  it('takes a word as an id when a node has it', () => {
    expect(colors('db[[a]]; other[[b]]\nstyle db{color: red}')).toEqual(['red', '#9C27B0']);
  });

  it('reaches nodes by a type word of the user’s own', () => {
    expect(colors('a[Queue: a]; b[b]\nstyle queue {color: red}')).toEqual(['red', '#4CAF50']);
  });

  it('warns once of a bad value, and of a target that is nothing', () => {
    const text =
      'a[a]; b[b]\nstyle function, Nobody {scale: 0}\nrelstyle flow {color: red}\nalign row a ghost';
    expect(problemsOf(text)).toEqual([
      'undeclared-node@2:17',
      'bad-property@2:25',
      'bad-property@3:10',
      'undeclared-node@4:13',
    ]);
  });
});

it('lists alignments in the metadata', () => {
  expect(compile('A[a]; B[b]\nalign column A, B').metadata.alignments).toEqual([
    { mode: 'column', nodeIds: ['A', 'B'] },
  ]);
});

it.each([
  ['A --> B {heads: none}', false, false],
  ['A --> B {heads: start}', true, false],
  ['A --- B {heads: end}', false, true],
  ['A --> B\nrelstyle dataflow {heads: both}', true, true],
  ['A --> B {heads: none}\nrelstyle dataflow {heads: both}', false, false],
])('%j sets the heads', (text, arrowStart, arrowEnd) => {
  expect(compile(text).getConnection('conn_0')).toMatchObject({ arrowStart, arrowEnd });
});

describe('a warning loses nothing', () => {
  it('for a node that is never declared', () => {
    const graph = compile('Ledger[[l]]\nLedger --> Ledgre\nLedger --> Ledgre');
    expect(graph.diagnostics).toMatchObject([
      { code: 'undeclared-node', line: 2, column: 12, endColumn: 18, hint: 'Did you mean "Ledger"?' },
    ]);
    expect(graph.getNode('Ledgre')).toMatchObject({
      geometry: 'cube',
      visual: { color: '#9E9E9E' },
      metadata: { implicit: true },
    });
    expect(graph.connections.size).toBe(2);
  });

  it('for a label in the middle of an arrow, as Mermaid writes it', () => {
    const hints = (text: string) => compile(`A[a]; B[b]\n${text}`).diagnostics.map(({ hint }) => hint);
    expect(hints('A -- saves --> B')).toEqual([expect.stringContaining('A -->|text| B')]);
    expect(hints('A --> saves --> B')).toEqual([expect.not.stringContaining('label')]);
  });

  it('for a face that the shape lacks', () => {
    const graph = compile('A[a]; B((b))\nA@face_0 --> B@face_3', { layout: { algorithm: 'grid' } });
    const { source, target } = graph.getConnection('conn_0')!;
    expect(graph.diagnostics).toMatchObject([{ code: 'unknown-face', column: 2 }]);
    expect(source).toMatchObject({ faceId: 'face_0', anchor: expect.anything() });
    expect(target.anchor!.y).toBeCloseTo(graph.getNode('B')!.boundingBox.min.y, 3);
  });
});
