import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BLOCK_SHAPES, END_HEADS } from '../../grammar/vocabulary';
import { exportGraph } from '../../src/export';
import { Connection, ConnectionType, Graph, Node, NodeType } from '../../src/index';
import { nest } from '../../src/model/kinship';
import { fenced, project } from '../support/cli';
import { compile } from '../support/compile';
import { fuzzing } from '../support/mutate';
import { lacksProgram } from '../support/programs';

async function print(source: Graph | string) {
  const warnings: string[] = [];
  const graph = typeof source === 'string' ? compile(source) : source;
  const bytes = await exportGraph(graph, 'dot', { onWarning: (message) => warnings.push(message) });
  return { text: new TextDecoder().decode(bytes), warnings };
}

const AWKWARD = String.raw`node Edge GRAPH strict subgraph cluster cluster_a a __proto__ \N \G \l \\N C:\ \" <\ \\ 1 1.5 1a -1 &amp; &#92;N &lt <b>x</b> -> /* // # {a|b}`;
const words = fc.oneof(
  fc.constantFrom(...AWKWARD.split(' ')),
  fc.string({ unit: fc.constantFrom(...'abNn \\\\""<>&;#{}|[]:,+\né漢😀'), maxLength: 6 }),
);
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

const nodePlan = fc.record({
  id: words,
  name: words,
  type: fc.constantFrom(...Object.values(NodeType).filter((type) => type !== 'junction')),
  shape: maybe(fc.constantFrom(...BLOCK_SHAPES.slice(0, BLOCK_SHAPES.indexOf('start')))),
  parent: maybe(fc.nat()),
  isBold: fc.boolean(),
  rows: fc.option(fc.array(fc.array(words, { maxLength: 2 }), { maxLength: 2 }), { nil: undefined, freq: 2 }),
});
const connectionPlan = fc.record({
  ...{ from: fc.nat(), to: fc.nat(), label: maybe(words), targetHead: maybe(fc.constantFrom(...END_HEADS)) },
  ...{ type: fc.constantFrom(...Object.values(ConnectionType)), arrowStart: fc.boolean() },
});

const graphs = fc
  .tuple(
    words,
    fc.uniqueArray(nodePlan, { minLength: 1, maxLength: 6, selector: ({ id }) => id }),
    fc.array(connectionPlan, { maxLength: 5 }),
  )
  .map(([title, nodePlans, connectionPlans]) => {
    const graph = new Graph('g', title);
    graph.visual.dialect = 'mermaid';
    const nodes = nodePlans.map(({ id, type, name, shape, rows, isBold }) => {
      const runs = isBold ? { name: [{ text: name, bold: true }] } : undefined;
      const node = Object.assign(new Node(id, type, name), { shape, rows, runs });
      graph.addNode(node);
      return node;
    });
    nodePlans.forEach(
      ({ parent }, at) => at > 0 && parent !== undefined && nest(nodes[at], nodes[parent % at]),
    );
    connectionPlans.forEach(({ from, to, type, label, arrowStart, targetHead }, at) => {
      const [source, target] = [from, to].map((index) => ({ nodeId: nodes[index % nodes.length].id }));
      const connection = new Connection(`c${at}`, type, source, target, label);
      graph.addConnection(Object.assign(connection, { arrowStart, metadata: { targetHead } }));
    });
    return graph;
  });

/** Lines are wrapped and trimmed, and Graphviz draws a line in pieces. */
const squeezed = (...texts: (string | undefined)[]) => texts.join('').replace(/\s/g, '');
const wordsOf = ({ name, rows = [] }: Node) => squeezed(name, ...rows.flat());
const isHolder = ({ isContainer, type, rows, shape }: Node) =>
  isContainer || (type === 'boundary' && !(rows && shape));
const inOrder = (lists: unknown[][]) => lists.map((list) => JSON.stringify(list)).sort();

/** What a reader must find: each node with its words and those of the containers around it, and each edge. */
function essence(graph: Graph, isShown = (node: Node) => !isHolder(node)) {
  const around = ({ parent }: Node): string[] =>
    parent === undefined ? [] : [...around(graph.getNode(parent)!), wordsOf(graph.getNode(parent)!)];
  const nodes = [...graph.nodes.values()];
  return {
    nodes: inOrder(nodes.filter(isShown).map((node) => [node.id, wordsOf(node), around(node)])),
    clusters: inOrder(nodes.filter(isHolder).map((node) => [wordsOf(node), around(node)])),
    edges: inOrder(
      Array.from(graph.connections.values(), (each) => [
        each.source.nodeId,
        each.target.nodeId,
        squeezed(each.label),
      ]),
    ),
  };
}

interface Drawn {
  name: string;
  shape?: string;
  nodes?: number[];
  subgraphs?: number[];
  _ldraw_?: { text?: string }[];
}

