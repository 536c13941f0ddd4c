import type { Connection } from './connection';
import type { Graph } from './graph';
import { pruneHints } from './hints';
import { nest } from './kinship';
import type { Node } from './node';

/** Clears what still refers to a node that has left the graph. Its members move to its own container. */
export function forgetNode(graph: Graph, { id, parent, parents, children }: Node): void {
  const container = parent === undefined ? undefined : graph.getNode(parent);
  for (const parentId of parents) graph.getNode(parentId)?.removeChild(id);
  for (const child of children.flatMap((childId) => graph.getNode(childId) ?? [])) {
    child.removeParent(id);
    if (child.parent !== id) continue;
    child.removeParentContainer();
    if (container) nest(child, container);
  }
  container?.setAsContainer(container.children.some((child) => graph.getNode(child)?.parent === parent));
  for (const path of graph.flowPaths.values())
    path.nodeSequence = path.nodeSequence.filter((stop) => stop !== id);
  pruneHints(graph.metadata, (nodeId) => nodeId !== id);
}

/** Takes connections that have left the graph out of its flow paths, and drops a path left with none. */
export function forgetConnections(graph: Graph, gone: readonly Connection[]): void {
  if (gone.every((connection) => connection.flowPaths.length === 0)) return;
  for (const path of graph.getAllFlowPaths()) {
    const kept = path.connectionIds.filter((id) => graph.connections.has(id));
    if (kept.length === 0 && path.connectionIds.length > 0) graph.flowPaths.delete(path.id);
    path.connectionIds = kept;
  }
}
