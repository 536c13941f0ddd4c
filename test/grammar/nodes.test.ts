import { describe, expect, it } from 'vitest';
import { MerfolkParser } from '../../grammar/merfolk/parser';
import { compile, nodeOf, pairsOf, problemsOf } from '../support/compile';

it('has a grammar that Chevrotain finds unambiguous', () => {
  expect(() => new MerfolkParser(true)).not.toThrow();
});

describe('a node', () => {
  it.each([
    ['A{x}', 'dodecahedron', 'component'],
    ['A[x]', 'cube', 'function'],
    ['A(x)', 'cube', 'function'],
    ['A[[x]]', 'cube', 'store'],
    ['A((x))', 'tetrahedron', 'service'],
    ['A<x>', 'cube', 'library'],
    ['A~x~', 'sphere', 'person'],
    ['junction A', 'cube', 'junction'],
    ['A((DB: x))', 'tetrahedron', 'store'],
    ['A{middleware:x}', 'dodecahedron', 'function'],
    ['A~Boundary: x~', 'cube', 'boundary'],
    ['A[(Model: x)]', 'cube', 'store'],
    ['A{{Interface: x}}', 'dodecahedron', 'interface'],
    ['A[/Boundary: x/]', 'cube', 'boundary'],
    ['A {Hook: x}', 'dodecahedron', 'hook'],
  ])('%s is a %s of type %s', (text, geometry, type) => {
    expect(nodeOf(text)).toMatchObject({ geometry, type });
  });

  it.each([
    ['A[Function: a: b]', 'a: b'],
    ['A[std::map]', 'std::map'],
    ['A[Function::call]', 'Function::call'],
    ['A[https://example.com/x]', 'https://example.com/x'],
    ['A[Two words: here]', 'Two words: here'],
    ["A[Kim's #1; 100%% sure]", "Kim's #1; 100%% sure"],
    ["A['tis so]", "'tis so"],
    ['A[items[0]]', 'items[0]'],
    ['A[[x] or [y]]', '[x] or [y]'],
    ['A<Library: Map<K, V>>', 'Map<K, V>'],
    ['A((Service: f(g(x))))', 'f(g(x))'],
    ['A["Store: a ] b"]', 'Store: a ] b'],
    ['A[[Store: "]]"]]', ']]'],
    ['A[“curly”]', 'curly'],
    [String.raw`A["say \"hi\"\n\u00e9 C:\docs"]`, 'say "hi"\né C:\\docs'],
    ['A[(DB: "Orders")]', 'Orders'],
    ['A[(Orders)]', '(Orders)'],
    ['A[(DB: a) or (b)]', '(DB: a) or (b)'],
    ['A[/api/]', '/api/'],
    ['A[]', 'A'],
    ['A[Function: ]', 'A'],
  ])('%s is named %j', (text, name) => {
    expect(problemsOf(text)).toEqual([]);
    expect(nodeOf(text).name).toBe(name);
  });

  it('takes a bare value that starts with a typographic sign', () => {
    expect(nodeOf('A[a] {price: €5, more: …}').metadata).toEqual({ price: '€5', more: '…' });
  });

  it('keeps a type word that it does not know', () => {
    expect(nodeOf('A[[Topic: Orders]]')).toMatchObject({
      type: 'store',
      name: 'Orders',
      metadata: { typeWord: 'Topic' },
    });
  });

  it('takes its name as its id when it has none', () => {
    expect([...compile('[Function: load]\n{Boundary: Safe Zone}\n{Queue: Jobs}').nodes.keys()]).toEqual([
      'load',
      'Safe Zone',
      'Jobs',
    ]);
  });
});

describe('an id', () => {
  const words = [
    'end',
    'in',
    'style',
    'relstyle',
    'align',
    'flowpath',
    'junction',
    'title',
    'graph3d',
    'graph',
    'true',
  ];
  it.each([
    ...words,
    '__proto__',
    'constructor',
    '@s/p.js',
    'PUT_/a/b',
    '$x',
    '42',
    'a-b.c',
    'δ',
    '𠮷',
    'नमस्ते',
  ])('may be %s', (id) => {
    const text = `${id}[Function: x]\nB{b} in ${id}\n${id} --> B\nB-->${id}\n${id}@top --- B\n${id} & B ==> ${id}`;
    expect(problemsOf(text)).toEqual([]);
    expect(pairsOf(text)).toEqual([`${id}>B`, `B>${id}`, `${id}>B`, `${id}>${id}`, `B>${id}`]);
  });

  it('ends where an arrow starts', () => {
    expect(pairsOf('a-b-->c.d-.->e..>f--g==h*-->i<--j')).toEqual([
      'a-b>c.d',
      'c.d>e',
      'e>f',
      'f>g',
      'g>h',
      'h>i',
      'i>j',
    ]);
  });

  it('holds anything in quotes', () => {
    expect(pairsOf('"a b"[x]\n"a b"@top --> "c;d"[y]')).toEqual(['a b>c;d']);
  });
});

describe('properties', () => {
  it.each([
    'A[a]{n: 1}',
    'A[a]   {n: 1}',
    'A[a] %% why\n\n  {n: 1}',
    'A[a] {\n  %% why\n  n: 1 // so\n}',
    'A[a]\n{\n"n": 1,\n}',
    'B[b]\nA[a] in B {n: 1}',
    'B[b]\nA[a] {n: 1} in B',
    'B[b]\nA[a] in B\n{n: 1}',
    'junction A {n: 1}',
    'A[a] {n: 1} --> B[b]',
  ])('attach in %j', (text) => {
    expect(problemsOf(text)).toEqual([]);
    expect(nodeOf(text).metadata).toEqual({ n: 1 });
  });

  it('take every kind of value', () => {
    const text =
      'A[a] {s: "x, y}", n: -1.5e2, t: true, w: two words, h: #f80, c: rgb(1, 2, 3), u: https://a.example/b, l: [1, "b",\n c], e: []}';
    expect(nodeOf(text).metadata).toEqual({
      ...{ s: 'x, y}', n: -150, t: true, w: 'two words', h: '#f80', c: 'rgb(1, 2, 3)' },
      ...{ u: 'https://a.example/b', l: [1, 'b', 'c'], e: [] },
    });
  });

  it('may start with a key that is also a type word', () => {
    expect(nodeOf('A[a]\n{model: "pump.glb"}').metadata).toEqual({ model: 'pump.glb' });
  });

  it('keep a key named __proto__ as data', () => {
    const { metadata } = nodeOf('A[a] {__proto__: [1]}');
    expect(Object.entries(structuredClone(metadata))).toEqual([['__proto__', [1]]]);
    expect(Object.getPrototypeOf(metadata)).toBe(Object.prototype);
  });
});

describe('headers', () => {
  it.each([
    'graph3d "My shop"',
    'ast3d My shop',
    'title: My shop %% note',
    "title: 'My shop'",
    '---\ntitle: "My shop"\n---',
  ])('%j names the graph', (text) =>
    expect(compile(`${text}\nA[a]`)).toMatchObject({ name: 'My shop', diagnostics: [] }),
  );

  it('keep colons, addresses and inner quotes', () => {
    const graph = compile('description: "In" and out: all\nhome: https://a.example/#top // note');
    expect(graph.description).toBe('"In" and out: all');
    expect(graph.metadata).toEqual({ home: 'https://a.example/#top' });
  });
});
