import { buildGraph, degree, indices, peel, type Graph } from '../graph/graph';
import { shortenLevelEdges } from './level-edges';
import { buildRows, countCrossings, crossingsBetween, placesOf, type Rows } from './rows';

const SWEEPS = 6;
/** The order that survives edits is kept unless it has this many times the crossings of the best one found. */
const PRICE_OF_STABILITY = 1.3;

type Pull = (slot: number) => number;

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
function opposes(rows: number[][], pull: (slot: number) => number): boolean {
  let agreement = 0;
  for (const row of rows)
    row.forEach((slot, index) => (agreement += pull(slot) * (index - (row.length - 1) / 2)));
  return agreement < -1e-9;
}

/** Barycentre sweeps and swaps, after Gansner, Koutsofios, North and Vo, from each of the orders in `starts`. */
function untangle(layered: Rows, starts: readonly number[][]): Rows {
  const { above, below } = layered;
  const trial = { ...layered, rows: layered.rows.map((row) => [...row]) };
  const { rows } = trial;
  let best = rows;
  let fewest = Infinity;
  for (const visits of starts) {
    if (fewest === 0) break;
    for (const row of rows) row.sort((a, b) => visits[a] - visits[b]);
    const places = placesOf(trial);
    for (let sweep = 0; sweep <= SWEEPS && fewest > 0; sweep++) {
      if (sweep % 2 === 1) for (const row of rows) sortByNeighbours(row, above, places);
      else if (sweep > 0) for (const row of rows.toReversed()) sortByNeighbours(row, below, places);
      transpose(trial, places, sweep > 2);
      const crossings = countCrossings(trial, places);
      if (crossings < fewest) [best, fewest] = [rows.map((row) => [...row]), crossings];
    }
  }
  return { ...layered, rows: best };
}

/** Puts a slot into its row where the edge from `stem` crosses least: after its siblings, and else near the stem. */
function graft(
  row: number[],
  slot: number,
  stem: number,
  stemRow: number[],
  ties: number[][],
  places: number[],
): void {
  const ideal = ((places[stem] + 0.5) / stemRow.length) * row.length;
  const own = [stem];
  let [cost, least, best] = [0, 1e-4 * ideal, 0];
  row.forEach((other, index) => {
    const placed = ties[other].filter((tie) => places[tie] >= 0);
    cost +=
      crossingsBetween(placed, own, places) -
      crossingsBetween(own, placed, places) -
      (placed.includes(stem) ? 0.02 : 0);
    const price = cost + 1e-4 * Math.abs(index + 1 - ideal);
    if (price < least) [least, best] = [price, index + 1];
  });
  row.splice(best, 0, slot);
  row.forEach((each, index) => (places[each] = index));
}

/** Orders the core alone and grafts the trees on, so that a new leaf leaves the order of the others as it was. */
function untangleCore(layered: Rows, starts: readonly number[][], pull: Pull): Rows {
  const { above, below } = layered;
  const edges = below.flatMap((slots, from) =>
    slots.map((to) => ({ from, to, weight: 1, span: 1, labelLength: 0 })),
  );
  const { core, hanging } = peel(buildGraph(above.length, edges));
  const inCore = new Set(core.nodes);
  const keep = (lists: readonly number[][]): number[][] =>
    lists.map((slots) => slots.filter((slot) => inCore.has(slot)));
  const bare = { ...layered, rows: keep(layered.rows), above: keep(above), below: keep(below) };
  const { rows } = untangle(
    bare,
    keep(starts).map((roots) => walk(bare, roots, pull)),
  );
  const result = { ...layered, rows };
  const places = placesOf(result);
  const ranks = above.map(() => 0);
  layered.rows.forEach((row, rank) => row.forEach((slot) => (ranks[slot] = rank)));
  const branches = above.map((): number[] => []);
  for (const { node, stem } of hanging) branches[stem].push(node);
  const stems = [...core.nodes];
  for (const stem of stems) {
    for (const slot of branches[stem].sort((a, b) => pull(a) - pull(b) || a - b)) {
      graft(
        rows[ranks[slot]],
        slot,
        stem,
        rows[ranks[stem]],
        ranks[slot] > ranks[stem] ? above : below,
        places,
      );
      stems.push(slot);
    }
  }
  return result;
}

/** Orders each rank for few crossings, with members towards the side that their `pulls` point to. */
export function orderRows(graph: Graph, ranks: Int32Array, pulls: readonly number[]): Rows {
  const layered = buildRows(graph, ranks);
  const pull = (slot: number): number => pulls[slot] || 0;
  const unlinked = (node: number): number => Number(degree(graph, node) === 0);
  const starts = [1, -1].map((down) =>
    indices(graph.count).sort(
      (a, b) => unlinked(a) - unlinked(b) || down * (ranks[a] - ranks[b]) || pull(a) - pull(b),
    ),
  );
  const crossingsOf = (rows: Rows): number => countCrossings(rows, placesOf(rows));
  let best = untangleCore(layered, starts, pull);
  const crossings = crossingsOf(best);
  if (crossings > 0) {
    const free = untangle(layered, [placesOf(best), ...starts.map((roots) => walk(layered, roots, pull))]);
    if (crossings > PRICE_OF_STABILITY * crossingsOf(free)) {
      // Of an order and its mirror image, the one more like the stable order is taken.
      const places = placesOf(best);
      if (opposes(free.rows, (slot) => places[slot])) for (const row of free.rows) row.reverse();
      best = free;
    }
  }
  shortenLevelEdges(best, graph, ranks);
  if (opposes(best.rows, pull)) for (const row of best.rows) row.reverse();
  return best;
}
