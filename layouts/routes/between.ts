import {
  GOLDEN_ANGLE,
  add,
  addScaled,
  clamp,
  cross,
  distance,
  length,
  lerp,
  normalize,
  perpendicular,
  scale,
  subtract,
  vec,
} from '../../src/geometry/vector';
import type { Vec3 } from '../types';
import { FLAT_FAN, CURVE_STEP, type Router, type Strand } from './router';
import { bezier, roundCorners } from './curves';
import { detour } from './detour';
import { departure, withAnchors, type End } from './ends';

/** The control points of a curve between two ends, with its middle moved by `fan`. */
function controlsOf({ gap }: Router, start: End, end: End, fan: Vec3): Vec3[] {
  const [from, to] = [departure(start, end.point), departure(end, start.point)];
  const [early, late] = [0.3, 0.7].map((share) => add(lerp(from, to, share), fan));
  const handle = clamp(0.45 * distance(from, to), 0.6 * gap, 1.5 * gap);
  const controls = [departure(start, early), early, late, departure(end, late)];
  if (start.tie) controls.splice(1, 0, addScaled(from, start.tie.heading, handle));
  if (end.tie) controls.splice(-1, 0, addScaled(to, end.tie.heading, handle));
  return controls;
}

function fanOffset({ gap }: Router, { index, count }: Strand, chord: Vec3, side: Vec3): Vec3 {
  const pitch = clamp(0.15 * length(chord), 0.5 * gap, 0.9 * gap);
  if (count <= FLAT_FAN) return scale(side, (index - (count - 1) / 2) * pitch);
  const radius = 2 * pitch * Math.sqrt((index + 0.5) / count);
  const angle = index * GOLDEN_ANGLE;
  return addScaled(
    scale(side, radius * Math.cos(angle)),
    cross(normalize(chord), side),
    radius * Math.sin(angle),
  );
}

/** Parallel links would all take the same way round, so each is moved aside as far as there is room. */
function fanOut(router: Router, corners: Vec3[], fan: Vec3): Vec3[] {
  const bent = corners.length > 2 ? corners : [corners[0], lerp(corners[0], corners[1], 0.5), corners[1]];
  for (let share = 0.7; share > 0.05; share /= 2) {
    const moved = bent.map((point, index) =>
      index % (bent.length - 1) === 0 ? point : addScaled(point, fan, share),
    );
    if (router.obstacles.isClear(moved)) return moved;
  }
  return corners;
}

/** Turns the free ends of a detour to face the way that it goes, and rounds its corners. */
function finish(router: Router, start: End, corners: Vec3[], end: End): Vec3[] {
  const last = corners.length - 1;
  if (last > 1) {
    const [from, to] = [departure(start, corners[1]), departure(end, corners[last - 1])];
    if (router.obstacles.isClear([from, corners[1]])) corners[0] = from;
    if (router.obstacles.isClear([corners[last - 1], to])) corners[last] = to;
  }
  return roundCorners(router, withAnchors(start, corners, end));
}

/** A straight line if it can be, else a single curve, else a way around whatever is between the ends. */
export function between(router: Router, start: End, end: End, strand: Strand): Vec3[] {
  const chord = subtract(end.point, start.point);
  const side = perpendicular(chord, vec(0, 0, 1));
  const fan = fanOffset(router, strand, chord, side);
  const plain =
    strand.count === 1 && !start.tie && !end.tie
      ? [departure(start, end.point), departure(end, start.point)]
      : bezier(controlsOf(router, start, end, fan), CURVE_STEP);
  if (router.obstacles.isClear(plain)) return withAnchors(start, plain, end);
  const corners = detour(router, plain[0], plain[plain.length - 1]);
  if (!corners) return withAnchors(start, plain, end);
  return finish(router, start, strand.count > 1 ? fanOut(router, corners, fan) : corners, end);
}
