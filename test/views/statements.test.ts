import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, compileDocument, Graph } from '../../src/index';
import { buildScene } from '../../src/scene/build-scene';
import { compile, problemsOf } from '../support/compile';
import { compileWith, generator, idsOf, linesOf } from './support';

const SHOP = `orders[Boundary: Orders] {owner: sales}
web[Service: Web] {owner: front, tags: [public]}
checkout[Service: Checkout] in orders
cart[Service: Cart] in orders
db[Store: Cards] {tags: [pci]}
web --> checkout : "buys"
web --> cart : "adds"
checkout --> cart
checkout --> db
flowpath "Order" {
  web --> checkout : "PlaceOrder"
  checkout --> cart : "GetCart" {note: "Priced here."}
  checkout <-- cart : "3 items"
  checkout --> db
}`;
const viewOf = (text: string) => compileWith(`import "shop.merfolk"\n${text}`, { 'shop.merfolk': SHOP });
const toSVG = async (graph: Graph) => Buffer.from(await exportGraph(graph, 'svg')).toString();
const drawn = (text: string) => new AST3DGenerator().generate(`${SHOP}\n${text}`);

describe('no word is reserved', () => {
  it.each([
    'import',
    'show',
    'hide',
    'close',
    'color',
    'forbid',
    'around',
    'flow',
    'unless',
    'as',
    'link',
    'cycles',
  ])('%s', (word) => {
    const text = `${word}[A] --> b[B]\n${word} --> b\n${word} & b -.-> ${word}\n${word}: value\nshow ${word}, b\nforbid link b --> ${word}, b`;
    const graph = compile(text);
    expect([idsOf(graph), graph.connections.size, graph.metadata]).toEqual([
      [word, 'b'],
      4,
      { [word]: 'value' },
    ]);
    expect(graph.diagnostics.map(({ code }) => code)).toEqual(['rule']);
  });

  it('keeps an id with spaces, and a style without commas', () => {
    expect(idsOf(compile('show help[show help]\ncolor by hand[color by hand]'))).toEqual([
      'show help',
      'color by hand',
    ]);
    const graph = compile('around[A]; b[B] --> c[C]\nstyle around b {color: red}');
    expect([...graph.nodes.values()].map(({ metadata }) => metadata.color)).toEqual([
      'red',
      'red',
      undefined,
    ]);
  });

  it.each([
    'show a b',
    'show a,',
    'hide a as sequence',
    'show a as list',
    'forbid a --> b',
    'forbid link a',
    'forbid link a -.-> b',
    'forbid link a --> b unless c',
    'color by',
    'import shop',
    'import "a" "b"',
    '}',
    'flowpath "x" {}',
  ])('refuses %s, and reads on', (line) => {
    const graph = compile(`a[A]\n${line}\nb[B]`);
    expect([graph.diagnostics.map(({ code, line }) => [code, line]), idsOf(graph)]).toEqual([
      [['syntax', 2]],
      ['a', 'b'],
    ]);
    expect(graph.diagnostics[0].hint).toBeDefined();
  });
});

