import type { BoundingBox } from '../geometry/box';
import { copy, rounded } from '../geometry/vector';
import type { Connection } from './connection';
import type { Graph } from './graph';
import { usedGraphics } from './graphics';
import { writeModel } from './model-json';
import { fieldsOf, type Node } from './node';
import { copyData } from './plain-data';
import type { AST3DGraph, ClosedJSON, CompactGraph, ConnectionJSON, NodeJSON } from './types';

// Derived numbers are rounded, so that the text is short and the same on every machine.
const STEPS = 1e7;

const roundedBox = ({ min, max, center, size }: BoundingBox): BoundingBox => ({
  min: rounded(min, STEPS),
  max: rounded(max, STEPS),
  center: rounded(center, STEPS),
  size: rounded(size, STEPS),
});

function nodeFields(node: Node): CompactGraph['nodes'][number] {
  const { children, parents, parent, isContainer } = node;
  return Object.assign(fieldsOf(node), { children, parents, parent, isContainer });
}

const compactNode = (node: Node): CompactGraph['nodes'][number] => copyData(nodeFields(node));

export function writeNode(node: Node): NodeJSON {
  const faces = node.faces.map(({ id, normal, center, vertices }) => ({
    id,
    normal: rounded(normal, STEPS),
    center: rounded(center, STEPS),
    vertices: vertices.map((vertex) => rounded(vertex, STEPS)),
  }));
  return Object.assign(compactNode(node), { boundingBox: roundedBox(node.boundingBox), faces });
}

function connectionFields(connection: Connection): Omit<ConnectionJSON, 'waypoints'> {
  const { id, type, source, target, label, arrowStart, arrowEnd, visual, metadata, flowPaths } = connection;
  return {
    id,
    type,
    source,
    target,
    label,
    runs: connection.runs,
    labelPosition: connection.labelPosition,
    arrowStart,
    arrowEnd,
    visual,
    metadata,
    flowPaths,
  };
}

const withWaypoints = (
  fields: Omit<ConnectionJSON, 'waypoints'>,
  { waypoints }: Connection,
): ConnectionJSON => Object.assign(fields, { waypoints: waypoints.map(copy) });

export const writeConnection = (connection: Connection): ConnectionJSON =>
  withWaypoints(copyData(connectionFields(connection)), connection);

const writeConnections = (graph: Graph): ConnectionJSON[] =>
  Array.from(graph.connections.values(), writeConnection);

function writeClosed({ ids, layout, whole }: NonNullable<Graph['closed']>): ClosedJSON {
  const { metadata, visual } = whole;
  return {
    ...copyData({ ids, layout, flowPaths: whole.getAllFlowPaths(), metadata, legend: visual.legend }),
    nodes: Array.from(whole.nodes.values(), compactNode),
    connections: writeConnections(whole),
  };
}

/** The JSON form around the given lists, for a writer that streams those. */
export function writeEnvelope<Nodes, Connections>(
  graph: Graph,
  nodes: Nodes,
  connections: Connections,
): Omit<AST3DGraph, 'nodes' | 'connections'> & { nodes: Nodes; connections: Connections } {
  const { position, target } = graph.camera;
  const graphics = usedGraphics(graph).map(([name, graphic]) => ({ name, ...graphic }));
  return {
    formatVersion: 1,
    ...copyData({ id: graph.id, name: graph.name, description: graph.description }),
    nodes,
    connections,
    ...copyData({ flowPaths: graph.getAllFlowPaths(), metadata: graph.metadata, visual: graph.visual }),
    ...(graph.models.size > 0
      ? { models: Array.from(graph.models, ([path, model]) => writeModel(path, model)) }
      : {}),
    ...(graphics.length > 0 ? { graphics } : {}),
    ...copyData({ notation: graph.notation, placement: graph.placement }),
    ...(graph.fragments.length > 0 ? { fragments: copyData(graph.fragments) } : {}),
    ...(graph.groups?.length ? { groups: copyData(graph.groups) } : {}),
    ...(graph.closed && { closed: writeClosed(graph.closed) }),
    ...copyData({ stepLines: graph.stepLines }),
    bounds: roundedBox(graph.getBounds()),
    camera: { position: rounded(position, STEPS), target: rounded(target, STEPS) },
  };
}

export const writeGraph = (graph: Graph): AST3DGraph =>
  writeEnvelope(graph, Array.from(graph.nodes.values(), writeNode), writeConnections(graph));

/** A fraction of the size of `writeGraph`'s result, and `Graph.fromJSON` reads it all the same. */
export const writeCompactGraph = (graph: Graph): CompactGraph =>
  writeEnvelope(graph, Array.from(graph.nodes.values(), compactNode), writeConnections(graph));

/** `writeCompactGraph`'s result as text, without the deep copy that it would not outlive. */
export const compactGraphText = (graph: Graph): string =>
  JSON.stringify(
    writeEnvelope(
      graph,
      Array.from(graph.nodes.values(), nodeFields),
      Array.from(graph.connections.values(), (each) => withWaypoints(connectionFields(each), each)),
    ),
  );
