import { describe, expect, test } from 'vitest';
import { isFlowchart, otherMermaidKind } from '../../../grammar/dialect';
import { FlowchartParser } from '../../../grammar/flowchart/parser';
import { compile, read } from './read';

test("the grammar passes Chevrotain's checks for ambiguity", () => {
  expect(() => new FlowchartParser(true)).not.toThrow();
});

describe('the first statement', () => {
  test.each([
    'graph',
    'graph LR;A',
    'flowchart-elk TD',
    '---\na: b\n---\n%%{init: {\n}}%%\n%% c\n flowchart >',
  ])('%j starts a flowchart', (text) => expect(isFlowchart(text)).toBe(true));

  test.each([
    'graph3d "T"',
    'graph --> B',
    'graph[Function: g]',
    'graph <Lib: g>',
    'pie --> B',
    'pie: apple',
    'A --> B\ngraph TD',
  ])('%j is Merfolk', (text) =>
    expect([isFlowchart(text), otherMermaidKind(text)]).toEqual([false, undefined]),
  );

  test.each(['sequenceDiagram', 'stateDiagram-v2', 'xychart-beta', 'pie'])('%s is another kind', (word) => {
    expect(otherMermaidKind(`%% c\n${word}\n  x`)).toBe(word);
  });

  test.each([
    ['graph TD', 'TB'],
    ['graph lr', 'LR'],
    ['graph <', 'RL'],
    ['graph ^', 'BT'],
    ['graph\ndirection RL', 'RL'],
    ['graph BT\ndirection RL', 'BT'],
    ['graph\nsubgraph s\ndirection LR\nend', undefined],
  ])('%j has the direction %s', (text, direction) =>
    expect(compile(text).metadata.direction).toBe(direction),
  );

  test('the hierarchy follows the direction', () => {
    const step = (direction: string) => {
      const { nodes } = compile(`graph ${direction}\nA --> B`, { layout: {} });
      const [a, b] = [...nodes.values()].map((node) => node.transform.position);
      return direction.includes('L') ? Math.sign(b.x - a.x) : Math.sign(b.y - a.y);
    };
    expect(['LR', 'RL', 'TB', 'BT'].map(step)).toEqual([1, -1, -1, 1]);
  });

  test('the title comes from the front matter, or else from accTitle', () => {
    const body = 'graph TD\naccTitle: Spoken\naccDescr {\n two\n lines }\nA';
    expect(compile(body)).toMatchObject({ name: 'Spoken', description: 'two lines' });
    expect(compile(`---\ntitle: "Shown: yes"\n---\n${body}`).name).toBe('Shown: yes');
  });
});

describe('nodes', () => {
  test.each([
    ['A', 'function', 'cube'],
    ['A[(x)]', 'store', 'cube'],
    ['A[[x]]', 'library', 'cube'],
    ['A{x}', 'component', 'dodecahedron'],
    ['A((x))', 'service', 'sphere'],
    ['A[/x/]', 'datapath', 'cube'],
    ['A[/x\\]', 'service', 'tetrahedron'],
    ['A@{ shape: db }', 'store', 'cube'],
    ['A@{ shape: person }', 'person', 'sphere'],
    ['A@{ shape: f-circ }', 'junction', 'cube'],
    ['A[(x)]\nA{y}\nA', 'component', 'dodecahedron'],
  ])('%j is a %s', (text, type, geometry) => expect(read(text).nodes).toMatchObject([{ type, geometry }]));

  test.each([
    ['A[one<br>two<BR />three\\nfour]', 'one\ntwo\nthree\nfour'],
    ['A["#quot;a#quot; #9829; &lt;b&gt; #hearts; #nope;"]', '"a" ♥ <b> ♥ #nope;'],
    ['A["`**bold** _it_ snake_case_name\n  next`"]', 'bold it snake_case_name\nnext'],
    ['A[**Save:** src/**/*.ts]', 'Save: src/**/*.ts'],
    ['A["<a href="/x"><b>List<String></b></a>"]', 'List<String>'],
    ['A[fa:fa-ban no]', 'no'],
    ['A(fa:fa-spinner)', 'spinner'],
    ['A["a %% b; c"]', 'a %% b; c'],
    ['A[Function: x]', 'Function: x'],
    ['A[" "]', ''],
    ['A[|borders:lt|sides]', 'sides'],
    ["A@{ label: 'it''s', shape: rect }", "it's"],
    ['A@{ label: "caf\\u00e9 in C:\\temp" }', 'café in C:\\temp'],
    ['A@{ label: "one\n  two" }', 'one\ntwo'],
    ['A@{ label: 007 }', '007'],
    ['A@{ shape:rect,label:Tight }', 'Tight'],
    ['A@{ label: Yes, or no: say, shape: rect }', 'Yes, or no: say'],
    ['A@{ label: *Starred* }', 'Starred'],
    ['A@{\n  label: Commas,\n  shape: rect,\n}', 'Commas'],
    ['A@{\n  shape: rect,\n  label: |\n    one\n    two\n}', 'one\ntwo'],
    ['A@{\n  label: |\n    one\n    two\n  shape: rect\n}', 'one\ntwo'],
    // Mermaid refuses these.
    ['A[Pay (EU) [v2]]', 'Pay (EU) [v2]'],
    ['A[(Orders (read only))]', 'Orders (read only)'],
    ['A[/api/users]', '/api/users'],
    ['A[5" disk]', '5" disk'],
    ['A["say \\"hi\\" ]"]', 'say "hi" ]'],
    ['A [spaced]', 'spaced'],
  ])('%j is named %j', (text, name) =>
    expect(read(text)).toMatchObject({ nodes: [{ id: 'A', name }], problems: [] }),
  );

  test('no word is reserved', () => {
    const { links, problems } = read('start --> end\nend --> style\nclass[C] --> graph\n__proto__ --> x-->o');
    expect(links).toEqual(['start>end', 'end>style', 'class>graph', '__proto__>x', 'x>o']);
    expect(problems).toEqual([]);
  });

  test('no connection nests a node', () => {
    expect(read('A{c} -->|contains| B[f]\nC[f] --> A').parents).toEqual({});
  });

  test('unseen characters change nothing, and columns still count them', () => {
    const { links, problems } = read('A\u00a0-\u200b->\u00a0e\u0301\né --> \u200bB ]');
    expect([links, problems]).toEqual([['A>é'], ['syntax@3:10']]);
  });
});

