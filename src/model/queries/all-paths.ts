import type { Graph } from '../graph';
import type { PathOptions } from './shortest-path';
import { needNodes, stepsOf } from './steps';

/** Twenty diamonds in a row already have a million paths, so there is always a limit. */
export const DEFAULT_PATH_LIMIT = 1000;

export interface AllPathsOptions extends PathOptions {
  /** The search stops when it has this many. */
  limit?: number;
}

/** The steps that can still end at `to`, each node's most direct one first. */
function stepsTowards(graph: Graph, to: string, avoided: ReadonlySet<string>): Map<string, string[]> {
  const back = stepsOf(graph, 'upstream');
  const onward = new Map<string, string[]>([[to, []]]);
  for (const id of onward.keys()) {
    for (const earlier of new Set(back.get(id))) {
      if (avoided.has(earlier)) continue;
      if (!onward.has(earlier)) onward.set(earlier, []);
      onward.get(earlier)?.push(id);
    }
  }
  return onward;
}

/**
 * The paths that pass no node twice, the shorter first. As in Johnson's search for cycles, a dead end
 * stays blocked until what blocked it is freed, so each path costs at most one walk over the graph.
 */
export function allPaths(
  graph: Graph,
  from: string,
  to: string,
  { avoid = [], limit = DEFAULT_PATH_LIMIT }: AllPathsOptions,
): string[][] {
  needNodes(graph, [from, to].concat(avoid));
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0))
    throw new RangeError(`The limit must be a whole number from 0, not ${limit}`);
  if (limit === 0 || avoid.includes(from) || avoid.includes(to)) return [];
  if (from === to) return [[from]];

  const onward = stepsTowards(graph, to, new Set(avoid));
  const blocked = new Set([from]);
  const waitingFor = new Map<string, Set<string>>();
  const free = (first: string): void => {
    const freed = [first];
    for (const id of freed) {
      if (!blocked.delete(id)) continue;
      for (const waiting of waitingFor.get(id) ?? []) freed.push(waiting);
      waitingFor.delete(id);
    }
  };

  const paths: string[][] = [];
  const stack = [{ id: from, next: 0, pathsBefore: 0 }];
  while (stack.length > 0 && paths.length < limit) {
    const top = stack[stack.length - 1];
    const steps = onward.get(top.id) ?? [];
    const id = steps.at(top.next++);
    if (id === to) paths.push([...stack.map((step) => step.id), to]);
    else if (id === undefined) {
      stack.pop();
      if (paths.length > top.pathsBefore) free(top.id);
      else for (const next of steps) waitingFor.set(next, (waitingFor.get(next) ?? new Set()).add(top.id));
    } else if (!blocked.has(id)) {
      blocked.add(id);
      stack.push({ id, next: 0, pathsBefore: paths.length });
    }
  }
  return paths.sort((a, b) => a.length - b.length);
}
