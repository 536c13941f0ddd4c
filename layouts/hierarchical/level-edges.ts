import type { Graph } from '../graph/graph';
import { countCrossings, placesOf, type Rows } from './rows';

const PASSES = 3;
/** Every place in its row is tried for each end, so only a few such edges are seen to. */
const MOST_EDGES = 12;

/** Brings the ends of edges within a rank together, where that is worth the crossings that it adds. */
export function shortenLevelEdges(layered: Rows, graph: Graph, ranks: Int32Array): void {
  const edges = graph.edges.filter(({ from, to }) => ranks[from] === ranks[to]);
  if (edges.length === 0 || edges.length > MOST_EDGES) return;
  const cost = (): number => {
    const places = placesOf(layered);
    const passed = edges.reduce((sum, { from, to }) => sum + Math.abs(places[from] - places[to]), 0);
    return passed + countCrossings(layered, places);
  };
  let least = cost();
  for (let pass = 0, gained = true; gained && pass < PASSES; pass++) {
    gained = false;
    for (const node of new Set(edges.flatMap(({ from, to }) => [from, to]))) {
      const rank = ranks[node];
      const others = layered.rows[rank].filter((slot) => slot !== node);
      for (let place = 0; place <= others.length; place++) {
        const best = layered.rows[rank];
        layered.rows[rank] = others.toSpliced(place, 0, node);
        const price = cost();
        if (price < least) [least, gained] = [price, true];
        else layered.rows[rank] = best;
      }
    }
  }
}
