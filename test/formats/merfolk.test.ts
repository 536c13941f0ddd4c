import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINE_STYLES } from '../../grammar/vocabulary';
import { exportGraph } from '../../src/export';
import {
  AST3DGenerator,
  Connection,
  ConnectionType,
  GeometryType,
  Graph,
  MarkdownProcessor,
  Node,
  NodeType,
} from '../../src/index';
import { nest } from '../../src/model/kinship';
import { randomFlowchart } from '../grammar/mermaid/random-flowchart';
import { fuzzing } from '../support/mutate';

const generator = new AST3DGenerator({ layout: { algorithm: 'none' } });

const print = async (graph: Graph, onWarning = (message: string): void => expect.fail(message)) =>
  new TextDecoder().decode(await exportGraph(graph, 'merfolk', { onWarning }));

/** All that the text must keep. Connections are known by their place, since their ids are not kept. */
function essence(graph: Graph) {
  const order = [...graph.connections.keys()];
  return {
    graph: [graph.name, graph.description, graph.metadata],
    nodes: Array.from(graph.nodes.values(), (node) => {
      const { id, type, name, geometry, description, parent, visual, metadata, isContainer, transform } =
        node;
      return {
        id,
        type,
        name,
        geometry,
        description,
        parent,
        visual,
        own: metadata.own,
        scale: isContainer || transform.scale,
      };
    }),
    connections: Array.from(graph.connections.values(), (connection) => {
      const { type, source, target, label, arrowStart, arrowEnd, visual, metadata, flowPaths } = connection;
      const ends = [source, target].map(({ nodeId, faceId }) => [nodeId, faceId]);
      return {
        type,
        ends,
        label,
        arrowStart,
        arrowEnd,
        visual,
        length: metadata.length,
        flowPaths: flowPaths.toSorted(),
      };
    }),
    flowPaths: graph.getAllFlowPaths().map(({ name, nodeSequence, connectionIds, metadata }) => [
      [name, metadata?.description],
      [nodeSequence, connectionIds.map((id) => order.indexOf(id))],
    ]),
  };
}

async function expectRoundTrip(graph: Graph, reader = generator) {
  const text = await print(graph);
  const again = reader.generate(text);
  // A program may give a flow path any nodes, whatever its connections.
  expect(
    again.diagnostics.filter(({ message }) => !message.includes('contradict its hops')),
    text,
  ).toEqual([]);
  expect(essence(again), text).toEqual(essence(graph));
  expect(await print(again)).toBe(text);
}

const AWKWARD =
  'graph flowchart style in junction flowpath align title contains __proto__ %% // --> a.b a-b Function: row true 1'.split(
    ' ',
  );
const words = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({
    unit: fc.constantFrom(
      ...'ab ~[](){}<>"\'\\|#&@:;.-/\n\r\b\u00a0\u00ad\u200b\u200d\u200e\u0303\u2028\ud800“→n',
    ),
    maxLength: 5,
  }),
  fc.string({ unit: 'binary', maxLength: 4 }),
);
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const oneOf = <Value>(values: Record<string, Value>) => fc.constantFrom(...Object.values(values));
const look = {
  color: maybe(fc.constantFrom('teal', '#123', 'rgb(1, 2, 3)')),
  opacity: maybe(fc.constantFrom(0, 0.25, 1)),
};
const face = maybe(fc.constantFrom('top', 'left'));

const nodePlan = fc.record({
  ...{
    id: words,
    name: words,
    type: oneOf(NodeType),
    geometry: oneOf(GeometryType),
    description: maybe(words),
    ...look,
  },
  ...{ parent: maybe(fc.nat()), size: maybe(fc.constantFrom(1, 2.5)), wireframe: fc.boolean() },
  own: maybe(fc.oneof(words, fc.integer(), fc.array(words, { maxLength: 2 }))),
});
const connectionPlan = fc.record({
  ...{
    from: fc.nat(),
    to: fc.nat(),
    fromFace: face,
    toFace: face,
    type: oneOf(ConnectionType),
    label: maybe(words),
    ...look,
  },
  ...{ arrowStart: fc.boolean(), arrowEnd: fc.boolean(), lineStyle: maybe(fc.constantFrom(...LINE_STYLES)) },
});
const pathPlan = fc.record({
  name: words,
  description: maybe(words),
  hops: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
});

