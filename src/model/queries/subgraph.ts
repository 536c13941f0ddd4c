import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import { MODES } from '../../../layouts/modes';
import { copyConnection, endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { pruneHints } from '../hints';
import { pushTo } from '../id-list';
import { notesAbout } from '../kinds';
import { nest, relate } from '../kinship';
import { copyNode, type Node } from '../node';
import { copyData } from '../plain-data';
import { distancesFrom } from './reach';

function copyNodes(graph: Graph, part: Graph, ids: ReadonlySet<string>): void {
  const kept = new Set(ids);
  for (const note of notesAbout(graph, ids)) kept.add(note);
  for (const id of kept) kept.add(graph.getNode(id)?.parent ?? id);
  for (const [name, graphic] of graph.graphics) part.graphics.set(name, graphic);
  const originals = [...graph.nodes.values()].filter(({ id }) => kept.has(id));
  for (const node of originals)
    part.addNode(Object.assign(copyNode(node), copyData({ modelSpan: node.modelSpan })));
  for (const { id, parent, metadata } of originals) {
    const container = parent === undefined ? undefined : part.getNode(parent);
    if (container) nest(part.getNode(id) as Node, container);
    const model = graph.models.get(metadata.model as string);
    if (model) part.models.set(metadata.model as string, model);
  }
}

/** Fills the empty `part` with copies of the nodes, their containers, the connections and the flow paths that stay whole. */
function copyPart(
  graph: Graph,
  part: Graph,
  ids: ReadonlySet<string>,
  connections: readonly Connection[],
): Graph {
  copyNodes(graph, part, ids);
  for (const connection of connections) {
    const [from, to] = endsOf(connection).map((id) => part.getNode(id) as Node);
    part.connections.set(connection.id, copyConnection(connection));
    relate(from, to);
  }
  for (const path of graph.flowPaths.values()) {
    const isWhole =
      path.connectionIds.every((id) => part.connections.has(id)) &&
      path.nodeSequence.every((id) => part.nodes.has(id));
    if (isWhole) part.addFlowPath(copyData(path));
  }
  part.metadata = copyData(graph.metadata);
  part.visual = copyData(graph.visual);
  part.notation = copyData(graph.notation);
  // What is left of a big diagram may be small.
  const { placement } = graph;
  if (!MODES[placement.mode].isOverview) part.placement = placement;
  pruneHints(part.metadata, (id) => part.nodes.has(id));
  return part;
}

function withMembers(graph: Graph, id: string): string[] {
  const members = new Map<string | undefined, string[]>();
  for (const node of graph.nodes.values()) pushTo(members, node.parent, node.id);
  const found = new Set([id]);
  for (const container of found) for (const member of members.get(container) ?? []) found.add(member);
  return [...found];
}

/** The node, all that it holds, and what lies up to `depth` steps upstream or downstream of those. */
export function partAround(graph: Graph, part: Graph, id: string, depth: number): Graph {
  const starts = withMembers(graph, id);
  const ids = new Set(distancesFrom(graph, starts, 'upstream', depth).keys());
  for (const reached of distancesFrom(graph, starts, 'downstream', depth).keys()) ids.add(reached);
  const between = [...graph.connections.values()].filter(
    (c) => ids.has(c.source.nodeId) && ids.has(c.target.nodeId),
  );
  return copyPart(graph, part, ids, between);
}

export function partAlong(graph: Graph, part: Graph, name: string): Graph {
  const path = graph.getFlowPathByName(name);
  if (!path) {
    const hint = didYouMean(
      name,
      graph.getAllFlowPaths().map((known) => known.name),
    );
    throw new Error(`There is no flow path ${quote(name)}. ${hint ?? ''}`.trim());
  }
  const hops = new Set(path.connectionIds);
  const connections = [...graph.connections.values()].filter(({ id }) => hops.has(id));
  return copyPart(graph, part, new Set(path.nodeSequence.concat(connections.flatMap(endsOf))), connections);
}
