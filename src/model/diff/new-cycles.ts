import { endsOf, type Connection } from '../connection';
import { traitsOf } from '../kinds';
import { stepsOf, type Steps } from '../queries/steps';
import type { Match } from './match';

// A search may cross the whole graph. Past the cost of this many crossings, cycles are marked but not spelled out.
const MOST_CROSSINGS = 100;

interface Front {
  steps: Steps;
  cameFrom: Map<string, string | undefined>;
  nodes: string[];
}

function trail({ cameFrom }: Front, from: string): string[] {
  const ids: string[] = [];
  for (let id: string | undefined = from; id !== undefined; id = cameFrom.get(id)) ids.push(id);
  return ids;
}

/** Finds the ways back inside the graph's strongly connected components. */
class WaysBack {
  stepsLeft: number;
  private readonly components = new Map<string, number>();
  private readonly onward: Steps;
  private readonly back: Steps;

  constructor({ versions: { after } }: Match) {
    after.getCycles().forEach((ids, at) => ids.forEach((id) => this.components.set(id, at)));
    this.onward = stepsOf(after, 'downstream');
    this.back = stepsOf(after, 'upstream');
    this.stepsLeft = MOST_CROSSINGS * after.connections.size;
  }

  exists(from: string, to: string): boolean {
    return this.components.has(from) && this.components.get(from) === this.components.get(to);
  }

  /** A shortest path, by a breadth-first search from both ends: each half sees far less than one whole would. */
  find(from: string, to: string): string[] {
    if (from === to) return [from];
    const [ahead, behind] = [from, to].map((id, at): Front => {
      return { steps: at === 0 ? this.onward : this.back, cameFrom: new Map([[id, undefined]]), nodes: [id] };
    });
    for (;;) {
      const [front, other] = ahead.nodes.length <= behind.nodes.length ? [ahead, behind] : [behind, ahead];
      for (const id of front.nodes.splice(0)) {
        for (const next of front.steps.get(id) ?? []) {
          this.stepsLeft--;
          if (front.cameFrom.has(next) || !this.exists(from, next)) continue;
          front.cameFrom.set(next, id);
          if (other.cameFrom.has(next))
            return trail(ahead, next).reverse().concat(trail(behind, next).slice(1));
          front.nodes.push(next);
        }
      }
    }
  }
}

function stepsAlong(connection: Connection): [from: string, to: string][] {
  const [from, to] = endsOf(connection);
  const steps: [string, string][] = [[from, to]];
  return connection.arrowStart && connection.arrowEnd ? steps.concat([[to, from]]) : steps;
}

/**
 * Those of the later version's `candidates` that lead where nothing led before, with a way back.
 * The first one on each cycle has that cycle's nodes.
 */
export function findNewCycles(
  match: Match,
  candidates: readonly Connection[],
): Map<Connection, string[] | undefined> {
  const found = new Map<Connection, string[] | undefined>();
  // In a sequence every reply would close one.
  if (candidates.length === 0 || traitsOf(match.versions.after).hasTimeline) return found;
  const keyOf = (from: string, to: string, side: 'before' | 'after' = 'after'): string =>
    `${match.keyOf(from, side)} ${match.keyOf(to, side)}`;
  const old = new Set(
    match.connections.before.flatMap(stepsAlong).map(([from, to]) => keyOf(from, to, 'before')),
  );
  const spelledOut = new Set<string>();
  const waysBack = new WaysBack(match);
  for (const connection of candidates) {
    const step = stepsAlong(connection).find(
      ([from, to]) => waysBack.exists(to, from) && !old.has(keyOf(from, to)),
    );
    if (!step) continue;
    const [from, to] = step;
    found.set(connection, undefined);
    if (spelledOut.has(keyOf(from, to)) || waysBack.stepsLeft < 0) continue;
    const cycle = [from, ...waysBack.find(to, from).slice(0, -1)];
    cycle.forEach((id, at) => spelledOut.add(keyOf(id, cycle[(at + 1) % cycle.length])));
    found.set(connection, cycle);
  }
  return found;
}
