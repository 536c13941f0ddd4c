import { FLAT_LIMIT, volumeBudget, type Arrange, type Bodies, type Planner, type Room } from './arrangement';
import { degree, type Graph } from './graph/graph';
import { embed } from './graph/stress';
import { planParts } from './parts';
import { boundsOf, recenter, total } from './space/boxes';
import { spreadAlong } from './space/principal-axes';
import { biggestFirst, settle } from './space/settle';
import { along, AXES, clamp, setVec, vec } from './space/vector';
import { BEARINGS, headingOf } from './view/camera';
import { SLOPE } from './view/screen';

/** Outliers are drawn in to about this many standard deviations, so that they do not decide the framing. */
const REACH = 2.4;
/** A cloud's volume over that of its cells. */
const TIGHT = 3.5;
const PUSHES = 24;
/** A cloud is seen through its whole depth, so it needs more air than floors do. */
const LOOSENESS = 45;

/** Winds a drawing that is one long thread into a spiral. */
function coil(points: Float64Array): void {
  const { center, extent } = boundsOf(points);
  const thickness = Math.min(4 * spreadAlong(points, 1), points.length / 3 / extent.x);
  if (extent.x < 7 || spreadAlong(points, 0) < 5 * spreadAlong(points, 1)) return;
  const growth = (thickness + 1) / (2 * Math.PI);
  for (let slot = 0; slot < points.length; slot += 3) {
    const fromEnd = center.x + extent.x / 2 - points[slot];
    const angle = Math.sqrt((2 * fromEnd) / growth + Math.PI ** 2);
    const [aside, depth] = [1, 2].map(
      (axis) => (thickness * Math.tanh(points[slot + axis] / (thickness + 1e-9))) / 2,
    );
    const radius = growth * angle + aside;
    points.set([radius * Math.cos(angle), radius * Math.sin(angle), depth - 0.4 * growth * angle], slot);
  }
  recenter(points, new Float64Array(points.length));
}

/** Pushes overlapping cells apart in the x-y plane, both giving way, which keeps the shape better than settling. */
function pushApart(points: Float64Array, cells: Float64Array): void {
  for (let push = 0, moved = true; moved && push < PUSHES; push++) {
    moved = false;
    for (let a = 0; a < points.length; a += 3) {
      for (let b = a + 3; b < points.length; b += 3) {
        const dx = points[b] - points[a];
        const dy = points[b + 1] - points[a + 1];
        const apart =
          2 * Math.max(Math.abs(dx) / (cells[a] + cells[b]), Math.abs(dy) / (cells[a + 1] + cells[b + 1]));
        if (apart >= 1) continue;
        const share = 0.52 * Math.min(1 / apart - 0.97, 2);
        points[a] -= share * dx;
        points[b] += share * dx;
        points[a + 1] -= share * dy;
        points[b + 1] += share * dy;
        moved = true;
      }
    }
  }
}

/** A small graph is spaced as the camera will see it. Depth runs along the lines of sight, so it hides nothing. */
function spaceForView(shape: Float64Array, { sizes, cells }: Bodies, room: Room): Float64Array {
  const count = shape.length / 3;
  const [wide, high] = [0, 1].map((axis) => total(cells, [axis]) / count);
  const side = 1.15 * Math.sqrt(wide * high);
  const { extent } = boundsOf(shape);
  const stretch = Math.sqrt(clamp(room.width / room.height / ((extent.x + 1) / (extent.y + 1)), 0.7, 1.6));
  const scales = [side * stretch, side / stretch, 0];
  const points = shape.map((value, slot) => value * scales[slot % 3]);
  pushApart(points, cells);
  settle(points, cells, { freedom: () => [0, 1] });
  const size = recenter(points, cells);
  if (!room.spare || count < 4) return points;

  const sight = headingOf(BEARINGS.upright);
  const distance = (0.55 * Math.max(size.y, (size.x * room.height) / room.width)) / SLOPE;
  const depth = (0.5 * Math.min(size.x, size.y)) / Math.max(extent.z, 0.3);
  for (let node = 0; node < count; node++) {
    const nearer = shape[3 * node + 2] * depth;
    const shrink = 1 - nearer / distance;
    setVec(
      points,
      node,
      along(vec(points[3 * node] * shrink, points[3 * node + 1] * shrink, 0), sight, nearer),
    );
  }
  settle(
    points,
    sizes.map((length) => Math.max(length, 1) + room.gap),
    { freedom: () => [0, 1] },
  );
  return points;
}

function spaceInDepth(graph: Graph, shape: Float64Array, bodies: Bodies, room: Room): Float64Array {
  const spreads = AXES.map((axis) => spreadAlong(shape, axis) + 1e-9);
  const widen = [1, Math.max(1, spreads[0] / spreads[1] / 1.7), Math.max(1, spreads[0] / spreads[2] / 8)];
  const points = shape.map((value, slot) => {
    const limit = REACH * spreads[slot % 3];
    return (widen[slot % 3] * value) / (1 + (value / limit) ** 4) ** 0.25;
  });
  const { x, y, z } = boundsOf(points).extent;
  const volume = 0.68 * volumeBudget(bodies, room, LOOSENESS);
  const scale = Math.cbrt(volume / (x * y * Math.max(z, 0.05 * x)));
  points.forEach((value, slot) => (points[slot] = value * scale));
  // Among equals, hubs keep their places: moving one strains more edges.
  const side = (node: number): number => Math.floor(Math.log2(bodies.cells[3 * node]) * 2);
  const order = biggestFirst(bodies.cells).sort(
    (a, b) => side(b) - side(a) || degree(graph, b) - degree(graph, a),
  );
  // A tight crowd fits only on a lattice. Settled freely, it jams and spills far outside.
  const lattice = volume < TIGHT * total(bodies.cells, AXES) ? 1 + room.gap : undefined;
  settle(points, bodies.cells, { freedom: () => AXES, order, lattice });
  return points;
}

function planPart(graph: Graph, seed: number, flat: boolean): Arrange {
  const shape = embed(graph, seed, flat ? 0.7 : 1);
  coil(shape);
  if (flat) return (bodies, room) => spaceForView(shape, bodies, room);
  return (bodies, room) => spaceInDepth(graph, shape, bodies, room);
}

/** Distances that follow the number of connections between nodes. */
export const planForces: Planner = (group, { seed }) =>
  planParts({ ...group, levelMates: [] }, ({ graph }) => planPart(graph, seed, graph.count <= FLAT_LIMIT));
