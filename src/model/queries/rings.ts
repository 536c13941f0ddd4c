// Single cycles, each as its nodes along the arrows. There can be more than anyone could list, so the work is bounded.
import type { Steps } from './steps';

export interface Rings {
  /** The shortest first, but last those of one node, which say least. */
  rings: string[][];
  /** `all` of them; the `shortest` through each step that leaves one of the starts; or only `some` of those. */
  extent: 'all' | 'shortest' | 'some';
}

/** Past this many, the shortest through each step say as much in fewer lines. */
const MOST_COMPLETE = 100;
/** Nobody reads more, and all of them are drawn at once. */
const MOST_RINGS = 500;
/** Steps taken by each of the two searches: some tens of milliseconds. */
const MOST_WORK = 300_000;

/** By a depth-first walk from each start in turn, which keeps off the starts before it. Undefined if there are too many. */
function everyRing(starts: readonly string[], onward: Steps): string[][] | undefined {
  const rings: string[][] = [];
  const barred = new Set<string>();
  let work = 0;
  for (const start of starts) {
    barred.add(start);
    for (const path = [{ id: start, next: 0 }]; path.length > 0;) {
      const top = path[path.length - 1];
      const id = onward.get(top.id)?.[top.next++];
      if (id === undefined) {
        if (path.pop() && path.length > 0) barred.delete(top.id);
      } else if (id === start) rings.push(path.map((each) => each.id));
      else if (!barred.has(id)) {
        barred.add(id);
        path.push({ id, next: 0 });
      }
      if (++work > MOST_WORK || rings.length > MOST_COMPLETE) return undefined;
    }
  }
  return rings;
}

/** A breadth-first search for the way back, from each step that is on no ring yet. */
function shortestRings(starts: readonly string[], onward: Steps): Rings {
  const rings: string[][] = [];
  const covered = new Map(Array.from(onward.keys(), (id) => [id, new Set<string>()]));
  let work = 0;
  for (const start of starts) {
    for (const second of onward.get(start)!) {
      if (covered.get(start)!.has(second)) continue;
      if (work > MOST_WORK || rings.length === MOST_RINGS) return { rings, extent: 'some' };
      const cameFrom = new Map([[second, start]]);
      for (const id of cameFrom.keys()) {
        if (cameFrom.has(start)) break;
        for (const next of onward.get(id)!) if (++work && !cameFrom.has(next)) cameFrom.set(next, id);
      }
      const back: string[] = [];
      for (let id = cameFrom.get(start)!; id !== start; id = cameFrom.get(id)!) back.push(id);
      const ring = [start, ...back.reverse()];
      ring.forEach((id, at) => covered.get(id)!.add(ring[(at + 1) % ring.length]));
      rings.push(ring);
    }
  }
  return { rings, extent: 'shortest' };
}

/** Those that pass through a node that is `wanted`, where each starts. `tangles` are what `cyclesAmong` gives for the steps. */
export function findRings(
  tangles: readonly string[][],
  steps: Steps,
  isWanted: (id: string) => boolean,
): Rings {
  const onward = new Map<string, string[]>();
  for (const ids of tangles) {
    const own = new Set(ids);
    for (const id of ids)
      onward.set(
        id,
        [...new Set(steps.get(id))].filter((next) => own.has(next)),
      );
  }
  // The small tangles first, so that a huge one leaves work for them.
  const starts = tangles.toSorted((a, b) => a.length - b.length).flatMap((ids) => ids.filter(isWanted));
  const all = everyRing(starts, onward);
  const { rings, extent } = all ? { rings: all, extent: 'all' as const } : shortestRings(starts, onward);
  const rankOf = ({ length }: string[]): number => (length === 1 ? onward.size + 1 : length);
  return { rings: rings.sort((a, b) => rankOf(a) - rankOf(b)), extent };
}
