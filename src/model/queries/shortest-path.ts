import type { Graph } from '../graph';
import { needNodes, stepsOf } from './steps';

export interface PathOptions {
  /** The ids of nodes that the path may not touch. */
  avoid?: readonly string[];
}

/** A breadth-first search, so of equally short paths the one written first wins. */
export function shortestPath(
  graph: Graph,
  from: string,
  to: string,
  { avoid = [] }: PathOptions,
): string[] | null {
  needNodes(graph, [from, to].concat(avoid));
  const avoided = new Set(avoid);
  if (avoided.has(from)) return null;
  const steps = stepsOf(graph, 'downstream');
  // A Map's iterator also visits what is added on the way: it is the queue.
  const cameFrom = new Map<string, string | undefined>([[from, undefined]]);
  for (const id of cameFrom.keys()) {
    if (id === to) break;
    for (const next of steps.get(id) ?? [])
      if (!cameFrom.has(next) && !avoided.has(next)) cameFrom.set(next, id);
  }
  if (!cameFrom.has(to)) return null;
  const path: string[] = [];
  for (let id: string | undefined = to; id !== undefined; id = cameFrom.get(id)) path.push(id);
  return path.reverse();
}
