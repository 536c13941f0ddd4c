import { FLAT_LIMIT, type Bodies, type Group, type Planner, type Room } from './arrangement';
import { degree, indices, type Graph } from './graph/graph';
import { byKind, embedGroup } from './parts';
import { gather, largest, scatter, total } from './space/boxes';
import { BEARINGS } from './view/camera';

const TURN = 2 * Math.PI;
const SWAP_PASSES = 12;
/** A stack of rings is about this high for its diameter. */
const TALLNESS = 0.6;

/** Depth first, so that chains and branches are unbroken; then unconnected nodes by kind. */
function walkOrder({ graph, kinds }: Group): number[] {
  const seen = new Set<number>();
  const linked = indices(graph.count).filter((node) => degree(graph, node) > 0);
  for (const pending = linked.toReversed(); pending.length > 0;) {
    const node = pending.pop()!;
    if (seen.has(node)) continue;
    seen.add(node);
    const next = [...graph.neighbours.subarray(graph.start[node], graph.start[node + 1])];
    for (const other of next.sort((a, b) => degree(graph, b) - degree(graph, a) || b - a))
      pending.push(other);
  }
  return [
    ...seen,
    ...byKind(
      indices(graph.count).filter((node) => !seen.has(node)),
      kinds,
    ),
  ];
}

/** Swaps pairs of nodes while that shortens the edges, measured around the ring. */
function shorten(graph: Graph, ring: number[]): void {
  const { start, neighbours, count } = graph;
  const places = new Int32Array(count);
  ring.forEach((node, place) => (places[node] = place));
  const strain = (node: number): number => {
    let sum = 0;
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const apart = Math.abs(places[node] - places[neighbours[slot]]);
      sum += Math.min(apart, count - apart);
    }
    return sum;
  };
  const swap = (a: number, b: number): void => void ([places[a], places[b]] = [places[b], places[a]]);
  const linked = ring.filter((node) => degree(graph, node) > 0);
  for (let pass = 0, gained = true; gained && pass < SWAP_PASSES; pass++) {
    gained = false;
    for (const [index, a] of linked.entries()) {
      for (const b of linked.slice(index + 1)) {
        const before = strain(a) + strain(b);
        swap(a, b);
        if (strain(a) + strain(b) < before) gained = true;
        else swap(a, b);
      }
    }
  }
  ring.sort((a, b) => places[a] - places[b]);
}

/** The angles at which each cell clears the one before it, or nothing if they do not close within one turn. */
function anglesAt(radius: number, cells: Float64Array): number[] | undefined {
  const count = cells.length / 3;
  const angles = [0];
  for (let index = 0; index < count; index++) {
    const next = (index + 1) % count;
    const [wide, deep] = [0, 2].map((axis) => (cells[3 * index + axis] + cells[3 * next + axis]) / 2);
    let step = 0;
    for (let round = 0; round < 3; round++) {
      const heading = angles[index] + step / 2;
      const chord = Math.min(wide / Math.abs(Math.cos(heading)), deep / Math.abs(Math.sin(heading)));
      step = 2 * Math.asin(Math.min(1, chord / (2 * radius)));
    }
    angles.push(angles[index] + step);
  }
  return angles[count] <= TURN ? angles.map((angle) => (angle * TURN) / angles[count]) : undefined;
}

/** Whether any two cells overlap from above. Only those near each other on a big ring can. */
function collide(points: Float64Array, cells: Float64Array): boolean {
  for (let a = 0; a < points.length; a += 3) {
    for (let ahead = 3; ahead < Math.min(points.length, 3 * FLAT_LIMIT); ahead += 3) {
      const b = (a + ahead) % points.length;
      const meets = (axis: number): boolean =>
        2 * Math.abs(points[a + axis] - points[b + axis]) < cells[a + axis] + cells[b + axis] - 1e-9;
      if (meets(0) && meets(2)) return true;
    }
  }
  return false;
}

/** The cells in their order on a level ring of at least this radius, clockwise from the back. */
function ringOf(cells: Float64Array, leastRadius: number): Float64Array {
  const points = new Float64Array(cells.length);
  if (cells.length === 3) return points;
  const shortest = Math.min(total(cells, [0]), total(cells, [2]));
  for (let radius = Math.max(leastRadius, shortest / TURN); ; radius *= 1.03) {
    const angles = anglesAt(radius, cells);
    if (!angles) continue;
    for (let index = 0; 3 * index < cells.length; index++) {
      points[3 * index] = radius * Math.sin(angles[index]);
      points[3 * index + 2] = -radius * Math.cos(angles[index]);
    }
    if (!collide(points, cells)) return points;
  }
}

function singleRing(ring: number[], { sizes, cells }: Bodies, { gap }: Room): Float64Array {
  // Seen from above, height takes up depth. Names get only so much room: they can also stand outside the ring.
  const slope = Math.tan((BEARINGS.lying[1] * Math.PI) / 180);
  const seen = cells.map((side, slot) => {
    const least = Math.max(sizes[slot], 1) + gap;
    if (slot % 3 === 2) return Math.max(side, sizes[slot] / 2 + (sizes[slot - 1] + gap) / slope);
    return Math.min(side, least + 1.2 * gap);
  });
  const positions = new Float64Array(cells.length);
  scatter(ringOf(gather(seen, ring), 0), ring, positions);
  return positions;
}

/** Rings of one radius, stacked. `shape` gives each node's height and its bearing from the axis. */
function stackedRings(
  byHeight: number[],
  shape: Float64Array,
  { cells }: Bodies,
  { gap }: Room,
): Float64Array {
  const girth = (node: number): number => Math.max(cells[3 * node], cells[3 * node + 2]);
  const length = byHeight.reduce((sum, node) => sum + girth(node), 0);
  const pitch = (2 * total(cells, [0, 1])) / total(cells, [0]) + gap;
  const ringCount = Math.max(2, Math.round(Math.sqrt((TALLNESS * length) / Math.PI / pitch)));
  const rings = indices(ringCount).map((): number[] => []);
  let passed = 0;
  for (const node of byHeight) {
    rings[Math.min(ringCount - 1, Math.floor((passed * ringCount) / length))].push(node);
    passed += girth(node);
  }
  const bearings = new Float64Array(byHeight.length).map((_, node) =>
    Math.atan2(shape[3 * node + 1], shape[3 * node + 2]),
  );
  const positions = new Float64Array(cells.length);
  const radius = (1.2 * length) / ringCount / TURN;
  const heights = rings.map((ring) => largest(gather(cells, ring)).y);
  const air = Math.max(gap, (2 * radius * TALLNESS - heights.reduce((a, b) => a + b)) / (ringCount - 1));
  let top = 0;
  rings.forEach((ring, index) => {
    if (ring.length === 0) return;
    ring.sort((a, b) => bearings[a] - bearings[b]);
    scatter(ringOf(gather(cells, ring), radius), ring, positions);
    for (const node of ring) positions[3 * node + 1] = top - heights[index] / 2;
    top -= heights[index] + air;
  });
  return positions;
}

/** Neighbours near each other on a level ring, or on a stack of rings. */
export const planCircle: Planner = (group, { seed }) => {
  const { graph } = group;
  if (graph.count <= FLAT_LIMIT) {
    const ring = walkOrder(group);
    shorten(graph, ring);
    return (bodies, room) => singleRing(ring, bodies, room);
  }
  const shape = embedGroup(group, seed, 1);
  const order = indices(graph.count).sort((a, b) => shape[3 * a] - shape[3 * b]);
  return (bodies, room) => stackedRings(order, shape, bodies, room);
};
