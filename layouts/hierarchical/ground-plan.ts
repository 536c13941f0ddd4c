import { degree, peel, type Graph } from '../graph/graph';
import { embed } from '../graph/stress';
import { spreadEvenly } from '../space/bisect';
import { GOLDEN_ANGLE } from '../space/vector';

const ROUNDS = 3;
const SMOOTHINGS = 3;

/** Draws each point towards its neighbours. A hub cannot be near all of its own, so it pulls less. */
function smooth(graph: Graph, points: Float64Array): Float64Array {
  const { count, start, neighbours } = graph;
  const next = new Float64Array(points.length);
  for (let node = 0; node < count; node++) {
    let [x, y, weights] = [0.3 * points[3 * node], 0.3 * points[3 * node + 1], 0.3];
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const other = neighbours[slot];
      const weight = 1 / Math.sqrt(degree(graph, other));
      x += weight * points[3 * other];
      y += weight * points[3 * other + 1];
      weights += weight;
    }
    next[3 * node] = x / weights;
    next[3 * node + 1] = y / weights;
  }
  return next;
}

/**
 * A point of the x-y plane for each node, near those of its neighbours: the graph as seen from above.
 * Only the order of the points matters. A new leaf moves none of them.
 */
export function groundPlan(graph: Graph, seed: number): Float64Array {
  const { core, hanging } = peel(graph);
  const areas = core.nodes.map(() => 1);
  const side = Math.sqrt(areas.length);
  let corePoints = embed(core.graph, seed, 0);
  for (let round = 0; round < ROUNDS; round++) {
    corePoints = spreadEvenly(corePoints, areas, 1.5 * side, side / 1.5);
    for (let pass = 0; pass < SMOOTHINGS; pass++) corePoints = smooth(core.graph, corePoints);
  }
  const points = new Float64Array(3 * graph.count);
  core.nodes.forEach((node, index) => points.set(corePoints.subarray(3 * index, 3 * index + 2), 3 * node));

  // A tree's nodes circle their stem, closer at each fork, so that branches keep together.
  const stems = new Int32Array(graph.count).fill(-1);
  for (const { node, stem } of hanging) stems[node] = stem;
  const branches = new Int32Array(graph.count);
  const turns = stems.map((stem) => (stem < 0 ? 0 : branches[stem]++));
  const radii = new Float64Array(graph.count).fill(0.5);
  for (const { node, stem } of hanging) {
    const radius = radii[stem] * (1 - 0.5 / Math.sqrt(turns[node] + 1));
    points[3 * node] = points[3 * stem] - radius * Math.cos(turns[node] * GOLDEN_ANGLE);
    points[3 * node + 1] = points[3 * stem + 1] + radius * Math.sin(turns[node] * GOLDEN_ANGLE);
    radii[node] = Math.max(0.3 * radii[stem], 1e-9);
  }
  return points;
}
