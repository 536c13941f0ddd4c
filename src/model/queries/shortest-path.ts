import type { Graph } from '../graph';
import { needed, type MemberOptions } from './named';
import { stepsOf } from './steps';

export interface PathOptions extends MemberOptions {
  /** The nodes that the path may not touch, by ids or selectors. */
  avoid?: readonly string[];
}

/**
 * Where a path may start and end, and what it keeps off. A node that both ends match belongs to the one that matches
 * fewer, or it would be a path all by itself. Only ends that match the very same nodes keep those.
 */
export function pathEnds(
  graph: Graph,
  from: string,
  to: string,
  options: PathOptions,
): Record<'starts' | 'targets' | 'avoided', Set<string>> {
  const [starts, targets, avoided] = [[from], [to], [options.avoid ?? []].flat()].map((texts) =>
    needed(graph, texts, options),
  );
  const [wider, narrower] = starts.size >= targets.size ? [starts, targets] : [targets, starts];
  if ([...wider].some((id) => !narrower.has(id))) for (const id of narrower) wider.delete(id);
  for (const id of avoided) for (const end of [starts, targets]) end.delete(id);
  return { starts, targets, avoided };
}

/** A breadth-first search, so of equally short paths the one written first wins. */
export function shortestPath(graph: Graph, from: string, to: string, options: PathOptions): string[] | null {
  const { starts, targets, avoided } = pathEnds(graph, from, to, options);
  const steps = stepsOf(graph, 'downstream');
  // A Map's iterator also visits what is added on the way: it is the queue.
  const cameFrom = new Map<string, string | undefined>([...starts].map((id) => [id, undefined]));
  for (const reached of cameFrom.keys()) {
    if (targets.has(reached)) {
      const path: string[] = [];
      for (let id: string | undefined = reached; id !== undefined; id = cameFrom.get(id)) path.push(id);
      return path.reverse();
    }
    for (const next of steps.get(reached) ?? [])
      if (!cameFrom.has(next) && !avoided.has(next)) cameFrom.set(next, reached);
  }
  return null;
}
