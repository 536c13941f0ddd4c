import { alignToAxes } from '../space/principal-axes';
import { degree, type Graph } from './graph';
import { seededRandom, shuffle, type Random } from './random';

const PIVOTS = 56;
/** Up to this many nodes, every node is a pivot. */
const EXACT = 64;
const EPOCHS = 18;
const LAST_STEP = 0.05;

/** For node i and pivot p, at i * nodes.length + p: their distance in hops, and how much it matters. */
interface Pivots {
  nodes: Int32Array;
  hops: Float32Array;
  weights: Float32Array;
  longest: number;
}

/** Fills `hops` by breadth-first search. What cannot be reached lies one hop past all that can. */
function countHops({ start, neighbours }: Graph, source: number, hops: Int32Array, queue: Int32Array): void {
  hops.fill(-1);
  hops[source] = 0;
  queue[0] = source;
  let length = 1;
  for (let head = 0; head < length; head++) {
    const node = queue[head];
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const next = neighbours[slot];
      if (hops[next] >= 0) continue;
      hops[next] = hops[node] + 1;
      queue[length++] = next;
    }
  }
  const beyond = Math.max(hops[queue[length - 1]] + 1, 2);
  if (length < hops.length)
    for (let node = 0; node < hops.length; node++) if (hops[node] < 0) hops[node] = beyond;
}

/** An index drawn with a chance in proportion to its entry. */
function draw(chances: Int32Array, random: Random): number {
  let total = 0;
  for (let index = 0; index < chances.length; index++) total += chances[index];
  let index = 0;
  for (let left = random() * total - chances[0]; left >= 0; left -= chances[index]) index++;
  return index;
}

/** Each pivot stands in for the nodes nearest to it: Ortmann, Klimenta and Brandes, "A Sparse Stress Model". */
function choosePivots(graph: Graph, random: Random): Pivots {
  const { count } = graph;
  const nodes = new Int32Array(count <= EXACT ? count : PIVOTS);
  const width = nodes.length;
  const hops = new Float32Array(count * width);
  const nearest = new Int32Array(count).fill(count);
  const [region, fromPivot, queue] = [0, 1, 2].map(() => new Int32Array(count));
  let longest = 1;
  for (let pivot = 0; pivot < width; pivot++) {
    nodes[pivot] = width === count ? pivot : draw(nearest, random);
    countHops(graph, nodes[pivot], fromPivot, queue);
    for (let node = 0; node < count; node++) {
      const distance = (hops[node * width + pivot] = fromPivot[node]);
      if (distance > longest) longest = distance;
      if (distance >= nearest[node]) continue;
      nearest[node] = distance;
      region[node] = pivot;
    }
  }
  const within = new Int32Array((longest + 1) * width);
  for (let node = 0; node < count; node++) within[nearest[node] * width + region[node]]++;
  for (let slot = width; slot < within.length; slot++) within[slot] += within[slot - width];
  const weights = new Float32Array(hops.length);
  for (let slot = 0; slot < hops.length; slot++) {
    const distance = hops[slot];
    if (distance > 1)
      weights[slot] = within[(distance >> 1) * width + (slot % width)] / (distance * distance);
  }
  return { nodes, hops, weights, longest };
}

/** Moves `node` by `share` of what it would take to stand `distance` from `other`. */
function nudge(points: Float64Array, node: number, other: number, distance: number, share: number): void {
  const dx = points[3 * node] - points[3 * other];
  const dy = points[3 * node + 1] - points[3 * other + 1];
  const dz = points[3 * node + 2] - points[3 * other + 2];
  const length = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9;
  const move = (share * (distance - length)) / length;
  points[3 * node] += move * dx;
  points[3 * node + 1] += move * dy;
  points[3 * node + 2] += move * dz;
}

function relax(
  graph: Graph,
  pivots: Pivots,
  points: Float64Array,
  node: number,
  step: number,
  random: Random,
): void {
  const { start, neighbours } = graph;
  const { nodes, hops, weights } = pivots;
  const width = nodes.length;
  const first = Math.floor(random() * width);
  for (let turn = 0, pivot = first; turn < width; turn++, pivot = pivot + 1 === width ? 0 : pivot + 1) {
    const slot = node * width + pivot;
    if (weights[slot] > 0)
      nudge(points, node, nodes[pivot], hops[slot], Math.min(weights[slot] * step, 1) / 2);
  }
  for (let slot = start[node]; slot < start[node + 1]; slot++) {
    const next = neighbours[slot];
    nudge(points, node, next, 1, Math.min(step, 1) / 2);
    if (width === graph.count) continue;
    // Pivots cannot tell the leaves of a hub apart, so each also keeps away from one of the others.
    const others = degree(graph, next);
    const sibling = neighbours[start[next] + Math.floor(random() * others)];
    if (sibling !== node) nudge(points, node, sibling, 2, Math.min((step * Math.min(others, 8)) / 4, 1) / 4);
  }
}

/**
 * Points whose distances match the hop counts, with the widest spread along x and the least along z.
 * The method is Zheng, Pawar and Goodman's "Graph Drawing by Stochastic Gradient Descent".
 * `depth` is the share of z that outlasts each pass: 1 for a solid drawing, 0 for a flat one.
 */
export function embed(graph: Graph, seed: number, depth: number): Float64Array {
  const random = seededRandom(seed);
  const pivots = choosePivots(graph, random);
  const points = new Float64Array(3 * graph.count).map(() => random() * pivots.longest);
  const order = new Int32Array(graph.count).map((_, node) => node);
  const firstStep = pivots.longest ** 2;
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (epoch / (EPOCHS - 1));
    // The first passes keep all three axes, which lets a drawing untangle before it is pressed flat.
    if (depth < 1 && epoch >= EPOCHS / 3) {
      if (epoch === EPOCHS / 3) alignToAxes(points);
      for (let z = 2; z < points.length; z += 3) points[z] *= depth;
    }
    shuffle(order, random);
    for (let turn = 0; turn < order.length; turn++) relax(graph, pivots, points, order[turn], step, random);
  }
  alignToAxes(points);
  return points;
}