function dot(text: string, format: string) {
  const { status, stdout, stderr } = spawnSync('dot', [`-T${format}`], {
    input: text,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  expect([status, stderr], text.slice(0, 3000)).toEqual([0, '']);
  return stdout;
}

function readByGraphviz(text: string): ReturnType<typeof essence> {
  const read = JSON.parse(dot(text, 'json')) as {
    _subgraph_cnt: number;
    objects: Drawn[];
    edges?: (Drawn & { tail: number; head: number })[];
  };
  const { objects, edges = [] } = read;
  const clusters = objects.slice(0, read._subgraph_cnt);
  const drawn = ({ _ldraw_ = [] }: Drawn) => squeezed(..._ldraw_.map((step) => step.text));
  const above = (cluster: number): string[] => {
    const outer = clusters.findIndex(({ subgraphs }) => subgraphs?.includes(cluster));
    return outer < 0 ? [] : [...above(outer), drawn(clusters[outer])];
  };
  const around = (node: number) => clusters.filter(({ nodes }) => nodes?.includes(node)).map(drawn);
  return {
    nodes: inOrder(
      objects.flatMap((node, at) =>
        at < clusters.length || node.shape === 'point' ? [] : [[node.name, drawn(node), around(at)]],
      ),
    ),
    clusters: inOrder(clusters.map((cluster, at) => [drawn(cluster), above(at)])),
    edges: inOrder(edges.map((edge) => [objects[edge.tail].name, objects[edge.head].name, drawn(edge)])),
  };
}

const longIds = () => {
  const graph = new Graph('g', 'G');
  const ids = ['漢'.repeat(9000), `${'\\"'.repeat(3000)}x`, `a${'\\\\'.repeat(4000)}`];
  ids.forEach((id, at) => graph.addNode(new Node(id, 'function', at === 0 ? id : `n${at}`)));
  graph.getNode(ids[1])!.rows = [['漢'.repeat(9000)]];
  return graph;
};

describe.skipIf(lacksProgram('dot'))('Graphviz', () => {
  test('reads the same nodes, nesting, edges and labels, without a warning', async () => {
    const property = fc.asyncProperty(graphs, async (graph) => {
      const { text } = await print(graph);
      expect(readByGraphviz(text), text).toEqual(essence(graph));
    });
    await fc.assert(property, fuzzing(100));
  }, 0);

  test('reads ids and labels that are longer than its strings may be', async () => {
    const graph = longIds();
    expect(readByGraphviz((await print(graph)).text)).toEqual(essence(graph));
  });

  test('shows a tooltip and a link as they were written', async () => {
    const { text } = await print(
      String.raw`A[a] {description: "C:\\New \\N", link: "https://example.com/?a=\\N"}`,
    );
    expect(dot(text, 'svg')).toContain(String.raw`href="https://example.com/?a=\N" xlink:title="C:\New \N"`);
  });

  test.each([
    'sequenceDiagram\nA->>+B: hi\nNote over B: thinks\nloop daily\nB--xA: no\nend',
    'classDiagram\nclass A {\n<<interface>>\n+run() int\n}\nA "1" <|-- "*" B',
    'stateDiagram-v2\n[*] --> S\nstate S {\n[*] --> T\n}\nS --> S\nstate F <<fork>>\nS --> F\nF --> [*]',
    'erDiagram\nA ||--o{ B : has\nA {\nint id PK\n}',
    'C4Context\nPerson(a, "Ann", "Buys")\nSystem_Boundary(s, "Shop") {\nSystem(b, "Till")\n}\nRel(a, b, "pays")',
    'architecture-beta\ngroup g[G]\nservice a(disk)[A] in g\nservice b[B]\na{group}:R --> L:b',
    `flowchart\n${BLOCK_SHAPES.map((shape, at) => `n${at}@{ shape: ${shape} }`).join('\n')}`,
    'A[a] {width: wide, image: "x.png", pos: 1, "a b": [1, 2]}\nbox[Boundary: Box]\nB[b] in box\nalign row A B',
  ])('draws %j without a warning', async (source) => {
    expect(dot((await print(source)).text, 'svg')).toContain('class="node"');
  });
});

describe('our own reader', () => {
  const readBack = (text: string) => {
    const graph = compile(text, { limits: { nameLength: 20_000 } });
    expect([...graph.diagnostics, ...graph.notes], text).toEqual([]);
    return essence(graph, (node) => !node.isContainer && node.type !== 'junction');
  };

  test('reads the same nodes, nesting, edges and labels', async () => {
    const property = fc.asyncProperty(graphs, async (graph) => {
      const { text } = await print(graph);
      expect(readBack(text), text).toEqual(essence(graph));
    });
    await fc.assert(property, fuzzing(200));
  }, 0);

  test('reads long ids', async () => {
    expect(readBack((await print(longIds())).text)).toEqual(essence(longIds()));
  });

  test('gets back the look of a DOT file', async () => {
    const graph = compile(String.raw`digraph { rankdir=LR; label=Shop
      subgraph cluster_a { label=A; style=filled; fillcolor="#ffeecc"; a [shape=cylinder, owner=ann, class="x y"] }
      r [shape=record, label="R|<p>one|two"]; l [shape=box, label="first\lsecond\l", URL="a.html", tooltip="Tip"]
      r:p -> a [dir=both, arrowtail=odiamond, arrowhead=crowtee, style=dotted, color="#ff0000", minlen=3]
      a:s -> l [constraint=false, headlabel=1, label=<<i>x</i> y>]; l -> r [style=invis]; { rank=same; l; r } }`);
    const look = ({ name, metadata, nodes, connections }: Graph) => [
      [name, metadata],
      Array.from(nodes.values(), (node) => [
        node.id,
        node.name,
        node.shape,
        node.rows?.flat(),
        node.metadata,
        node.visual.paint?.fill,
      ]),
      Array.from(connections.values(), (each) => [
        each.source,
        each.runs,
        { ...each.metadata, sourcePort: 0 },
      ]),
    ];
    const { text, warnings } = await print(graph);
    expect([look(compile(text)), warnings], text).toEqual([look(graph), []]);
  });
});

test('the text is tidy', async () => {
  const { text, warnings } = await print(`flowchart LR
    subgraph back [Back office]
      api([API]) -.->|sql| db[(Orders)]
    end
    subgraph spare [Spare]
    end
    web --> back
    web ~~~ spare
    db <--> node`);
  expect(warnings).toEqual([]);
  expect(text).toMatchInlineSnapshot(`
    "digraph {
      graph [rankdir=LR, newrank=true, compound=true, ranksep=0.8, fontname=Helvetica];
      node [fontname=Helvetica, shape=box];
      edge [fontname=Helvetica, fontsize=11, labelfontsize=11];

      subgraph cluster_back {
        graph [label="Back office", style=rounded];
        back [label="", shape=point, style=invis];
        api [label=API, style=rounded];
        db [label=Orders, shape=cylinder];
      }
      subgraph cluster_spare {
        graph [label=Spare, style=rounded];
        spare [label="", shape=point, style=invis];
      }
      web;
      "node";

      api -> db [label=sql, style=dashed];
      web -> back [lhead=cluster_back];
      db -> "node" [dir=both];
      web -> spare [style=invis];
    }
    "
  `);
});

test.each([
  ['A[a] --> B[b] #buy', 'the flow path "buy"'],
  ['A[a] {icon: database, scale: 2}', 'the property "icon" of "A" and 1 more'],
  ['A[a]\nB[b]\nalign column A B', 'the column that starts with "A"'],
  ['flowchart\nA@{ shape: cloud }', 'the shape "cloud" of "A"'],
  ['flowchart\nA --x B', 'the head "cross" of the connection from "A" to "B"'],
  ['flowchart TB\nsubgraph S\ndirection LR\nA\nend', 'the direction of "S"'],
  ['flowchart\nA["$$x^2$$"]', 'the formula in "$$x^2$$"'],
])('what DOT cannot say of %j gets a warning', async (source, lost) => {
  expect((await print(source)).warnings).toEqual([`Left out what DOT cannot hold: ${lost}`]);
});

test('ids that no file can hold stay apart', async () => {
  const graph = new Graph('g', 'G');
  for (const id of ['a\0', 'a\ud800', 'a\ufffd']) graph.addNode(new Node(id, 'function', 'a'));
  const { text, warnings } = await print(graph);
  expect([[...compile(text).nodes.keys()], warnings.length]).toEqual([
    ['a\ufffd_2', 'a\ufffd_3', 'a\ufffd'],
    1,
  ]);
});

test('the command writes a file for each diagram, or standard output, and never its input', () => {
  const source = 'digraph { a -> b }';
  const { run, list, read } = project({ 'two.md': fenced('A[a]') + fenced('B[b]'), 'g.dot': source });
  expect([run(['build', 'two.md', '-f', 'dot', '-o', 'out']).status, list('out')]).toEqual([
    0,
    ['two-1.dot', 'two-2.dot'],
  ]);
  expect(run(['build', 'g.dot', '-f', 'dot', '-o', '-']).stdout).toContain('a -> b;');
  for (const output of ['.', 'g.dot'])
    expect(run(['build', 'g.dot', '-f', 'dot', '-o', output]).stderr).toContain('it is an input');
  expect(read('g.dot')).toBe(source);
});
