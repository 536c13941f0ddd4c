import { degree, indices, type Graph } from '../graph/graph';

const SIFTING_PASSES = 4;

/** Reverse postorder of a depth-first search from the sources: only edges that close a cycle run backwards. */
function depthFirstPlaces(graph: Graph, entries: readonly number[]): Float64Array {
  const { count, start, neighbours, incident, edges } = graph;
  const places = new Float64Array(count);
  const next = start.slice();
  const seen = new Uint8Array(count);
  let place = count;
  for (const root of [...entries, ...indices(count)]) {
    if (seen[root]) continue;
    seen[root] = 1;
    for (const path = [root]; path.length > 0;) {
      const node = path[path.length - 1];
      if (next[node] === start[node + 1]) {
        places[node] = place--;
        path.pop();
        continue;
      }
      const slot = next[node]++;
      if (edges[incident[slot]].from !== node || seen[neighbours[slot]]) continue;
      seen[neighbours[slot]] = 1;
      path.push(neighbours[slot]);
    }
  }
  return places;
}

/** Moves a node to where the least weight of its edges runs backwards. Says whether that was a gain. */
function sift(graph: Graph, places: Float64Array, node: number): boolean {
  const { start, neighbours, incident, edges } = graph;
  const slots = indices(degree(graph, node)).map((offset) => start[node] + offset);
  const placeOf = (index: number): number => places[neighbours[slots[index]]];
  slots.sort((a, b) => places[neighbours[a]] - places[neighbours[b]]);
  // Costs are relative to standing before every neighbour.
  let [cost, current, least, best] = [0, 0, 0, placeOf(0) - 0.5];
  slots.forEach((slot, index) => {
    const { from, weight } = edges[incident[slot]];
    cost += from === node ? weight : -weight;
    if (placeOf(index) < places[node]) current = cost;
    const following = index + 1 < slots.length ? placeOf(index + 1) : placeOf(index) + 1;
    if (following > placeOf(index) && cost < least) [least, best] = [cost, (placeOf(index) + following) / 2];
  });
  if (least >= current) return false;
  places[node] = best;
  return true;
}

/**
 * The nodes in an order that few edges run against, and none in a graph without cycles.
 * Among equally good orders it keeps the one that a reader follows, starting from `entries`.
 */
export function flowOrder(graph: Graph, entries: readonly number[]): number[] {
  const places = depthFirstPlaces(graph, entries);
  for (let pass = 0, gained = true; gained && pass < SIFTING_PASSES; pass++) {
    gained = false;
    const backwards = graph.edges.filter(({ from, to }) => places[from] > places[to]);
    for (const node of new Set(backwards.flatMap(({ from, to }) => [from, to]))) {
      if (sift(graph, places, node)) gained = true;
    }
  }
  return indices(graph.count).sort((a, b) => places[a] - places[b]);
}
