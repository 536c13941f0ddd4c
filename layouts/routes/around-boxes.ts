import { AXES, boxAround, type BoundingBox } from '../../src/geometry/box';
import { distance, vec, type Vec3 } from '../../src/geometry/vector';

type Obstacle = Pick<BoundingBox, 'min' | 'max'>;

/** The way is sought first with room to spare, then through narrower gaps. */
const CLEARANCES = [0.25, 0.01];

const holds = ({ min, max }: Obstacle, point: Vec3): boolean =>
  AXES.every((k) => min[k] < point[k] && point[k] < max[k]);

/** The slab test. */
function blocks({ min, max }: Obstacle, from: Vec3, to: Vec3): boolean {
  let [enter, leave] = [0, 1];
  for (const axis of AXES) {
    const step = to[axis] - from[axis];
    if (step === 0 && (from[axis] <= min[axis] || from[axis] >= max[axis])) return false;
    if (step === 0) continue;
    const [near, far] = [(min[axis] - from[axis]) / step, (max[axis] - from[axis]) / step];
    enter = Math.max(enter, Math.min(near, far));
    leave = Math.min(leave, Math.max(near, far));
  }
  return enter < leave;
}

/** The corners of the grown box, and the middles of its edges and faces. */
function pointsAround({ min, max }: Obstacle, clearance: number): Vec3[] {
  const [xs, ys, zs] = AXES.map((k) => [min[k] - clearance, (min[k] + max[k]) / 2, max[k] + clearance]);
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => vec(x, y, z))));
}

/** A* over points that see each other. The first point is the start, the second the goal. */
function search(points: Vec3[], obstacles: Obstacle[]): Vec3[] | undefined {
  const [start, goal] = points;
  const best = new Map<Vec3, { length: number; before?: Vec3 }>([[start, { length: 0 }]]);
  const lengthTo = (point: Vec3): number => best.get(point)?.length ?? Infinity;
  const estimate = (point: Vec3): number => lengthTo(point) + distance(point, goal);
  for (const open = new Set(points); ;) {
    const at = [...open].reduce((a, b) => (estimate(b) < estimate(a) ? b : a));
    if (!best.has(at)) return undefined;
    if (at === goal) break;
    open.delete(at);
    for (const next of open) {
      const length = lengthTo(at) + distance(at, next);
      if (length < lengthTo(next) && !obstacles.some((box) => blocks(box, at, next)))
        best.set(next, { length, before: at });
    }
  }
  const path: Vec3[] = [];
  for (let at: Vec3 | undefined = goal; at; at = best.get(at)?.before) path.unshift({ ...at });
  return path;
}

/** A short way past the boxes, leaving out those that hold an end. Straight if they wall an end in. */
export function detour(start: Vec3, end: Vec3, boxes: readonly Obstacle[]): Vec3[] {
  const obstacles = boxes.filter((box) => !holds(box, start) && !holds(box, end));
  const ends = [{ ...start }, { ...end }];
  const inTheWay = obstacles.filter((box) => blocks(box, start, end));
  if (inTheWay.length === 0) return ends;
  const whole = boxAround(obstacles.flatMap(({ min, max }) => [min, max]));
  for (const near of [[...inTheWay, whole], obstacles]) {
    for (const clearance of CLEARANCES) {
      const turns = near.flatMap((box) => pointsAround(box, clearance));
      const path = search(
        [...ends, ...turns.filter((point) => !obstacles.some((box) => holds(box, point)))],
        obstacles,
      );
      if (path) return path;
    }
  }
  return ends;
}
