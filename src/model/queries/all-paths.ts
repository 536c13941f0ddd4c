import type { Graph } from '../graph';
import { pathEnds, type PathOptions } from './shortest-path';
import { stepsOf, type Steps } from './steps';

/** Twenty diamonds in a row already have a million paths, so there is always a limit. */
export const DEFAULT_PATH_LIMIT = 1000;

export interface AllPathsOptions extends PathOptions {
  /** The search stops when it has this many. */
  limit?: number;
}

type Ends = ReturnType<typeof pathEnds>;

/** The steps that can still end at a target, each node's most direct one first. None enters a start or leaves a target. */
function stepsTowards(graph: Graph, { starts, targets, avoided }: Ends): Steps {
  const back = stepsOf(graph, 'upstream');
  const onward = new Map<string, string[]>([...targets].map((id) => [id, []]));
  for (const id of onward.keys()) {
    for (const earlier of new Set(starts.has(id) ? [] : back.get(id))) {
      if (avoided.has(earlier) || targets.has(earlier)) continue;
      if (!onward.has(earlier)) onward.set(earlier, []);
      onward.get(earlier)?.push(id);
    }
  }
  return onward;
}

/**
 * As in Johnson's search for cycles, a dead end stays blocked until what blocked it is freed, so each path costs at
 * most one walk over the graph.
 */
function pathsFrom(from: string, targets: ReadonlySet<string>, onward: Steps, limit: number): string[][] {
  if (targets.has(from)) return [[from]];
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
    if (id === undefined) {
      stack.pop();
      if (paths.length > top.pathsBefore) free(top.id);
      else for (const next of steps) waitingFor.set(next, (waitingFor.get(next) ?? new Set()).add(top.id));
    } else if (targets.has(id)) paths.push([...stack.map((step) => step.id), id]);
    else if (!blocked.has(id)) {
      blocked.add(id);
      stack.push({ id, next: 0, pathsBefore: paths.length });
    }
  }
  return paths;
}

/** The paths that pass no node twice, the shorter first. */
export function allPaths(graph: Graph, from: string, to: string, options: AllPathsOptions): string[][] {
  const { limit = DEFAULT_PATH_LIMIT } = options;
  const ends = pathEnds(graph, from, to, options);
  if (limit !== Infinity && !(Number.isInteger(limit) && limit >= 0))
    throw new RangeError(`The limit must be a whole number from 0, not ${limit}`);
  const onward = stepsTowards(graph, ends);
  const paths: string[][] = [];
  for (const id of onward.keys()) {
    if (!ends.starts.has(id) || paths.length === limit) continue;
    for (const path of pathsFrom(id, ends.targets, onward, limit - paths.length)) paths.push(path);
  }
  return paths.sort((a, b) => a.length - b.length);
}
