import type { Graph } from '../graph';
import { needNodes, stepsOf, type Heading, type Steps } from './steps';

/** How many steps lead to each node that is at most `depth` from one of `starts`, the nearest first. */
export function distancesFrom(
  graph: Graph,
  starts: readonly string[],
  heading: Heading,
  depth = Infinity,
): Map<string, number> {
  needNodes(graph, starts);
  if (depth !== Infinity && !(Number.isInteger(depth) && depth >= 0)) {
    throw new RangeError(`The depth must be a whole number from 0, not ${depth}`);
  }
  return walk(stepsOf(graph, heading), starts, depth);
}

export function walk(steps: Steps, starts: readonly string[], depth: number): Map<string, number> {
  const distances = new Map(starts.map((id) => [id, 0]));
  for (const [id, distance] of distances) {
    if (distance === depth) break;
    for (const next of steps.get(id) ?? []) if (!distances.has(next)) distances.set(next, distance + 1);
  }
  return distances;
}

/** The same without the starts themselves. */
export function reach(
  graph: Graph,
  starts: ReadonlySet<string>,
  heading: Heading,
  depth?: number,
): Map<string, number> {
  const distances = distancesFrom(graph, [...starts], heading, depth);
  for (const id of starts) distances.delete(id);
  return distances;
}
