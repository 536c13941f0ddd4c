import {
  along,
  clamp,
  cross,
  distance,
  GOLDEN_ANGLE,
  minus,
  mix,
  norm,
  perpendicular,
  scaled,
  unit,
  vec,
} from '../space/vector';
import type { Vec3 } from '../types';
import { FLAT_FAN, isClear, type Course, type Strand } from './course';
import { bezier, roundCorners } from './curves';
import { detour } from './detour';
import { departure, withAnchors, type End } from './ends';

/** How far a curve's two middle control points may swing aside, in node spacings, the gentlest first. */
const SWINGS = [0.35, 0.75, 1.3, 2.1, 3.2, 4.6, 6.5]
  .flatMap((far) => [far, -far])
  .flatMap((far) => [
    { first: far, second: far },
    { first: far, second: 0.15 * far },
    { first: 0.15 * far, second: far },
    ...(Math.abs(far) < 2.5 ? [{ first: far, second: -far }] : []),
  ])
  .map(({ first, second }) => ({
    first,
    second,
    price: 0.4 + 0.6 * (Math.abs(first) + Math.abs(second)) + 0.35 * Math.abs(first - second),
  }))
  .sort((a, b) => a.price - b.price);

/** Curves are judged at this coarser angle between segments. */
const DRAFT_STEP = 0.45;

/** The control points of a curve between two ends, with the middle two moved by `first` and `second`. */
function controlsOf({ gap }: Course, start: End, end: End): (first: Vec3, second: Vec3) => Vec3[] {
  const [from, to] = [departure(start, end.point), departure(end, start.point)];
  const [near, far] = [mix(from, to, 0.3), mix(from, to, 0.7)];
  const handle = clamp(0.45 * distance(from, to), 0.6 * gap, 1.5 * gap);
  return (first, second) => {
    const early = along(near, first);
    const late = along(far, second);
    const controls = [departure(start, early), early, late, departure(end, late)];
    if (start.tie) controls.splice(1, 0, along(from, start.tie.heading, handle));
    if (end.tie) controls.splice(-1, 0, along(to, end.tie.heading, handle));
    return controls;
  };
}

function fanOffset({ gap }: Course, { index, count }: Strand, chord: Vec3, side: Vec3): Vec3 {
  const pitch = clamp(0.15 * norm(chord), 0.5 * gap, 0.9 * gap);
  if (count <= FLAT_FAN) return scaled(side, (index - (count - 1) / 2) * pitch);
  const radius = 2 * pitch * Math.sqrt((index + 0.5) / count);
  const angle = index * GOLDEN_ANGLE;
  return along(scaled(side, radius * Math.cos(angle)), cross(unit(chord), side), radius * Math.sin(angle));
}

/** Of the plain curve and its swings to either side, the one that is clear in space and crosses least on screen. */
function bestCurve(
  course: Course,
  start: End,
  end: End,
  plain: Vec3[],
  fan: Vec3,
  side: Vec3,
): Vec3[] | undefined {
  const { sight, step } = course;
  let best = isClear(course, plain) ? plain : undefined;
  if (!sight) return best;
  let least = best ? sight.cost(best) : Infinity;
  const spacing = 1 + course.gap;
  // A short link cannot swing far without looking like a mistake.
  const length = distance(start.point, end.point) / spacing;
  const stiffness = course.stiffness * clamp(4 / length, 0.3, 2);
  const controlsFor = controlsOf(course, start, end);
  for (const { first, second, price } of SWINGS) {
    if (price * stiffness >= least) break;
    if (Math.max(Math.abs(first), Math.abs(second)) > 1.4 + 0.45 * length) continue;
    const controls = controlsFor(along(fan, side, first * spacing), along(fan, side, second * spacing));
    const cost = price * stiffness + sight.cost(bezier(controls, DRAFT_STEP, 4), least - price * stiffness);
    if (cost >= least) continue;
    const path = bezier(controls, step);
    if (isClear(course, path)) [best, least] = [path, cost];
  }
  return best;
}

/** Parallel links would all take the same way round, so each is moved aside as far as there is room. */
function fanOut(course: Course, corners: Vec3[], fan: Vec3): Vec3[] {
  const bent = corners.length > 2 ? corners : [corners[0], mix(corners[0], corners[1], 0.5), corners[1]];
  for (let share = 0.7; share > 0.05; share /= 2) {
    const moved = bent.map((point, index) =>
      index % (bent.length - 1) === 0 ? point : along(point, fan, share),
    );
    if (isClear(course, moved)) return moved;
  }
  return corners;
}

/** Turns the free ends of a detour to face the way that it goes, and rounds its corners. */
function finish(course: Course, start: End, corners: Vec3[], end: End): Vec3[] {
  const last = corners.length - 1;
  if (last > 1) {
    const [from, to] = [departure(start, corners[1]), departure(end, corners[last - 1])];
    if (isClear(course, [from, corners[1]])) corners[0] = from;
    if (isClear(course, [corners[last - 1], to])) corners[last] = to;
  }
  return roundCorners(course, withAnchors(start, corners, end));
}

/** A straight line if it can be, else a single curve, else a way around whatever is between the ends. */
export function between(course: Course, start: End, end: End, strand: Strand): Vec3[] {
  const chord = minus(end.point, start.point);
  const side = perpendicular(chord, course.sight?.eye.back ?? vec(0, 0, 1));
  const fan = fanOffset(course, strand, chord, side);
  const plain =
    strand.count === 1 && !start.tie && !end.tie
      ? [departure(start, end.point), departure(end, start.point)]
      : bezier(controlsOf(course, start, end)(fan, fan), course.step);
  const curve = bestCurve(course, start, end, plain, fan, side);
  if (curve) {
    course.sight?.take(curve);
    return withAnchors(start, curve, end);
  }
  const corners = detour(course, plain[0], plain[plain.length - 1]);
  if (!corners) return withAnchors(start, plain, end);
  return finish(course, start, strand.count > 1 ? fanOut(course, corners, fan) : corners, end);
}
