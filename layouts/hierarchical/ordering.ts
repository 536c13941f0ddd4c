import { indices, type Graph } from '../graph/graph';
import { byRank } from './ranks';

/** Long edges past this many crossed rows in all get no lane: the picture is a tangle by then. */
const MOST_LANES = 300;
const SWEEPS = 6;

/** Rows of slots. The first `count` slots are the nodes; the others keep a lane open for a long edge. */
export interface Rows {
  count: number;
  rows: number[][];
  above: number[][];
  below: number[][];
}

function buildRows({ count, edges }: Graph, ranks: Int32Array): Rows {
  const rows = byRank(ranks);
  const above = indices(count).map((): number[] => []);
  const below = indices(count).map((): number[] => []);
  const drop = ({ from, to }: { from: number; to: number }): number => Math.abs(ranks[from] - ranks[to]);
  for (const edge of edges.toSorted((a, b) => drop(a) - drop(b))) {
    if (drop(edge) === 0 || above.length - count + drop(edge) - 1 > MOST_LANES) continue;
    const [top, bottom] = ranks[edge.from] < ranks[edge.to] ? [edge.from, edge.to] : [edge.to, edge.from];
    if (below[top].includes(bottom)) continue;
    let upper = top;
    for (let rank = ranks[top] + 1; rank < ranks[bottom]; rank++) {
      const lane = above.push([upper]) - 1;
      below.push([]);
      below[upper].push(lane);
      rows[rank].push(lane);
      upper = lane;
    }
    below[upper].push(bottom);
    above[bottom].push(upper);
  }
  return { count, rows, above, below };
}

/** Places in the order of a depth-first walk, which draws a tree without crossings. */
function walk({ above, below }: Rows, roots: readonly number[], key: (slot: number) => number): number[] {
  const places = above.map(() => -1);
  const pending = roots.toReversed();
  for (let visited = 0, slot = pending.pop(); slot !== undefined; slot = pending.pop()) {
    if (places[slot] >= 0) continue;
    places[slot] = visited++;
    const ahead = below[slot].toSorted((a, b) => key(a) - key(b));
    for (const next of ahead.concat(above[slot]).reverse()) pending.push(next);
  }
  return places;
}

/** How many edges cross when the slot with `left` as neighbours stands before the one with `right`. */
function crossingsBetween(left: number[], right: number[], places: number[]): number {
  let crossings = 0;
  for (let i = 0; i < left.length; i++) {
    for (let j = 0; j < right.length; j++) if (places[left[i]] > places[right[j]]) crossings++;
  }
  return crossings;
}

function countCrossings({ rows, below }: Rows, places: number[]): number {
  let crossings = 0;
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      for (let j = i + 1; j < row.length; j++)
        crossings += crossingsBetween(below[row[i]], below[row[j]], places);
    }
  }
  return crossings;
}

/** Swaps slots that stand side by side while that removes crossings. With `onTies`, also when it adds none. */
function transpose({ rows, above, below }: Rows, places: number[], onTies: boolean): void {
  const cost = (left: number, right: number): number =>
    crossingsBetween(above[left], above[right], places) + crossingsBetween(below[left], below[right], places);
  for (let pass = 0, gained = true; gained && pass < 4; pass++) {
    gained = false;
    for (const row of rows) {
      for (let index = 1; index < row.length; index++) {
        const left = row[index - 1];
        const right = row[index];
        const now = cost(left, right);
        const gain = now === 0 ? -1 : now - cost(right, left);
        if (gain < 0 || (gain === 0 && !onTies)) continue;
        row[(places[right] = index - 1)] = right;
        row[(places[left] = index)] = left;
        gained ||= gain > 0;
      }
    }
  }
}

/** Sorts a row by the mean place of each slot's neighbours. Slots that have none stay where they are. */
function sortByNeighbours(row: number[], neighbours: number[][], places: number[]): void {
  const movers = row
    .filter((slot) => neighbours[slot].length > 0)
    .map((slot) => ({
      slot,
      mean: neighbours[slot].reduce((sum, other) => sum + places[other], 0) / neighbours[slot].length,
    }))
    .sort((a, b) => b.mean - a.mean || places[b.slot] - places[a.slot]);
  row.forEach((slot, index) => {
    if (neighbours[slot].length > 0) row[index] = movers.pop()!.slot;
    places[row[index]] = index;
  });
}

/** Whether the rows run against the pulls more than with them. */
function opposesPulls(rows: number[][], pull: (slot: number) => number): boolean {
  let agreement = 0;
  for (const row of rows)
    row.forEach((slot, index) => (agreement += pull(slot) * (index - (row.length - 1) / 2)));
  return agreement < -1e-9;
}

/** Orders each rank for few crossings: barycentre sweeps and swaps, after Gansner, Koutsofios, North and Vo. */
export function orderRows(graph: Graph, ranks: Int32Array, pulls: readonly number[]): Rows {
  const layered = buildRows(graph, ranks);
  const { rows, above, below } = layered;
  const pull = (slot: number): number => pulls[slot] || 0;
  const unlinked = (node: number): number => Number(graph.start[node] === graph.start[node + 1]);
  const roots = indices(graph.count).sort(
    (a, b) => unlinked(a) - unlinked(b) || ranks[a] - ranks[b] || pull(a) - pull(b),
  );
  let best = rows;
  let fewest = Infinity;
  for (const starts of [roots, roots.toSorted((a, b) => unlinked(a) - unlinked(b) || ranks[b] - ranks[a])]) {
    const places = walk(layered, starts, pull);
    for (const row of rows) row.sort((a, b) => places[a] - places[b]);
    for (const row of rows) row.forEach((slot, index) => (places[slot] = index));
    for (let sweep = 0; sweep <= SWEEPS && fewest > 0; sweep++) {
      if (sweep % 2 === 1) for (const row of rows) sortByNeighbours(row, above, places);
      else if (sweep > 0) for (const row of rows.toReversed()) sortByNeighbours(row, below, places);
      transpose(layered, places, sweep > 2);
      const crossings = countCrossings(layered, places);
      if (crossings < fewest) [best, fewest] = [rows.map((row) => [...row]), crossings];
    }
  }
  if (opposesPulls(best, pull)) for (const row of best) row.reverse();
  return { ...layered, rows: best };
}
