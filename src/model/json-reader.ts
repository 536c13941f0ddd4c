import { validate } from '../generated/graph-validator';
import { copyConnection } from './connection';
import type { Graph } from './graph';
import { readNotation } from './kinds';
import { readModel } from './model-json';
import { copyNode, type Node } from './node';
import { classOf } from './placed';
import { copyData, isRecord } from './plain-data';
import { describeSchemaError } from './schema-error';
import type { CompactGraph } from './types';

type Contents = Pick<CompactGraph, 'nodes' | 'connections' | 'flowPaths' | 'metadata'>;

function refuse(cause: string): never {
  throw new Error(`Not a valid graph: ${cause}`);
}

/** Refuses what a later release wrote, before its shape is held against it. */
export function checkVersion(json: unknown): void {
  if (isRecord(json) && typeof json.formatVersion === 'number' && json.formatVersion > 1) {
    refuse(`its formatVersion is ${json.formatVersion}, and this release of merfolk-3d reads version 1`);
  }
}

function checkShape(json: unknown): CompactGraph {
  checkVersion(json);
  if (isRecord(json) && Array.isArray(json.diagrams) && !json.nodes)
    refuse('it is a file of diagrams. Pass one of them, as in diagrams[0].graph');
  if (!validate(json)) refuse(describeSchemaError(validate.errors[0], json));
  return json as CompactGraph;
}

function idsOf(list: readonly { id: string }[], name: string): Set<string> {
  const ids = new Set<string>();
  list.forEach(({ id }, i) => {
    if (ids.has(id)) refuse(`${name}[${i}].id repeats ${JSON.stringify(id)}`);
    ids.add(id);
  });
  return ids;
}

/** What a schema cannot say: that ids are unique, and that every reference leads somewhere. */
function checkReferences({ nodes, connections, flowPaths }: Contents, within: string): void {
  const [nodeIds, connectionIds] = [
    idsOf(nodes, `${within}nodes`),
    idsOf(connections, `${within}connections`),
  ];
  idsOf(flowPaths, `${within}flowPaths`);
  const need = (known: Set<string>, ids: readonly string[], place: string): void => {
    const missing = ids.find((id) => !known.has(id));
    if (missing !== undefined)
      refuse(`${within}${place} refers to ${JSON.stringify(missing)}, which is not in the graph`);
  };
  nodes.forEach(({ children, parents, parent }, i) =>
    need(nodeIds, children.concat(parents, parent ?? []), `nodes[${i}]`),
  );
  connections.forEach(({ source, target }, i) =>
    need(nodeIds, [source.nodeId, target.nodeId], `connections[${i}]`),
  );
  flowPaths.forEach((path, i) => {
    need(nodeIds, path.nodeSequence, `flowPaths[${i}]`);
    need(connectionIds, path.connectionIds, `flowPaths[${i}]`);
    need(nodeIds, path.steps?.flatMap(({ from, to }) => [from, to]) ?? [], `flowPaths[${i}].steps`);
  });
}

function checkNesting(nodes: ReadonlyMap<string, Node>): void {
  const reachedFrom = new Map<string, string>();
  for (const start of nodes.keys()) {
    let id: string | undefined = start;
    for (; id !== undefined && !reachedFrom.has(id); id = nodes.get(id)?.parent) reachedFrom.set(id, start);
    if (id !== undefined && reachedFrom.get(id) === start)
      refuse(`the node ${JSON.stringify(id)} is inside itself`);
  }
}

/** `within` is where they stand in the JSON. */
function readContents(graph: Graph, json: Contents, within = ''): Graph {
  checkReferences(json, within);
  for (const node of json.nodes) {
    const { children, parents, parent, isContainer } = node;
    graph.addNode(Object.assign(copyNode(node), copyData({ children, parents, parent, isContainer })));
  }
  checkNesting(graph.nodes);
  // Straight into the maps: the stored children, parents and tags already say what adding would.
  for (const each of json.connections)
    graph.connections.set(each.id, Object.assign(copyConnection(each), { flowPaths: [...each.flowPaths] }));
  for (const path of json.flowPaths) graph.flowPaths.set(path.id, copyData(path));
  graph.metadata = copyData(json.metadata);
  return graph;
}

/** `create` is passed in, so that this file and the Graph class do not import each other. */
export function readGraph(
  input: unknown,
  create: (id: string, name: string, description?: string) => Graph,
): Graph {
  const json = checkShape(input);
  const graph = readContents(create(json.id, json.name, json.description), json);
  for (const model of json.models ?? []) graph.models.set(model.path, readModel(model, refuse));
  for (const { name, ...graphic } of json.graphics ?? []) graph.graphics.set(name, graphic);
  graph.fragments = copyData(json.fragments ?? []);
  graph.visual = { ...graph.visual, ...json.visual };
  if (json.groups) graph.groups = copyData(json.groups);
  if (json.stepLines) graph.stepLines = copyData(json.stepLines);
  graph.camera = copyData(json.camera);
  graph.placement = json.placement ?? { mode: classOf(graph, json.camera) };
  graph.notation = copyData(json.notation) ?? readNotation(json.metadata);
  if (json.closed) {
    const { ids, layout, legend } = json.closed;
    const whole = readContents(create(json.id, json.name), json.closed, 'closed.');
    whole.visual = copyData({ ...graph.visual, legend });
    whole.notation = graph.notation;
    graph.closed = { ...copyData({ ids, layout }), whole };
  }
  return graph;
}
