// The finish of a route that runs in lanes.
import { atDepth, BRIDGE_HEIGHT } from '../../src/geometry/lens';
import {
  addScaled,
  clamp,
  cross,
  distance,
  length,
  lerp,
  normalize,
  subtract,
  type Vec3,
} from '../../src/geometry/vector';
import { LIMITS } from '../modes';

const RADIUS = 0.3;
/** The straight piece that is left at each end, for a head. */
const HEAD = 0.42;
/** The pieces of a rounded corner. */
const STEPS = 4;
/** Half the length of a bridge, and of its ramps. */
const BRIDGE = { deck: 0.11, ramp: 0.26 };

/** Without the points at which the path does not turn. */
export function withoutStraights(path: readonly Vec3[]): Vec3[] {
  const kept = [path[0]];
  for (let index = 1; index < path.length - 1; index++) {
    const arriving = subtract(path[index], kept[kept.length - 1]);
    const leaving = subtract(path[index + 1], path[index]);
    if (length(cross(arriving, leaving)) > 1e-7) kept.push(path[index]);
  }
  kept.push(path[path.length - 1]);
  return kept;
}

export function withRoundCorners(path: readonly Vec3[]): Vec3[] {
  const last = path.length - 1;
  const room = (index: number): number => {
    const run = distance(path[index], path[index + 1]);
    return index === 0 || index === last - 1 ? Math.max(run / 8, run - HEAD) : run / 2;
  };
  const rounded = path.slice(0, 1);
  for (let index = 1; index < last; index++) {
    const corner = path[index];
    const cut = 0.99 * Math.min(RADIUS, room(index - 1), room(index));
    const from = addScaled(corner, normalize(subtract(path[index - 1], corner)), cut);
    const to = addScaled(corner, normalize(subtract(path[index + 1], corner)), cut);
    for (let step = 0; step <= STEPS; step++)
      rounded.push(lerp(lerp(from, corner, step / STEPS), lerp(corner, to, step / STEPS), step / STEPS));
  }
  if (last > 0) rounded.push(path[last]);
  return rounded;
}

interface Upright {
  path: number;
  x: number;
  low: number;
  high: number;
}

/** Rounds the corners. Where a level piece crosses an upright piece of another path, it bridges it. By the usual `lift`, the first view sees it run straight. */
export function finishLanes(paths: readonly (Vec3[] | undefined)[], lift = atDepth): (Vec3[] | undefined)[] {
  const uprights: Upright[] = [];
  // Among more lines than anyone follows, bridges would be most of the points.
  (paths.length > LIMITS.links ? [] : paths).forEach((points, path) =>
    points?.slice(1).forEach((to, index) => {
      const from = points[index];
      if (Math.abs(from.x - to.x) < 1e-6 && from.z === 0 && to.z === 0)
        uprights.push({ path, x: to.x, low: Math.min(from.y, to.y), high: Math.max(from.y, to.y) });
    }),
  );
  const bridged = (path: number, from: Vec3, to: Vec3): Vec3[] => {
    const run = Math.abs(to.x - from.x);
    if (Math.abs(from.y - to.y) > 1e-6 || from.z !== 0 || to.z !== 0 || run < 2 * BRIDGE.deck) return [];
    const heading = normalize(subtract(to, from));
    const places: number[] = [];
    for (const other of uprights) {
      if (other.path === path || other.low >= from.y || from.y >= other.high) continue;
      const place = (other.x - from.x) * heading.x;
      if (place > 0 && place < run) places.push(place);
    }
    if (places.length === 0) return [];
    places.sort((a, b) => a - b);
    const at = (place: number, z: number): Vec3 =>
      lift(addScaled(from, heading, clamp(place, 0.01, run - 0.01)), z);
    return places.flatMap((place, index) => [
      ...(place - (places[index - 1] ?? -Infinity) < 2 * BRIDGE.ramp
        ? []
        : [
            ...(place > BRIDGE.ramp ? [at(place - BRIDGE.ramp, 0)] : []),
            at(place - BRIDGE.deck, BRIDGE_HEIGHT),
          ]),
      ...((places[index + 1] ?? Infinity) - place < 2 * BRIDGE.ramp
        ? []
        : [
            at(place + BRIDGE.deck, BRIDGE_HEIGHT),
            ...(place < run - BRIDGE.ramp ? [at(place + BRIDGE.ramp, 0)] : []),
          ]),
    ]);
  };
  return paths.map((points, path) => {
    if (!points) return undefined;
    const finished: Vec3[] = [];
    withRoundCorners(points).forEach((to, index, rounded) => {
      if (index > 0) for (const point of bridged(path, rounded[index - 1], to)) finished.push(point);
      finished.push(to);
    });
    return finished;
  });
}
