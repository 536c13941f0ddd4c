import { describe, expect, it } from 'vitest';
import { DotParser } from '../../../grammar/dot/parser';
import { compileDocument } from '../../../src/index';
import { compile, pairsOf, problemsOf } from '../../support/compile';

const idsOf = (text: string) => [...compile(text).nodes.keys()];
const parentsOf = (text: string) =>
  Object.fromEntries([...compile(text).nodes.values()].map(({ id, parent }) => [id, parent]));

it('has a grammar that Chevrotain finds sound', () => {
  expect(() => new DotParser(true)).not.toThrow();
});

describe('what is DOT', () => {
  it.each([
    'graph G { a -- b }',
    'graph{a--b}',
    'GRAPH "a b"\n{\na -- b\n}',
    '// made by a tool\n# 1 "x.dot"\n/* and more */ strict digraph { a -> b }',
  ])('reads %j', (text) => {
    expect([pairsOf(text), problemsOf(text)]).toEqual([['a>b'], []]);
  });

  it('leaves Mermaid and Merfolk their own', () => {
    expect(compile('graph\n A{Is it?} --> B').getNode('A')!.name).toBe('Is it?');
    expect(compile('graph{Component: Graph}\ngraph --> B[b]').getNode('graph')!.type).toBe('component');
  });
});

describe('ids', () => {
  it.each([
    ['a_1; -1.5; .5; größe', ['a_1', '-1.5', '.5', 'größe']],
    ['"say \\"hi\\""; "a\\\\"; "x\\ny"', ['say "hi"', 'a\\\\', 'x\\ny']],
    ['"long \\\nname"; "one" + " two"', ['long name', 'one two']],
    ['<a<b>c</b>>; "node"; nodes; __proto__', ['a<b>c</b>', 'node', 'nodes', '__proto__']],
    ['a "a" <a>', ['a']],
  ])('%j', (body, ids) => expect(idsOf(`digraph { ${body} }`)).toEqual(ids));

  it('parts a number from the letters after it, and says so', () => {
    const { nodes, notes } = compile('digraph { 2nd }');
    expect([...nodes.keys()]).toEqual(['2', 'nd']);
    expect(notes).toMatchObject([{ column: 11, hint: 'Put it in quotes' }]);
  });
});

describe('edges', () => {
  it.each([
    ['a -> b -> c d -> e', 'a>b b>c d>e'],
    ['a, b -> c, d', 'a>c a>d b>c b>d'],
    ['a -> { b c } -> d', 'a>b a>c b>d c>d'],
    ['{ a -> b } -> subgraph { c }', 'a>b a>c b>c'],
    ['subgraph s { a } x -> subgraph s { b }', 'x>a x>b'],
    ['a -> {} -> b', ''],
    ['a -> b a -> b', 'a>b a>b'],
    ['a -> b [key=1] a -> b [key=1] a -> b [key=2]', 'a>b a>b'],
    ['a -> b [dir=back]', 'a>b'],
    ['a { b } c', ''],
  ])('%s', (body, pairs) => expect(pairsOf(`digraph { ${body} }`).join(' ')).toBe(pairs));

  it('merges repeats in a strict graph, with their attributes', () => {
    const { connections } = compile('strict graph { a -- b [color=red] b -- a [label=x] a -- a }');
    expect([...connections.values()]).toMatchObject([{ label: 'x', visual: { color: 'red' } }, {}]);
    expect(pairsOf('strict digraph { a -> b -> a -> b }')).toEqual(['a>b', 'b>a']);
  });
});

describe('defaults', () => {
  const shapesOf = (body: string) =>
    [...compile(`digraph { ${body} }`).nodes.values()].map(({ shape }) => shape);

  it('are those that hold where a node first stands', () => {
    expect(shapesOf('a node [shape=box] b a { node [shape=circle] c b } d')).toEqual([
      'ellipse',
      'box',
      'circle',
      'box',
    ]);
  });

  it('come back when a subgraph is opened again', () => {
    expect(shapesOf('subgraph s { node [shape=box] } a subgraph s { b }')).toEqual(['ellipse', 'box']);
  });

  it("give way to a node's own, from any of its statements", () => {
    expect(shapesOf('node [shape=box] a -> b b [label=x; color=red][shape=circle] b [label=y]')).toEqual([
      'box',
      'circle',
    ]);
  });
});

