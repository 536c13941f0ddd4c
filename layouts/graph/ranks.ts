import { peel, type Graph } from './graph';
import { flowOrder } from './cycles';

/** Longest paths from the top, after which each node slides towards the side where more of its edges are. */
function rankCore(graph: Graph): Int32Array {
  const { count, start, neighbours, incident, edges } = graph;
  const order = flowOrder(graph);
  const places = new Int32Array(count);
  order.forEach((node, place) => (places[node] = place));
  const ranks = new Int32Array(count);
  const slide = (
    node: number,
    choose: (highest: number, lowest: number, downPull: number) => number,
  ): void => {
    let [highest, lowest, downPull] = [-Infinity, Infinity, 0];
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = neighbours[slot];
      const { span, weight } = edges[incident[slot]];
      if (places[other] < places[node]) highest = Math.max(highest, ranks[other] + span);
      else lowest = Math.min(lowest, ranks[other] - span);
      downPull += places[other] < places[node] ? -weight : weight;
    }
    const rank = choose(highest, lowest, downPull);
    if (Number.isFinite(rank)) ranks[node] = rank;
  };
  for (const node of order) slide(node, (highest) => highest);
  for (let round = 0; round < 2; round++) {
    // Ties slide too, which lets a whole chain follow its end.
    for (const node of order.toReversed())
      slide(node, (_, lowest, downPull) => (downPull >= 0 ? lowest : NaN));
    for (const node of order) slide(node, (highest, _, downPull) => (downPull <= 0 ? highest : NaN));
  }
  return ranks;
}

/** Each node's level, from 0 at the top. There are at most `layers` unless that is 0. */
export function assignRanks(graph: Graph, layers: number): Int32Array {
  const { core, hanging } = peel(graph);
  const ranks = new Int32Array(graph.count);
  rankCore(core.graph).forEach((rank, index) => (ranks[core.nodes[index]] = rank));
  for (const { node, stem, edge } of hanging)
    ranks[node] = ranks[stem] + (edge.to === node ? edge.span : -edge.span);
  const top = ranks.reduce((a, b) => Math.min(a, b));
  const levels = ranks.reduce((a, b) => Math.max(a, b)) - top + 1;
  const kept = layers > 0 ? Math.min(layers, levels) : levels;
  return ranks.map((rank) => Math.floor(((rank - top) * kept) / levels));
}
