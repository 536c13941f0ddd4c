import type { Connection } from './connection';
import type { Graph } from './graph';
import { pruneHints } from './hints';
import { removeFrom } from './id-list';
import { nest } from './kinship';
import type { Node } from './node';

/** Clears what still refers to a node that has left the graph. Its members move to its own container. */
export function forgetNode(
  graph: Graph,
  { id, parent, parents, children }: Node,
  mentionedBy: readonly string[],
): void {
  const container = parent === undefined ? undefined : graph.getNode(parent);
  const others = [...new Set(children.concat(parents, mentionedBy))];
  for (const node of others.flatMap((other) => graph.getNode(other) ?? [])) {
    removeFrom(node.children, id);
    removeFrom(node.parents, id);
    if (node.parent !== id) continue;
    node.parent = undefined;
    if (container) nest(node, container);
  }
  container?.setAsContainer(container.children.some((child) => graph.getNode(child)?.parent === parent));
  for (const path of graph.flowPaths.values()) {
    path.nodeSequence = path.nodeSequence.filter((stop) => stop !== id);
    path.steps &&= path.steps.filter(({ from, to }) => from !== id && to !== id);
  }
  pruneHints(graph.metadata, (nodeId) => nodeId !== id);
}

/** Takes connections that have left the graph out of its flow paths, and drops a path left with none. */
export function forgetConnections(graph: Graph, gone: readonly Connection[]): void {
  if (gone.length === 0) return;
  const ids = new Set(gone.map(({ id }) => id));
  for (const path of graph.flowPaths.values()) {
    const kept = path.connectionIds.filter((id) => !ids.has(id));
    if (kept.length === 0 && path.connectionIds.length > 0) graph.flowPaths.delete(path.id);
    path.connectionIds = kept;
    path.steps &&= path.steps.filter(
      ({ connectionId }) => connectionId === undefined || !ids.has(connectionId),
    );
  }
}
