import { degree, indices, type Graph } from '../graph/graph';

const SWAP_PASSES = 12;
/** A node is tried against this many of those after it, which keeps the time in step with their number. */
const SWAP_REACH = 48;

/** Depth first, so that chains and branches are unbroken; then unconnected nodes by kind. */
export function walkOrder(graph: Graph, kinds: readonly number[]): number[] {
  const seen = new Set<number>();
  for (
    const pending = indices(graph.count)
      .filter((node) => degree(graph, node) > 0)
      .reverse();
    pending.length > 0;
  ) {
    const node = pending.pop()!;
    if (seen.has(node)) continue;
    seen.add(node);
    const next = [...graph.neighbours.subarray(graph.start[node], graph.start[node + 1])];
    for (const other of next.sort((a, b) => degree(graph, b) - degree(graph, a) || b - a))
      pending.push(other);
  }
  return [
    ...seen,
    ...indices(graph.count)
      .filter((node) => !seen.has(node))
      .sort((a, b) => kinds[a] - kinds[b]),
  ];
}

/** Swaps the places of linked nodes for as long as that shortens their edges. `apart` measures between two places. */
export function shorten(graph: Graph, order: number[], apart: (one: number, other: number) => number): void {
  const { start, neighbours, count } = graph;
  const places = new Int32Array(count);
  order.forEach((node, place) => (places[node] = place));
  const gain = (node: number, partner: number): number => {
    let sum = 0;
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const place = places[neighbours[slot]];
      if (neighbours[slot] !== partner) sum += apart(places[node], place) - apart(places[partner], place);
    }
    return sum;
  };
  const linked = order.filter((node) => degree(graph, node) > 0);
  for (let pass = 0, gained = true; gained && pass < SWAP_PASSES; pass++) {
    gained = false;
    linked.forEach((one, index) => {
      for (const other of linked.slice(index + 1, index + 1 + SWAP_REACH)) {
        if (gain(one, other) + gain(other, one) <= 0) continue;
        [places[one], places[other]] = [places[other], places[one]];
        gained = true;
      }
    });
  }
  order.sort((a, b) => places[a] - places[b]);
}
