import type { Graph } from '../graph';
import { pushTo } from '../id-list';
import { stepsOf, type Steps } from './steps';

/** The nodes in the order in which a depth-first walk is done with them. */
function finishingOrder(ids: Iterable<string>, steps: Steps): string[] {
  const seen = new Set<string>();
  const order: string[] = [];
  for (const root of ids) {
    if (seen.has(root)) continue;
    seen.add(root);
    for (const path = [{ id: root, next: 0 }]; path.length > 0;) {
      const top = path[path.length - 1];
      const id = steps.get(top.id)?.[top.next++];
      if (id === undefined) {
        order.push(top.id);
        path.pop();
      } else if (!seen.has(id)) {
        seen.add(id);
        path.push({ id, next: 0 });
      }
    }
  }
  return order;
}

/** Kosaraju's algorithm: for each node, one member of its strongly connected component. */
function findLeaders(ids: readonly string[], onward: Steps): Map<string, string> {
  const back = new Map<string, string[]>();
  for (const [from, all] of onward) for (const to of all) pushTo(back, to, from);
  const leaders = new Map<string, string>();
  for (const leader of finishingOrder(ids, onward).reverse()) {
    if (leaders.has(leader)) continue;
    const members = new Set([leader]);
    for (const id of members) {
      leaders.set(id, leader);
      for (const next of back.get(id) ?? []) if (!leaders.has(next)) members.add(next);
    }
  }
  return leaders;
}

/** A depth-first order from the first member, so that a plain ring is listed along its arrows. */
function alongArrows(members: readonly string[], onward: Steps): string[] {
  const waiting = new Set(members);
  const order: string[] = [];
  const stack = [members[0]];
  for (let id; (id = stack.pop()) !== undefined;) {
    if (!waiting.delete(id)) continue;
    order.push(id);
    for (const next of onward.get(id)?.toReversed() ?? []) stack.push(next);
  }
  return order;
}

/** Each group of nodes that all lead to each other. Single cycles can be too many to list; groups never are. */
export const findCycles = (graph: Graph): string[][] =>
  cyclesAmong([...graph.nodes.keys()], stepsOf(graph, 'downstream'));

export function cyclesAmong(ids: readonly string[], onward: Steps): string[][] {
  const leaders = findLeaders(ids, onward);
  const groups = new Map<string | undefined, string[]>();
  for (const id of ids) pushTo(groups, leaders.get(id), id);
  return [...groups.values()]
    .filter((members) => members.length > 1 || onward.get(members[0])?.includes(members[0]))
    .map((members) => alongArrows(members, onward));
}