describe('clusters', () => {
  it('are containers, and other subgraphs are not', () => {
    const text =
      'digraph { a subgraph cluster_x { a { subgraph Cluster_y { b } } } subgraph s { c } subgraph t { cluster=true d } }';
    expect(parentsOf(text)).toEqual({
      ...{ cluster_x: undefined, a: 'cluster_x', Cluster_y: 'cluster_x', b: 'Cluster_y' },
      ...{ c: undefined, t: undefined, d: 't' },
    });
  });

  it('leave a node in the first that names it, and are dropped when empty', () => {
    const text =
      'digraph { subgraph cluster_a { a } subgraph cluster_b { b -> a } subgraph cluster_c { a } }';
    expect(parentsOf(text)).toEqual({
      cluster_a: undefined,
      a: 'cluster_a',
      cluster_b: undefined,
      b: 'cluster_b',
    });
  });

  it('give way to a node of the same name', () => {
    expect(parentsOf('digraph { subgraph cluster { cluster } }')).toEqual({
      cluster_2: undefined,
      cluster: 'cluster_2',
    });
  });

  it("do not repeat the graph's title", () => {
    const graph = compile(
      'digraph { label=Top subgraph cluster_a { a } subgraph cluster_b { label="\\G!" b } }',
    );
    expect([graph.name, graph.getNode('cluster_a')!.name, graph.getNode('cluster_b')!.name]).toEqual([
      'Top',
      '',
      'cluster_b!',
    ]);
  });
});

describe('errors', () => {
  it.each([
    ['a -> ;\n', 'This statement ends too soon', 3],
    ['my-app -> b\n', 'Unexpected "-"', 3],
    ['a -> edge;\n', 'Unexpected "edge"', 6],
    ['a [label=x\n', 'This statement ends too soon', 10],
    ['a [color=light-blue]\n', 'Unexpected "-"', 15],
    ['a -- b\n', 'A digraph has no "--"', 3],
    ['a --> b\n', 'Unexpected ">"', 5],
    ['subgraph cluster-a { a }\n', 'Unexpected "-"', 17],
  ])('%j costs only its own statement', (line, message, column) => {
    const text = `digraph {\n${line}y -> z\n}`;
    expect(compile(text).diagnostics).toMatchObject([{ code: 'syntax', line: 2, column, message }]);
    expect(pairsOf(text).at(-1)).toBe('y>z');
  });

  it.each([
    ['digraph {\n a [label="x]\n b -> c\n}', 'This string is never closed', 2],
    ['digraph {\n a [label=<<b>x]\n}', 'This HTML label is never closed', 2],
    ['digraph {\n /* a\n}', 'This comment is never closed', 2],
    ['digraph {\n subgraph { a\n}', 'This { is never closed', 1],
    ['digraph {\n a }\n b }', '"b" stands after the graph\'s end', 3],
  ])('%j', (text, message, line) => expect(compile(text).diagnostics).toMatchObject([{ message, line }]));

  it('reads on after a slip in the first line of a .dot file', () => {
    const { diagnostics, diagrams } = compileDocument('diagraph G {\n a -> b\n}', { path: 'a.dot' });
    expect(diagnostics).toMatchObject([
      { line: 1, column: 1, hint: expect.stringContaining('digraph name {') },
    ]);
    expect(diagrams[0].model.connections.size).toBe(1);
  });
});

describe('limits', () => {
  const group = (prefix: string) => `{ ${Array.from({ length: 1001 }, (_, at) => prefix + at).join(' ')} }`;

  it.each([
    ['connections', `${group('a')} -> ${group('b')}`, {}],
    ['levels of nesting', '{'.repeat(100_000), {}],
    ['nodes', 'a b c', { nodes: 2 }],
    ['characters in a name', 'a [label="long enough"]', { nameLength: 5 }],
    ['characters in a name', 'a [shape=record label="a|long enough"]', { nameLength: 5 }],
  ])('refuses too many %s', (what, body, limits) => {
    expect(() => compile(`digraph { ${body} }`, { limits })).toThrow(what);
  });

  it('takes any depth that the limit allows', () => {
    const text = `digraph { ${'{'.repeat(20_000)} a ${'}'.repeat(20_000)} -> b }`;
    expect(compile(text, { limits: { nestingDepth: 30_000 } }).connections.size).toBe(1);
  });
});

describe('several graphs', () => {
  const text = 'digraph One { a [label="}"] } /* } */ graph Two { b -> c }\n\ndigraph Three {\n d -> }';

  it('are several diagrams of a file, each with its places', () => {
    const { diagrams, diagnostics } = compileDocument(text, { path: 'all.gv' });
    expect(diagrams.map(({ model }) => model.name)).toEqual(['One', 'Two', 'Three']);
    expect(diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(['1:53', '4:4']);
  });

  it('give the first and a note where there is room for one', () => {
    expect(compile(text)).toMatchObject({ name: 'One', diagnostics: [], notes: [{ column: 39 }] });
  });
});
