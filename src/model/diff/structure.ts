// What is left of a diagram when only its structure is compared.
import { copyConnection, endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { hasNotes, isNote } from '../kinds';
import { copyPart } from '../queries/subgraph';
import { isSymmetric } from './match';

/** Without its label. One with two heads is a connection each way, as a scan would have it. */
function waysOf(connection: Connection): Connection[] {
  const bare = (changes?: Partial<Connection>): Connection => {
    const copy = Object.assign(copyConnection(connection), { label: undefined, runs: undefined }, changes);
    delete copy.visual.label;
    return copy;
  };
  if (!connection.arrowStart || !connection.arrowEnd) return [bare()];
  return [
    bare({ arrowStart: false, metadata: {} }),
    bare({ arrowEnd: false, metadata: {}, id: `${connection.id} (back)` }),
  ];
}

/** A copy with no notes and no flow paths, and with at most one connection from one node to another. */
export function structureOf(graph: Graph): Graph {
  const all = [...graph.connections.values()].flatMap(waysOf);
  const kept = new Map<string, Connection>();
  for (const connection of all.filter((each) => !isSymmetric(each)).concat(all.filter(isSymmetric))) {
    const [onward, back] = [endsOf(connection), endsOf(connection).reverse()].map((ends) =>
      JSON.stringify(ends),
    );
    // A plain line adds nothing to an arrow, whichever way that points.
    if (!kept.has(onward) && !(isSymmetric(connection) && kept.has(back))) kept.set(onward, connection);
  }
  const chosen = new Set(kept.values());
  const part = copyPart(
    graph,
    new Set(graph.nodes.keys()),
    all.filter((each) => chosen.has(each)),
    [],
  );
  if (hasNotes(graph)) for (const node of graph.nodes.values()) if (isNote(node)) part.removeNode(node.id);
  return part;
}