describe('a view', () => {
  it.each([
    ['show chekout', 'checkout'],
    ['hide #pcii', 'pci'],
    ['show around owner=frnt', 'front'],
    ['close ownr=sales', 'owner'],
    ['show flow "Ordre"', 'Order'],
    ['color by ownr', 'owner'],
    ['style #publik {color: red}', 'public'],
  ])('warns of %s, with the nearest name', (text, meant) => {
    expect(viewOf(text).diagnostics).toMatchObject([
      { code: 'no-match', severity: 'warning', line: 2, hint: `Did you mean "${meant}"?` },
    ]);
  });

  it('selects by a type word what looks like that', () => {
    const graph = compile(
      's[[S]]; d[Database: D]; p[Postgres: P]; c[Cache: C]; q[Queue: Q]; k[Kafka: K]; e[External: E]; v[Service: V]',
    );
    const words = ['Store', 'Database', 'Cache', 'Postgres', 'Queue', 'Kafka', 'External', 'Service'];
    expect(words.map((word) => graph.select(word).join(''))).toEqual([
      'sdpc',
      'sdp',
      'c',
      'p',
      'qk',
      'k',
      'e',
      'ev',
    ]);
  });

  it.each([
    ['show pci', 'write #pci'],
    ['show Cards', 'the id "db"'],
    ['show web\nshow flow "Order" as sequence', 'is ignored'],
    ['show cart\nhide orders', 'hides all'],
  ])('says what is wrong with %s', (text, words) => {
    expect(viewOf(text).diagnostics.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
      expect.stringContaining(words),
    ]);
  });

  it('keeps a colour that has its own row in the legend', () => {
    const { ownLegend = [] } = buildScene(drawn('style cart {color: red, legend: "Hot"}\ncolor by owner'));
    expect(new Set(ownLegend.map(({ color }) => color)).size).toBe(4);
  });

  it('merges the connections and the steps of a closed container', () => {
    const graph = viewOf('close orders');
    expect(linesOf(graph)).toEqual(['web>orders', 'orders>db']);
    expect(graph.getConnection('conn_0')).toMatchObject({ label: 'buys\nadds', metadata: { merged: 2 } });
    expect(graph.getFlowPathByName('Order')?.steps?.map(({ from, to }) => `${from}>${to}`)).toEqual([
      'web>orders',
      'orders>db',
    ]);
  });

  it('gives a value the same colour in each view, and a member that of its container', () => {
    const colorsOf = (text: string) =>
      new Map(Array.from(viewOf(text).nodes.values(), ({ id, visual }) => [id, visual.color]));
    const all = colorsOf('color by owner');
    expect(new Set(all.values()).size).toBe(3);
    expect(all.get('cart')).toBe(all.get('orders'));
    expect(colorsOf('show web\ncolor by owner').get('web')).toBe(all.get('web'));
  });

  it('draws the rows of the legend that it has nodes for, in their colours, also from JSON', async () => {
    const rows =
      'style #pci {color: "#aa2266", legend: "<Cards>"}\nstyle web {color: red, legend: "Hidden"}\nhide web';
    const graph = Graph.fromJSON(
      drawn(`${rows}\nrelstyle dataflow {lineStyle: dotted, legend: "Calls"}`).toJSON(),
    );
    const scene = buildScene(graph, { theme: 'light' });
    expect(scene.ownLegend).toMatchObject([
      { label: '<Cards>', color: '#aa2266' },
      { label: 'Calls', lineStyle: 'dotted' },
    ]);
    expect(await toSVG(graph)).toContain('>&lt;Cards&gt;</text>');
    expect(buildScene(drawn('color by owner')).ownLegend?.map(({ label }) => label)).toEqual([
      'sales',
      'front',
      'No owner',
    ]);
  });

  it('lets a selector see the tags that a style before it gave, and an id win over it', () => {
    const graph = viewOf(
      'style cart {color: blue}\nstyle around db {tags: [hot]}\nstyle #hot, owner=front, cart {color: red}\nstyle db {color: green}',
    );
    expect(graph.select('color=red')).toEqual(['web', 'checkout', 'cart']);
    expect(graph.getNode('db')?.metadata).toMatchObject({ color: 'green', tags: ['hot', 'pci'] });
  });

  it('shows a flow as a sequence, with a message for each step', async () => {
    const graph = drawn('show flow "Order" as sequence');
    expect(graph.placement.mode).toBe('sequence');
    expect(linesOf(graph)).toEqual(['web>checkout', 'checkout>cart', 'cart>checkout', 'checkout>db']);
    for (const text of ['PlaceOrder', '3 items', 'Priced here.'])
      expect(await toSVG(Graph.fromJSON(graph.toJSON()))).toContain(text);
  });
});

