// The ways through a graph that a rule forbids.
import { endsOf, type Connection } from '../connection';
import type { Graph } from '../graph';
import { groupBy } from '../group-by';
import { cyclesAmong } from './cycles';

export interface Hop {
  from: string;
  to: string;
  connection: Connection;
}

type Ids = ReadonlySet<string>;
type Onward = ReadonlyMap<string, readonly Hop[]>;

/** As the queries follow them: a connection with two heads leads both ways. */
function hopsOf({ connections }: Graph, isWanted: (from: string, to: string) => boolean): Hop[] {
  const hops: Hop[] = [];
  for (const connection of connections.values()) {
    const [from, to] = endsOf(connection);
    if (isWanted(from, to)) hops.push({ from, to, connection });
    if (connection.arrowStart && connection.arrowEnd && isWanted(to, from))
      hops.push({ from: to, to: from, connection });
  }
  return hops;
}

const byStart = (hops: readonly Hop[]): Onward => groupBy(hops, ({ from }) => from);

/** For each target that a way reaches before any other, a shortest such way. */
function* waysTo(onward: Onward, starts: Ids, targets: Ids): Generator<Hop[]> {
  // A Map's iterator also visits what is added on the way: it is the queue.
  const cameBy = new Map<string, Hop | undefined>([...starts].map((id) => [id, undefined]));
  const reached = new Set<string>();
  for (const id of cameBy.keys()) {
    for (const hop of onward.get(id) ?? []) {
      if (targets.has(hop.to) && !reached.has(hop.to)) {
        reached.add(hop.to);
        const way: Hop[] = [];
        for (let last: Hop | undefined = hop; last; last = cameBy.get(last.from)) way.push(last);
        yield way.reverse();
      } else if (!targets.has(hop.to) && !cameBy.has(hop.to)) cameBy.set(hop.to, hop);
    }
  }
}

/** Each connection from one of the starts to one of the targets. */
export function forbiddenLinks(graph: Graph, starts: Ids, targets: Ids): Hop[][] {
  const hops = hopsOf(graph, (from, to) => starts.has(from) && targets.has(to));
  return hops.filter((hop, at) => hop.connection !== hops[at - 1]?.connection).map((hop) => [hop]);
}

export const forbiddenPaths = (graph: Graph, starts: Ids, targets: Ids, excuses: Ids): Iterable<Hop[]> =>
  waysTo(byStart(hopsOf(graph, (from, to) => !excuses.has(from) && !excuses.has(to))), starts, targets);

/** One cycle of each group of these nodes that all lead to each other. */
export function forbiddenCycles(graph: Graph, ids: Ids): Hop[][] {
  const onward = byStart(hopsOf(graph, (from, to) => ids.has(from) && ids.has(to)));
  const steps = new Map(Array.from(onward, ([id, hops]) => [id, hops.map(({ to }) => to)]));
  return cyclesAmong([...ids], steps).map((group) => {
    const [first, members] = [new Set([group[0]]), new Set(group)];
    const inside = group.flatMap((id) => onward.get(id)?.filter(({ to }) => members.has(to)) ?? []);
    return waysTo(byStart(inside), first, first).next().value as Hop[];
  });
}