const builtInCode = fc
  .tuple(
    words,
    fc.uniqueArray(nodePlan, { minLength: 1, maxLength: 6, selector: ({ id }) => id }),
    fc.array(connectionPlan, { maxLength: 6 }),
    fc.array(pathPlan, { maxLength: 3 }),
  )
  .map(([title, nodePlans, connectionPlans, pathPlans]) => {
    const graph = new Graph('g', title || 'T');
    const nodes = nodePlans.map(
      ({ id, type, name, geometry, description, color, opacity, wireframe, size, own }) => {
        const node = Object.assign(new Node(id, type, name, type === 'boundary' ? 'cube' : geometry), {
          description,
        });
        node.visual = {
          color: color ?? node.visual.color,
          opacity: opacity ?? node.visual.opacity,
          wireframe,
        };
        node.metadata.own = own;
        if (size) node.setScale({ x: size, y: 1, z: 1 });
        graph.addNode(node);
        return node;
      },
    );
    nodePlans.forEach(
      ({ parent }, at) => at > 0 && parent !== undefined && nest(nodes[at], nodes[parent % at]),
    );
    const connections = connectionPlans.map((plan, at) => {
      const end = (index: number, faceId?: string) => ({ nodeId: nodes[index % nodes.length].id, faceId });
      const connection = new Connection(
        `c${at}`,
        plan.type,
        end(plan.from, plan.fromFace),
        end(plan.to, plan.toFace),
        plan.label,
      );
      const { visual } = Object.assign(connection, { arrowStart: plan.arrowStart, arrowEnd: plan.arrowEnd });
      Object.assign(visual, {
        color: plan.color ?? visual.color,
        opacity: plan.opacity ?? 1,
        lineStyle: plan.lineStyle ?? visual.lineStyle,
      });
      graph.addConnection(connection);
      return connection;
    });
    for (const [at, { name, description, hops }] of connections.length > 0 ? pathPlans.entries() : []) {
      if (graph.getFlowPathByName(name)) continue;
      const taken = hops.map((hop) => connections[hop % connections.length]);
      const nodeSequence = [taken[0].source.nodeId, ...taken.map(({ target }) => target.nodeId)];
      const metadata = description === undefined ? {} : { description };
      graph.addFlowPath({
        id: `p${at}`,
        name,
        nodeSequence,
        connectionIds: taken.map(({ id }) => id),
        metadata,
      });
    }
    return graph;
  });

test('a graph built in code reads back the same, whatever its ids and names hold', async () => {
  await fc.assert(
    fc.asyncProperty(builtInCode, (graph) => expectRoundTrip(graph)),
    fuzzing(200),
  );
}, 0);

test('so does a flowchart, as solids: the sizes of its blocks are not printed', async () => {
  const asSolids = new AST3DGenerator({ layout: { algorithm: 'none' }, visual: { nodes: 'solids' } });
  const property = fc.asyncProperty(randomFlowchart, async (themed) => {
    const text = themed.replace("'theme': 'dark'", '');
    await expectRoundTrip(asSolids.generate(text));
    expect(await print(generator.generate(text))).toBe(await print(asSolids.generate(text)));
  });
  await fc.assert(property, fuzzing(50));
}, 0);

test('so does the showcase', async () => {
  const diagrams = new MarkdownProcessor().processMarkdown(readFileSync('examples/showcase.md', 'utf8'));
  expect(diagrams).not.toEqual([]);
  // The layout sizes its objects, so the text does not.
  for (const { graph } of diagrams) await expectRoundTrip(graph, new AST3DGenerator());
});

test('tidy text is printed as it stands', async () => {
  const text = `graph3d "Shop"
direction: LR

Zone{Boundary: Safe Zone}
UI{Component: Front end} in Zone
load[Function: load] {color: "red"} in <>
q[Queue: "jobs [high]"] {scale: 2}
db[[Store: Orders]]
junction J

UI@top --> load : "click" #fan
load -.-> q #fan
load <--> db #fan {lineStyle: "dotted"}

flowpath "read" : UI --> load --> db : "One order"

q ~~~ J
align row q db
`;
  expect(await print(generator.generate(text))).toBe(text);
});

test('what the language cannot hold is named in a warning', async () => {
  const graph = generator.generate('A[Function: a]');
  graph.getNode('A')!.metadata = { owner: { team: 'x' }, link: 'javascript:go()' };
  const warnings: string[] = [];
  expect(await print(graph, (message) => warnings.push(message))).toBe('A[Function: a]\n');
  expect(warnings).toEqual([expect.stringContaining('the property "owner" of "A" and 1 more')]);
});

test("a diagram's own theme has no words in Merfolk, and a warning says so", async () => {
  const warnings: string[] = [];
  await print(generator.generate('%%{init: {"theme": "forest"}}%%\ngraph TD\nA'), (message) =>
    warnings.push(message),
  );
  expect(warnings).toEqual([expect.stringMatching(/own theme$/)]);
});
