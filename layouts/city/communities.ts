// The Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008), with a limit to a community's size.

/** Later sweeps move next to nothing. */
const SWEEPS = 4;

/** Node i meets `neighbours[k]` with `weights[k]`, for k from `start[i]` to `start[i + 1] - 1`. */
interface Adjacency {
  start: Int32Array;
  neighbours: Int32Array;
  weights: Float32Array;
}

/** The links between different communities, with each community as a node. */
function adjacencyOf(count: number, ends: Int32Array, strengths: readonly number[]): Adjacency {
  const start = new Int32Array(count + 1);
  for (let at = 0; at < ends.length; at++) if (ends[at] !== ends[at ^ 1]) start[ends[at] + 1]++;
  for (let node = 0; node < count; node++) start[node + 1] += start[node];
  const next = start.slice();
  const [neighbours, weights] = [new Int32Array(start[count]), new Float32Array(start[count])];
  for (let at = 0; at < ends.length; at++) {
    if (ends[at] === ends[at ^ 1]) continue;
    neighbours[next[ends[at]]] = ends[at ^ 1];
    weights[next[ends[at]]++] = strengths[at >> 1];
  }
  return { start, neighbours, weights };
}

/**
 * A label for each node, the same for those of one community. `pairs` holds the two ends of each link, and
 * `strengths` its weight. A node counts as `counts` members. Nodes are visited in `order`, which settles the ties.
 */
export function communities(
  order: readonly number[],
  pairs: readonly number[],
  strengths: readonly number[],
  counts: ArrayLike<number>,
  mostMembers: number,
): Int32Array {
  const count = order.length;
  const labels = new Int32Array(count).map((_, node) => node);
  const ends = Int32Array.from(pairs);
  const [sizes, degrees, pulls] = [0, 1, 2].map(() => new Float64Array(count));
  sizes.set(counts);
  ends.forEach((node, at) => (degrees[node] += strengths[at >> 1]));
  const total = degrees.reduce((sum, degree) => sum + degree, 0);
  const met: number[] = [];

  for (let nodes = order.filter((node) => degrees[node] > 0), before = Infinity; nodes.length < before;) {
    const { start, neighbours, weights } = adjacencyOf(count, ends, strengths);
    const homes = labels.map((_, node) => node);
    const [ownSizes, ownDegrees] = [sizes.slice(), degrees.slice()];
    const move = (node: number): boolean => {
      const home = homes[node];
      sizes[home] -= ownSizes[node];
      degrees[home] -= ownDegrees[node];
      for (let slot = start[node]; slot < start[node + 1]; slot++) {
        const other = homes[neighbours[slot]];
        if (pulls[other] === 0) met.push(other);
        pulls[other] += weights[slot];
      }
      const share = ownDegrees[node] / total;
      let best = home;
      let most = pulls[home] - share * degrees[home];
      for (let other = met.pop(); other !== undefined; other = met.pop()) {
        const gain = pulls[other] - share * degrees[other];
        pulls[other] = 0;
        if (gain <= most + 1e-9 || sizes[other] + ownSizes[node] > mostMembers) continue;
        best = other;
        most = gain;
      }
      homes[node] = best;
      sizes[best] += ownSizes[node];
      degrees[best] += ownDegrees[node];
      return best !== home;
    };
    for (let sweep = 0, moved = true; moved && sweep < SWEEPS; sweep++) {
      moved = false;
      for (const node of nodes) if (move(node)) moved = true;
    }
    for (let node = 0; node < count; node++) labels[node] = homes[labels[node]];
    for (let at = 0; at < ends.length; at++) ends[at] = homes[ends[at]];
    before = nodes.length;
    nodes = nodes.filter((node) => sizes[node] > 0);
  }
  return labels;
}