describe('links', () => {
  test.each([
    ['-->', { type: 'dataflow', arrowStart: false, arrowEnd: true }],
    ['---', { type: 'association', arrowEnd: false }],
    ['-.-', { type: 'controlflow', arrowEnd: false }],
    ['<===>', { type: 'inheritance', arrowStart: true, arrowEnd: true, metadata: { length: 2 } }],
    ['e1@--x', { arrowEnd: true, metadata: { id: 'e1', head: 'cross' } }],
    ['--No-->', { label: 'No' }],
    ['-. v1.2 .->', { type: 'controlflow', label: 'v1.2' }],
    ['== a=b ==>', { label: 'a=b' }],
    ['-->|"a | b"|', { label: 'a | b' }],
    ['-->|get(id)|', { label: 'get(id)' }],
  ])('A %s B', (link, expected) => expect(read(`A ${link} B`).connections).toMatchObject([expected]));

  test('~~~ is a guide, and no connection', () => {
    const { graph, links } = read('A ~~~ B');
    expect([links, graph.metadata.guides]).toEqual([[], [{ source: 'A', target: 'B' }]]);
  });

  test('data for a link makes no node', () => {
    expect(read('A e1@--> B --> C\ne1@{ animate: true }\nL_B_C_0@{ curve: linear }').ids).toEqual([
      'A',
      'B',
      'C',
    ]);
  });

  test.each(['A —> B', 'A–>B', 'A→B', 'A — go —> B', 'A -- go —> B'])(
    '%s is read, with a warning',
    (text) => {
      const { links, graph } = read(text);
      expect([links, graph.diagnostics.map(({ code }) => code)]).toEqual([['A>B'], ['typographic-arrow']]);
    },
  );
});

describe('subgraphs', () => {
  test('those with only a title are numbered as they end', () => {
    const { parents, graph } = read('subgraph Out side\nsubgraph in\nA\nend\nsubgraph "In two"\nB\nend\nend');
    expect(parents).toEqual({ A: 'in', B: 'subGraph1', in: 'subGraph2', subGraph1: 'subGraph2' });
    expect(graph.getNode('subGraph2')).toMatchObject({
      name: 'Out side',
      type: 'boundary',
      isContainer: true,
    });
  });

  test('a node belongs to the first to end that mentions it', () => {
    expect(read('subgraph a\nX --> Y\nsubgraph b\nY\nend\nend\nsubgraph c\nX\nend').parents).toEqual({
      X: 'a',
      Y: 'b',
      b: 'a',
    });
  });

  test('links between them never make one hold itself', () => {
    const { parents, problems } = read(
      'subgraph a\nsubgraph b\nX --> a & b & c\nend\nend\nsubgraph c\nY --> a\nend',
    );
    expect([parents, problems]).toEqual([{ b: 'a', X: 'b', c: 'b', Y: 'c' }, []]);
  });

  test('one that is opened again keeps its title', () => {
    const { graph, parents } = read('subgraph s [Shop]\nA\nend\nsubgraph s\nB\nend');
    expect([graph.getNode('s')?.name, parents]).toEqual(['Shop', { A: 's', B: 's' }]);
  });
});