describe('a scenario', () => {
  it('has steps, makes no connection, and answers the queries', () => {
    const graph = compile(SHOP);
    expect([graph.connections.size, graph.diagnostics]).toEqual([4, []]);
    expect(graph.getFlowPathByName('Order')?.steps).toEqual([
      { from: 'web', to: 'checkout', connectionId: 'conn_0', label: 'PlaceOrder' },
      { from: 'checkout', to: 'cart', connectionId: 'conn_2', label: 'GetCart', note: 'Priced here.' },
      { from: 'cart', to: 'checkout', connectionId: 'conn_2', label: '3 items', isReply: true },
      { from: 'checkout', to: 'db', connectionId: 'conn_3' },
    ]);
    expect(graph.getFlowPathsBetween('db', 'cart')).toHaveLength(1);
    expect(graph.getConnection('conn_2')).toMatchObject({ label: undefined, flowPaths: ['Order'] });
  });

  it("sends a reply along its request's connection, among several", () => {
    const graph = compile(
      'a[A] --> b[B] : x\na --> b : y\nb --> a\nflowpath p { a --> b : "y"; a <-- b; b --> a } : "Why"',
    );
    expect(graph.getFlowPathByName('p')).toMatchObject({
      connectionIds: ['conn_1', 'conn_1', 'conn_2'],
      metadata: { description: 'Why' },
    });
  });

  it('warns of a step without a connection, and keeps it', () => {
    const graph = compile('a[A] --> b[B]\nflowpath p {\n  b --> a\n}');
    expect(graph.diagnostics).toMatchObject([
      { code: 'unconnected-step', line: 3, hint: expect.stringContaining('<--') as string },
    ]);
    expect([graph.connections.size, graph.getFlowPathByName('p')?.steps]).toEqual([
      1,
      [{ from: 'b', to: 'a' }],
    ]);
  });

  it.each(['a & b --> a', 'a <--> b', 'a --> c[C]', 'a --> b {color: red}', 'a --> b #tag', 'a ->'])(
    'refuses the step %s, and keeps the rest',
    (step) => {
      const graph = compile(`a[A] --> b[B]\nflowpath p {\n${step}\na --> b\n}\nb --> a`);
      expect(graph.diagnostics.map(({ code, line }) => [code, line])).toEqual([['syntax', 3]]);
      expect([graph.connections.size, graph.getFlowPathByName('p')?.steps?.length]).toEqual([2, 1]);
    },
  );

  it('says where a brace is missing', () => {
    expect(problemsOf('a[A] --> b[B]\nflowpath p {\na --> b\nstyle a {color: red}\nb --> a')).toEqual([
      'syntax@2:1',
    ]);
  });

  it('takes a listed connection with two heads the way that its hop goes', () => {
    const graph = compile('a[A] <--> b[B]\nflowpath p : b --> a {connections: [0]}');
    expect([graph.diagnostics, graph.getFlowPathByName('p')?.steps]).toMatchObject([
      [],
      [{ from: 'b', to: 'a' }],
    ]);
  });

  it('loses the steps of a node that a program removes', () => {
    const graph = compile(SHOP);
    graph.removeNode('cart');
    expect(
      Graph.fromJSON(graph.toJSON())
        .getFlowPathByName('Order')
        ?.steps?.map(({ to }) => to),
    ).toEqual(['checkout', 'db']);
  });

  it.each([
    ['a --> b --> c {connections: [0, 1]}', false],
    ['a --> b --> c {connections: [0, 2]}', true],
    ['a --> b --> c {connections: [0]}', true],
    ['a --> b --> c {connections: [1, 0]}', true],
    ['b --> a --> c {connections: [0, 1]}', true],
  ])('warns if %s contradicts itself', (path, isWrong) => {
    const text = `a[A] --> b[B] --> c[C] --> d[D]\nflowpath p : ${path}`;
    expect(compile(text).diagnostics.map(({ code }) => code)).toEqual(isWrong ? ['bad-property'] : []);
  });
});

