import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import { MODES } from '../../../layouts/modes';
import { copyConnection, endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { pruneHints } from '../hints';
import { notesAbout } from '../kinds';
import { nest, relate } from '../kinship';
import { remapLegend } from '../legend';
import { copyNode, type Node } from '../node';
import { copyData } from '../plain-data';
import type { FlowPath } from '../types';
import { needed } from './named';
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

/**
 * A graph of copies of the nodes, their containers, the connections and the flow paths that stay whole.
 * It has the name and the headers of `frame`.
 */
export function copyPart(
  graph: Graph,
  ids: ReadonlySet<string>,
  connections: readonly Connection[],
  flowPaths: Iterable<FlowPath> = graph.flowPaths.values(),
  frame = graph,
): Graph {
  // By its class, so that this file and that class do not import each other.
  const part = new (graph.constructor as typeof Graph)(frame.id, frame.name, frame.description);
  copyNodes(graph, part, ids);
  for (const connection of connections) {
    const [from, to] = endsOf(connection).map((id) => part.getNode(id) as Node);
    part.connections.set(connection.id, copyConnection(connection));
    relate(from, to);
  }
  for (const path of flowPaths) {
    const isWhole =
      path.connectionIds.every((id) => part.connections.has(id)) &&
      path.nodeSequence.every((id) => part.nodes.has(id));
    if (isWhole) part.addFlowPath(copyData(path));
  }
  part.metadata = copyData(frame.metadata);
  // The legend is copied below, with only the ids that are kept.
  part.visual = { ...copyData({ ...frame.visual, legend: undefined }), legend: frame.visual.legend };
  part.notation = copyData(frame.notation);
  if (graph.iconSpans) part.iconSpans = new Map(graph.iconSpans);
  pruneHints(part.metadata, (id) => part.nodes.has(id));
  const ifIn = (kept: ReadonlyMap<string, unknown>) => (id: string) => (kept.has(id) ? id : undefined);
  remapLegend(part, ifIn(part.nodes), ifIn(part.connections));
  return part;
}

/** What is left of a big diagram may be small. */
function placedLike({ placement }: Graph, part: Graph): Graph {
  if (!MODES[placement.mode].isOverview) part.placement = placement;
  return part;
}

/** The nodes, all that they hold, and what lies up to `depth` steps upstream or downstream of those. */
export function partAround(graph: Graph, nodes: string, depth: number): Graph {
  const starts = [...needed(graph, [nodes], { members: true })];
  const ids = new Set(distancesFrom(graph, starts, 'upstream', depth).keys());
  for (const reached of distancesFrom(graph, starts, 'downstream', depth).keys()) ids.add(reached);
  const between = [...graph.connections.values()].filter(
    (c) => ids.has(c.source.nodeId) && ids.has(c.target.nodeId),
  );
  return placedLike(graph, copyPart(graph, ids, between));
}

export function partAlong(graph: Graph, name: string): Graph {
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
  const ids = new Set(path.nodeSequence.concat(connections.flatMap(endsOf)));
  return placedLike(graph, copyPart(graph, ids, connections));
}