describe('styles', () => {
  const colors = (items: { metadata: Record<string, unknown> }[]) =>
    items.map(({ metadata }) => metadata.color);

  test('style wins over a class, and that over the default', () => {
    const { nodes, problems } = read(`A:::hot & B & C & D; subgraph s; E; end
      classDef default fill:gray; classDef hot,warm fill:red;stroke:#000;
      class B, C warm
      style C fill:rgb(0, 0, 255) !important
      style D fill:none,stroke:#0f0,opacity:50%`);
    expect(colors(nodes)).toEqual(['red', 'red', 'rgb(0, 0, 255)', '#0f0', undefined, 'gray']);
    expect([nodes[3].visual.opacity, problems]).toEqual([0.5, []]);
  });

  test('linkStyle counts each link of a product, and invisible ones', () => {
    const { connections, problems } = read(`X ~~~ Y\nA & B e@--> C & D
      linkStyle default stroke:gray\nlinkStyle 2 stroke:red,stroke-dasharray: 3\nlinkStyle 9 stroke:red
      classDef wide stroke:blue,stroke-width:4px\nclass e wide`);
    expect(colors(connections)).toEqual(['gray', 'red', 'blue', 'gray']);
    expect(connections.map(({ visual }) => visual.lineStyle)).toEqual(['solid', 'dashed', 'thick', 'solid']);
    expect(problems).toEqual(['bad-property@6:13']);
  });

  test('click gives a link and a description, and never a script', () => {
    const { nodes, problems } = read(`A & B & C
click A href "https://example.com/?a;b" "Two
lines" _blank
click B call go("arg") "Tip"
click C "javascript:alert(1)"`);
    expect(nodes.map(({ metadata, description }) => [metadata.link, description])).toEqual([
      ['https://example.com/?a;b', 'Two\nlines'],
      [undefined, 'Tip'],
      [undefined, undefined],
    ]);
    expect(problems).toEqual(['bad-property@6:9']);
  });
});

describe('flow paths', () => {
  const paths = (text: string) => {
    const { graph, problems } = read(text);
    expect(problems).toEqual([]);
    return graph.getAllFlowPaths().map(({ name, nodeSequence }) => `${name}: ${nodeSequence.join(' ')}`);
  };

  test.each(['', '%% ', '%%'])('a line after %j reuses the links', (prefix) => {
    const { graph, links, parents } = read(
      `A --> B\nC\nsubgraph s\n${prefix}flowpath "x" (-.->): A --> B --> C: "Why"\nend`,
    );
    expect(graph.getAllFlowPaths()).toMatchObject([{ name: 'x', metadata: { description: 'Why' } }]);
    expect([links, parents, graph.getConnection('conn_1')?.type]).toEqual([
      ['A>B', 'B>C'],
      {},
      'controlflow',
    ]);
  });

  test('tags stand after a link, in its comment, or in a comment under it', () => {
    expect(paths('A --> B[b] #x\nB --> C %% #x #y\nC --> D\n%% #y\nD --> E : "go" #"z z"')).toEqual([
      'x: A B C',
      'y: B C D',
      'z z: D E',
    ]);
  });

  test('other comments stay comments', () => {
    expect(
      paths('A --> B %% #12\n%% #ff0000\n%% flowpath lines go here\n%% A --> B #x\n%%\n%% #far'),
    ).toEqual([]);
  });

  test('a stop that the flowchart lacks gets a warning', () => {
    expect(read('A --> B\n%% flowpath x: A --> Bb').problems).toEqual(['undeclared-node@3:22']);
  });
});

describe('errors', () => {
  test.each([
    ['A -> B', 3, /"->" is not a link/, /-->/],
    ['A[open --> B', 2, /\[ is never closed/, /missing ]/],
    ['A["open] --> B', 2, /\[ is never closed/, /" is missing/],
    ['A -->|open B', 6, /label is never closed/, /\|text\|/],
    ['A -->|x|> B', 9, /A node should stand here/, /\|text\|/],
    ['A -->;', 3, /leads nowhere/, /Add the node/],
    ['A --> "B"', 7, /A node should stand here/, /needs an id/],
    ['My node --> B', 4, /Unexpected "node --> B"/, /brackets/],
    ['// a remark', 4, /Unexpected/, /%%/],
    ['title Shop', 7, /Unexpected/, /accTitle/],
    ['A #tag', 3, /Unexpected "#tag"/, /after a link/],
    ['style A', 7, /ends too soon/, /style A fill/],
    ['end', 1, /no subgraph/, /Remove/],
    ['flowpath "x" : A', 1, /joined by arrows/, /flowpath "name"/],
  ])('%j is reported, and the next line is read', (text, column, message, hint) => {
    const { graph, links } = read(`${text}\nY --> Z`);
    expect(links).toEqual(['Y>Z']);
    expect(graph.diagnostics).toMatchObject([
      {
        code: 'syntax',
        line: 2,
        column,
        message: expect.stringMatching(message),
        hint: expect.stringMatching(hint),
      },
    ]);
  });

  test('a subgraph without its end still holds its nodes', () => {
    expect(read('subgraph s\nA')).toMatchObject({ parents: { A: 's' }, problems: ['syntax@2:1'] });
  });

  test('a subgraph with a broken title still takes its end', () => {
    expect(read('subgraph s [open\nA\nend').problems).toEqual(['syntax@2:12']);
  });
});