describe('a rule', () => {
  const RULE = 'forbid path #public --> #pci : "Cards are private"';

  it('is a warning for whoever draws, and an error for whoever checks', () => {
    const text = `${SHOP}\n${RULE}`;
    const broken = { code: 'rule', line: 9, message: 'web → checkout → db breaks a rule: Cards are private' };
    expect(compile(text).diagnostics).toMatchObject([{ ...broken, severity: 'warning' }]);
    expect(generator.validate(text)).toMatchObject({
      valid: false,
      diagnostics: [{ ...broken, severity: 'error' }],
    });
    expect(compileDocument(text, { brokenRules: 'error' }).diagnostics[0].severity).toBe('error');
  });

  it('says in the legend which closed container holds a breach', () => {
    const { ownLegend } = buildScene(drawn('forbid link checkout --> cart : "No"\nclose orders'));
    expect(ownLegend?.map(({ label }) => label)).toEqual(['Breaks a rule: No (inside Orders)']);
  });

  it('does not take the old id of a renamed node for a type', () => {
    const rule = (word: string) => compile(`${SHOP}\nforbid path web --> db unless ${word}`).diagnostics;
    expect(rule('api')).toMatchObject([
      { code: 'rule', severity: 'error', hint: expect.stringContaining('Api') as string },
    ]);
    expect(rule('service')).toMatchObject([{ severity: 'error' }]);
    expect(['Service', 'API'].flatMap(rule)).toEqual([]);
  });

  it('lets a container stand for what it holds', () => {
    expect(problemsOf(`${SHOP}\nforbid link orders --> Store`)).toEqual(['rule@9:10']);
  });

  it.each(['', 'look: flat', 'close orders', 'show flow "Order" as sequence'])(
    'marks its path in the picture: %s',
    (view) => {
      const graph = drawn(`${RULE}\n${view}`);
      const { connections, nodes, ownLegend } = buildScene(graph, { theme: 'light' });
      const marked = connections.filter(({ color }) => color === ownLegend?.[0].color);
      expect([nodes[marked[0].source].id, nodes[marked[1].target].id, marked.length]).toEqual([
        'web',
        'db',
        2,
      ]);
      expect(ownLegend).toEqual([
        {
          label: 'Breaks a rule: Cards are private',
          color: expect.stringMatching(/^#[c-f].[23].[34].$/) as string,
          lineStyle: 'thick',
        },
      ]);
    },
  );
});

describe('behind %% in Mermaid', () => {
  const CHART = 'flowchart LR\na --> b --> c\nsubgraph box\nc\nend\n';

  it('reads each statement', () => {
    const graph = compile(
      `${CHART}%% style a {tags: [x]}\n%% flowpath "p" {\n%%   a --> b : "go" {note: "n"}\n%%   a <-- b\n%% }\n%% close box\n%% forbid path #x --> box`,
    );
    expect([idsOf(graph).sort(), graph.getFlowPathByName('p')?.steps?.length]).toEqual([
      ['a', 'b', 'box'],
      2,
    ]);
    expect(graph.diagnostics.map(({ code }) => code)).toEqual(['rule']);
    expect(idsOf(compile('classDiagram\nA --> B\n%% hide B'))).toEqual(['A']);
  });

  it.each([
    'show the flow',
    'close connection',
    'hide details, a',
    'import data',
    'import "the data"',
    'color by type',
    'show a --> b',
    'style a fill:#f9f',
    'style a fill:#f9f {old',
    'forbid access',
    'show a: "unclosed',
    'show flow diagram',
    'show upstream services',
    'hide #12',
    'show function',
  ])('leaves the remark "%s" alone', (remark) => {
    const graph = compile(`${CHART}%% ${remark}\n%% hide box`);
    expect([idsOf(graph), graph.diagnostics]).toEqual([['a', 'b'], []]);
  });

  it('hides a note with all that it is about', () => {
    const graph = compile('sequenceDiagram\nA->>B: hi\nNote over B: gone\nNote over A,B: kept\n%% hide B');
    expect(Array.from(graph.nodes.values(), ({ name }) => name)).toEqual(['A', 'kept']);
  });

  it('notes a likely slip, and reports one in what can be no remark', () => {
    expect(compile(`${CHART}%% close boxx`)).toMatchObject({
      diagnostics: [],
      notes: [{ code: 'near-miss', line: 6 }],
    });
    for (const slip of ['forbid link a -> b', 'forbid a --> b', 'forbid cycle', 'import shop.merfolk'])
      expect(compile(`${CHART}%% ${slip}`)).toMatchObject({ diagnostics: [], notes: [{ line: 6 }] });
    expect(problemsOf(`${CHART}%% forbid link a --> b c`)).toEqual(['syntax@6:24']);
  });
});
