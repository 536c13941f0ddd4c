/** All the links that run one way between two nodes. */
export interface Edge {
  from: number;
  to: number;
  weight: number;
  span: number;
  /** None of its links has a direction. */
  undirected?: boolean;
}

/** Node i meets `neighbours[k]` by `edges[incident[k]]`, for k from `start[i]` to `start[i + 1] - 1`. */
export interface Graph {
  count: number;
  edges: readonly Edge[];
  start: Int32Array;
  neighbours: Int32Array;
  incident: Int32Array;
}

/** A subgraph, whose node i is `nodes[i]` of the whole. */
export interface Part {
  nodes: number[];
  graph: Graph;
}

export function indices(count: number): number[] {
  const list = [];
  for (let index = 0; index < count; index++) list.push(index);
  return list;
}

export const degree = ({ start }: Graph, node: number): number => start[node + 1] - start[node];

export function buildGraph(count: number, edges: readonly Edge[]): Graph {
  const start = new Int32Array(count + 1);
  for (const { from, to } of edges) {
    start[from + 1]++;
    start[to + 1]++;
  }
  for (let node = 0; node < count; node++) start[node + 1] += start[node];
  const next = start.slice();
  const neighbours = new Int32Array(2 * edges.length);
  const incident = new Int32Array(2 * edges.length);
  edges.forEach(({ from, to }, index) => {
    neighbours[next[from]] = to;
    incident[next[from]++] = index;
    neighbours[next[to]] = from;
    incident[next[to]++] = index;
  });
  return { count, edges, start, neighbours, incident };
}

/** One subgraph for each label from 0 to `partCount - 1`. Nodes labelled -1 are left out. */
function split(graph: Graph, labels: Int32Array, partCount: number): Part[] {
  const nodes = indices(partCount).map((): number[] => []);
  const edges = indices(partCount).map((): Edge[] => []);
  const local = labels.map((label, node) => (label < 0 ? -1 : nodes[label].push(node) - 1));
  for (const edge of graph.edges) {
    const label = labels[edge.from];
    if (label < 0 || label !== labels[edge.to]) continue;
    edges[label].push({ ...edge, from: local[edge.from], to: local[edge.to] });
  }
  return nodes.map((members, label) => ({ nodes: members, graph: buildGraph(members.length, edges[label]) }));
}

/** The connected parts of two nodes or more. */
export function connectedParts(graph: Graph): Part[] {
  const sets = new DisjointSets(graph.count);
  for (const { from, to } of graph.edges) sets.join(from, to);
  const labels = new Int32Array(graph.count).fill(-1);
  let partCount = 0;
  for (let node = 0; node < graph.count; node++) {
    const root = sets.find(node);
    if (root === node) continue;
    if (labels[root] < 0) labels[root] = partCount++;
    labels[node] = labels[root];
  }
  return split(graph, labels, partCount);
}

/**
 * Strips the trees that hang off a graph, leaf by leaf. A new leaf never changes the core that is left,
 * so whatever is worked out from the core stays put while a diagram grows.
 * `hanging` lists each stripped node after the one that it hangs from.
 */
export function peel(graph: Graph): { core: Part; hanging: { node: number; stem: number; edge: Edge }[] } {
  const { count, start, neighbours, incident, edges } = graph;
  const labels = new Int32Array(count);
  const left = labels.map((_, node) => degree(graph, node));
  const hanging = [];
  // Node 0 always stays, so that a tree keeps its root.
  const leaves = indices(count).filter((node) => node > 0 && left[node] === 1);
  for (const node of leaves) {
    if (left[node] !== 1) continue;
    let slot = start[node];
    while (labels[neighbours[slot]] < 0) slot++;
    const stem = neighbours[slot];
    labels[node] = -1;
    hanging.push({ node, stem, edge: edges[incident[slot]] });
    if (--left[stem] === 1 && stem > 0) leaves.push(stem);
  }
  return { core: split(graph, labels, 1)[0], hanging: hanging.reverse() };
}

/** Sets of indices, each known by its lowest one. */
export class DisjointSets {
  private readonly leaders: number[] = [];

  constructor(count: number) {
    for (let index = 0; index < count; index++) this.leaders.push(index);
  }

  find(index: number): number {
    const { leaders } = this;
    while (leaders[index] !== index) {
      leaders[index] = leaders[leaders[index]];
      index = leaders[index];
    }
    return index;
  }

  join(one: number, other: number): void {
    const a = this.find(one);
    const b = this.find(other);
    this.leaders[Math.max(a, b)] = Math.min(a, b);
  }
}
