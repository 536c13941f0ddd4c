import { readFileSync } from 'node:fs';
import { BLOCK_SHAPES } from '../../../grammar/vocabulary';
import { attachModels, exportGraph, type ExportOptions, type FormatName } from '../../../src/export';
import { HEADS } from '../../../src/geometry/heads';
import {
  AST3DGenerator,
  DEFAULT_CONFIG,
  MarkdownProcessor,
  type Graph,
  type PartialConfig,
} from '../../../src/index';
import { arrange } from '../../../src/placement/arrange';
import { generateDiagram } from '../../bench/generate-diagram';

const EXAMPLES = new URL('../../../examples/', import.meta.url);

export const placed = (text: string, config?: PartialConfig) => new AST3DGenerator(config).generate(text);

export async function example(name: string, config?: PartialConfig) {
  const [{ graph }] = new MarkdownProcessor(config).processMarkdown(
    readFileSync(new URL(name, EXAMPLES), 'utf8'),
  );
  await attachModels(graph, (path) => readFileSync(new URL(path, EXAMPLES)));
  return graph;
}

export const AWKWARD = [
  `"quoted" & 'single' <b>]]> \\`,
  'two\nlines\r\nand\ta tab',
  'nul\0 bell\x07 escape\x1b \x85 \u2028 \uffff',
  'half \ud83d a pair',
  'usemtl # __proto__',
  'x'.repeat(10_000),
  ' ',
];

function awkwardGraph() {
  const chain = AWKWARD.map((_, index) => `n${index}`);
  const graph = placed(
    `${chain.map((id) => `${id}{Component: x}`).join('\n')}\nflowpath "f" : ${chain.join(' --> ')}`,
  );
  [...graph.nodes.values()].forEach((node, index) => {
    node.name = node.metadata.note = AWKWARD[index];
  });
  [...graph.connections.values()].forEach((connection, index) => (connection.label = AWKWARD[index]));
  graph.name = graph.description = graph.getAllFlowPaths()[0].name = AWKWARD.slice(0, 5).join('');
  arrange(graph, DEFAULT_CONFIG);
  return graph;
}

const EVERY_KIND = `
A{Component: Größe Ωμέγα Привет}; B[Function: load]; C((Service: Pay)); D[[Store: DB]]; P~Person: Pat~; junction J
A --> B; B -.-> C : "event"; C ..> D; A ==> D; P <--> A; D --- J; J <-- P; D --> D : "retry"
Zone[Boundary: Zone]; Other[Boundary: Other]; Globe~Person: Globe~
Q[Hook: inner] in Zone {opacity: 0.4}; R[Hook: flat] in Globe {scale: [2, 0.01, 1]}
Zone --> Other; Globe --> Zone; Q@back --> D@back
`;

export const FLOWCHART = `flowchart TD
  Cart([Cart]) -->|POST| Stock{In stock?}
  subgraph Shop [Order service]
    Stock -.->|no| Wait[Back order]
    subgraph Pay [Payment]
      Card[[Charge]] ==> Orders[(Orders)]
    end
  end
  Stock --o|yes| Card
  Wait --x Pay
  style Wait fill:#ffdddd,stroke:#cc2222,stroke-dasharray:4`;

const STYLED = String.raw`flowchart LR
  A["<b>Bold</b> <i>and</i> <code>code</code><hr><s>2<sup>8</sup></s>"] -->|"if $$p \neq q$$"| B["$$\frac{\pi}{2}$$"]
  subgraph S["fa:fa-cloud Zone"]
    C@{ icon: "kotlin", label: "سجل PDF الآن!" } --> D["<table><tr><td>a</td><td>fa:fa-car</td></tr></table>"]
  end
  click A "https://example.com/"`;

/** A block of every shape, and a line with every head. */
function everyBlock() {
  const ids = BLOCK_SHAPES.map((_, index) => `n${index}`);
  const lines = Object.keys(HEADS).map((_, index) => `n${index} --> n${index + 20}`);
  const graph = placed(['flowchart TD', ...ids.map((id) => `${id}[ab]`), ...lines].join('\n'));
  BLOCK_SHAPES.forEach((shape, index) => (graph.getNode(ids[index])!.shape = shape));
  [...graph.connections.values()].forEach(
    ({ metadata }, index) => (metadata.head = Object.keys(HEADS)[index]),
  );
  return graph;
}

/** Diagrams that every format must cope with. */
export const SAMPLES: Record<string, () => Graph | Promise<Graph>> = {
  'the showcase': () => example('showcase.md'),
  'every kind in a ring': () => placed(EVERY_KIND, { layout: { algorithm: 'circular' } }),
  'nodes with models': () => example('pump-station.md'),
  'an empty graph': () => placed(''),
  'a single node': () => placed('A[Function: Alone]'),
  'a self-loop': () => placed('A{Component: A}\nflowpath "again" : A --> A --> A'),
  'repeated connections': () => placed(`A[Store: A]; B[Store: B]\n${'A --> B\n'.repeat(12)}`),
  'nodes that were never placed': () =>
    placed('A[Store: A]; B[Store: B]\nflowpath "f" : A --> B --> B', { layout: { algorithm: 'none' } }),
  'a deep scene': () =>
    placed(
      [0, 1, 2, 3, 4, 5, 6, 7]
        .map(
          (n) =>
            `n${n}[Store: N${n}] {position: [${6 * (n & 1)}, ${3 * (n & 2)}, ${2 * (n & 4)}]}\nn${n} --> n${(n + 3) % 8}`,
        )
        .join('\n'),
    ),
  'every kind of node and line': () => placed(EVERY_KIND),
  'every kind, upright': () => placed(EVERY_KIND, { visual: { look: 'flat' } }),
  'a flowchart': () => placed(FLOWCHART),
  'a flowchart on the ground': () => placed(FLOWCHART, { visual: { look: 'isometric' } }),
  'styled text': () => placed(STYLED),
  'styled text on the ground': () => placed(STYLED, { visual: { look: 'isometric' } }),
  floors: () => example('floors.md'),
  cards: () => placed('classDiagram\n%% look: isometric\nclass A {\n+id\n+run()\n}\nA "1" *-- "n" C : has'),
  'a flowchart in space': () => placed(FLOWCHART, { layout: { algorithm: 'force-directed' } }),
  'every block and head': everyBlock,
  'a sequence': () =>
    placed('sequenceDiagram\nA->>+B: ask\nloop daily\nB-->>-A: tell\nend\nNote over A: done'),
  classes: () => placed('classDiagram\nclass A {\n+id\n+run()\n}\nA <|-- B\nA "1" *-- "n" C : has'),
  'an overview': () => placed(generateDiagram(300)),
  'awkward names': awkwardGraph,
};

export async function exported(graph: Graph, format: FormatName, options: ExportOptions = {}) {
  const warnings: string[] = [];
  const companions = new Map<string, Uint8Array>();
  const bytes = await exportGraph(graph, format, {
    onWarning: (message) => warnings.push(message),
    onCompanion: (name, content) => companions.set(name, content),
    ...options,
  });
  return { bytes, warnings, companions };
}

export const textOf = (bytes: Uint8Array) => new TextDecoder('utf-8', { fatal: true }).decode(bytes);
