import { quote } from '../../../grammar/diagnostic';
import { didYouMean } from '../../../grammar/nearest';
import { endsOf } from '../connection';
import type { Graph } from '../graph';
import { pushTo } from '../id-list';

export type Heading = 'downstream' | 'upstream';

/** For each node, those that one connection leads to. */
export type Steps = ReadonlyMap<string, readonly string[]>;

/** Follows the heads: a connection with two leads both ways, and one with none from left to right. */
export function stepsOf(graph: Graph, heading: Heading): Steps {
  const steps = new Map<string, string[]>();
  for (const connection of graph.connections.values()) {
    const [from, to] = endsOf(connection);
    const isTwoWay = connection.arrowStart && connection.arrowEnd;
    if (isTwoWay || heading === 'downstream') pushTo(steps, from, to);
    if (isTwoWay || heading === 'upstream') pushTo(steps, to, from);
  }
  return steps;
}

/** A slip in an id must not pass for "there is no such path". */
export function needNodes(graph: Graph, ids: readonly string[]): void {
  const missing = ids.find((id) => !graph.nodes.has(id));
  if (missing === undefined) return;
  throw new Error(
    `There is no node ${quote(missing)}. ${didYouMean(missing, graph.nodes.keys()) ?? ''}`.trim(),
  );
}
