import { buildGraph, degree, indices, type Edge, type Graph } from './graph';

const SIFTING_PASSES = 4;
/** The most nodes for which the order of the text says something about the flow. */
const WRITTEN_BY_HAND = 72;
/** How much more the first edge counts than the last. */
const EARLY_BONUS = 1.5;

/** The nodes as a depth-first search from each root leaves them. It goes out along the edges whose `end` it is at. */
function postorder(graph: Graph, roots: readonly number[], end: 'from' | 'to'): number[] {
  const { count, start, neighbours, incident, edges } = graph;
  const order: number[] = [];
  const next = start.slice();
  const seen = new Uint8Array(count);
  for (const root of roots) {
    const path = seen[root] ? [] : [root];
    while (path.length > 0) {
      const node = path[path.length - 1];
      seen[node] = 1;
      const slot = next[node]++;
      if (slot === start[node + 1]) order.push(path.pop()!);
      else if (edges[incident[slot]][end] === node && !seen[neighbours[slot]]) path.push(neighbours[slot]);
    }
  }
  return order;
}

/** Reverse postorder from the sources: only edges that close a cycle run backwards. */
function depthFirstPlaces(graph: Graph): Float64Array {
  const targets = new Set(graph.edges.map(({ to }) => to));
  const roots = indices(graph.count).sort((a, b) => Number(targets.has(a)) - Number(targets.has(b)));
  const places = new Float64Array(graph.count);
  postorder(graph, roots, 'from').forEach((node, index) => (places[node] = graph.count - index));
  return places;
}

/** Moves a node to where the least weight of its edges runs backwards. Says whether that was a gain. */
function sift(graph: Graph, weights: number[], places: Float64Array, node: number): boolean {
  const { start, neighbours, incident, edges } = graph;
  const slots = indices(degree(graph, node)).map((offset) => start[node] + offset);
  const placeOf = (index: number): number => places[neighbours[slots[index]]];
  slots.sort((a, b) => places[neighbours[a]] - places[neighbours[b]]);
  // Costs are relative to standing before every neighbour.
  let [cost, current, least, best] = [0, 0, 0, placeOf(0) - 0.5];
  slots.forEach((slot, index) => {
    cost += (edges[incident[slot]].from === node ? 1 : -1) * weights[incident[slot]];
    if (placeOf(index) < places[node]) current = cost;
    const following = index + 1 < slots.length ? placeOf(index + 1) : placeOf(index) + 1;
    if (following > placeOf(index) && cost < least) [least, best] = [cost, (placeOf(index) + following) / 2];
  });
  if (least >= current - 1e-9) return false;
  places[node] = best;
  return true;
}

/** The edges that close no cycle when they are added one by one: the heaviest first, then as they were written. */
function withoutLateEdges({ count, edges }: Graph): Graph {
  const reaches = new Uint8Array(count * count);
  for (let node = 0; node < count; node++) reaches[node * count + node] = 1;
  const kept = edges
    .toSorted((a, b) => b.weight - a.weight)
    .filter(({ from, to }) => {
      if (reaches[to * count + from]) return false;
      for (let before = 0; before < count; before++) {
        if (!reaches[before * count + from] || reaches[before * count + to]) continue;
        for (let after = 0; after < count; after++)
          reaches[before * count + after] |= reaches[to * count + after];
      }
      return true;
    });
  return buildGraph(count, kept);
}

/**
 * The nodes in an order that few edges run against, and none in a graph without cycles.
 * People write the main flow first and its feedback later, so in a small graph early edges count for more.
 */
function orderAll(graph: Graph): number[] {
  const { count, edges } = graph;
  const written = count <= WRITTEN_BY_HAND;
  const weights = edges.map(
    ({ weight }, index) => weight * (written ? 1 + EARLY_BONUS * (1 - index / edges.length) : 1),
  );
  const backwards = (): Edge[] => edges.filter(({ from, to }) => places[from] > places[to]);
  let places = depthFirstPlaces(graph);
  if (written && backwards().length > 0) places = depthFirstPlaces(withoutLateEdges(graph));
  for (let pass = 0, gained = true; gained && pass < SIFTING_PASSES; pass++) {
    gained = false;
    for (const node of new Set(backwards().flatMap(({ from, to }) => [from, to]))) {
      if (sift(graph, weights, places, node)) gained = true;
    }
  }
  return indices(count).sort((a, b) => places[a] - places[b]);
}

/** The order of a hierarchy. Edges without a direction run as they were written, unless that would turn an arrow back. */
export function flowOrder(graph: Graph): number[] {
  const arrows = graph.edges.filter(({ undirected }) => !undirected);
  const asWritten = orderAll(graph);
  if (arrows.length === graph.edges.length) return asWritten;
  const onwardsIn = (order: readonly number[]): Edge[] => {
    const places = new Int32Array(graph.count);
    order.forEach((node, place) => (places[node] = place));
    return arrows.filter(({ from, to }) => places[from] < places[to]);
  };
  const kept = onwardsIn(asWritten).length;
  if (kept === arrows.length) return asWritten;
  const onwards = onwardsIn(orderAll(buildGraph(graph.count, arrows)));
  // Each node is put off until all whose arrows lead to it have come.
  return onwards.length > kept ? postorder(buildGraph(graph.count, onwards), asWritten, 'to') : asWritten;
}
