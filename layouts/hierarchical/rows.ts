import { indices, type Edge, type Graph } from '../graph/graph';
import { byRank } from './ranks';

/** Long edges past this many crossed rows in all get no lane: the picture is a tangle by then. */
const MOST_LANES = 300;

/** Rows of slots. The first `count` slots are the nodes; the others keep a lane open for a long edge. */
export interface Rows {
  count: number;
  rows: number[][];
  above: number[][];
  below: number[][];
  /** The slots that an edge passes, from its source to its target. */
  trails: Map<Edge, number[]>;
}

export function buildRows({ count, edges }: Graph, ranks: Int32Array): Rows {
  const rows = byRank(ranks);
  const above = indices(count).map((): number[] => []);
  const below = indices(count).map((): number[] => []);
  const trails = new Map<Edge, number[]>();
  const drop = ({ from, to }: { from: number; to: number }): number => Math.abs(ranks[from] - ranks[to]);
  for (const edge of edges.toSorted((a, b) => drop(a) - drop(b))) {
    if (drop(edge) === 0 || above.length - count + drop(edge) - 1 > MOST_LANES) continue;
    const [top, bottom] = ranks[edge.from] < ranks[edge.to] ? [edge.from, edge.to] : [edge.to, edge.from];
    if (below[top].includes(bottom)) continue;
    const trail = [top];
    let upper = top;
    for (let rank = ranks[top] + 1; rank < ranks[bottom]; rank++) {
      const lane = above.push([upper]) - 1;
      below.push([]);
      below[upper].push(lane);
      rows[rank].push(lane);
      trail.push((upper = lane));
    }
    below[upper].push(bottom);
    above[bottom].push(upper);
    trail.push(bottom);
    trails.set(edge, top === edge.from ? trail : trail.reverse());
  }
  return { count, rows, above, below, trails };
}

/** Each slot's index in its row. */
export function placesOf({ rows, above }: Rows): number[] {
  const places = above.map(() => -1);
  for (const row of rows) row.forEach((slot, index) => (places[slot] = index));
  return places;
}

/** How many edges cross when the slot with `left` as neighbours stands before the one with `right`. */
export function crossingsBetween(left: number[], right: number[], places: number[]): number {
  let crossings = 0;
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++) if (places[left[i]] > places[right[j]]) crossings++;
  }
  return crossings;
}

export function countCrossings({ rows, below }: Rows, places: number[]): number {
  let crossings = 0;
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      for (let j = i + 1; j < row.length; j++)
        crossings += crossingsBetween(below[row[i]], below[row[j]], places);
    }
  }
  return crossings;
}
