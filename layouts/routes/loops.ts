// Routes from a box to itself, and to a container that holds it.
import { exitPoint, type PlacedSolid } from '../../src/geometry/placed-solid';
import { addScaled, length, perpendicular, subtract, vec } from '../../src/geometry/vector';
import type { Vec3 } from '../types';
import { FLAT_FAN, CURVE_STEP, type Router, type Strand } from './router';
import { bezier, roundCorners } from './curves';
import { detour } from './detour';
import { departure, withAnchors, type End } from './ends';

const SIDES = [vec(1, 0, 0), vec(-1, 0, 0), vec(0, 1, 0), vec(0, 0, -1), vec(0, 0, 1), vec(0, -1, 0)];

/** The slanted ones pass between the members of a lattice. */
const WAYS_OUT = SIDES.concat(
  SIDES.flatMap(({ x, y, z }) =>
    [0.38, -0.38].map((slant) => addScaled(addScaled(vec(x, y, z), vec(z, x, y), slant), vec(y, z, x), 0.14)),
  ),
);

/** More than any heading can cost. */
const BLOCKED = 1000;

/** From a member to the wall of a container that holds it, straight out if some way is clear. */
export function toWall(router: Router, start: End, container: PlacedSolid, strand: Strand): Vec3[] {
  const origin = start.tie?.anchor ?? start.solid.center;
  const outwards = subtract(origin, container.center);
  const headings = start.tie
    ? [start.tie.heading]
    : length(outwards) > 1e-3
      ? [outwards, ...WAYS_OUT]
      : WAYS_OUT;
  // Parallel links each take another way out.
  let spare = strand.index % FLAT_FAN;
  let found: Vec3[] | undefined;
  for (const heading of headings) {
    const wall = exitPoint(container, origin, heading);
    const from = departure(start, wall);
    if (!router.obstacles.isClear([from, wall])) continue;
    found = [start.tie?.anchor ?? from, wall];
    if (spare-- === 0) break;
  }
  if (found) return found;
  const wall = exitPoint(container, origin, headings[0]);
  const from = departure(start, wall);
  const corners = detour(router, from, wall) ?? [from, wall];
  return roundCorners(router, start.tie ? [start.tie.anchor, ...corners] : corners);
}

/** A loop off the face that the end is tied to, or else on the side of the box where there is most room. */
export function loop(router: Router, end: End, { index, count }: Strand): Vec3[] {
  const { solid, tie } = end;
  const reach = Math.max(0.75 * router.gap, 0.3) * (1 + index / Math.max(count - 1, 2));
  let best: Vec3[] = [];
  let least = Infinity;
  for (let size = reach; size > 0.1 * reach && least >= BLOCKED; size /= 2) {
    for (const heading of tie ? [tie.heading] : SIDES) {
      const side = perpendicular(heading, vec(0, 0, 1));
      const foot = (sign: number): Vec3 =>
        tie ? end.point : exitPoint(solid, solid.center, addScaled(heading, side, 0.45 * sign));
      const tip = (sign: number): Vec3 =>
        addScaled(addScaled(foot(sign), heading, size), side, 0.6 * sign * size);
      const path = bezier([foot(-1), tip(-1), tip(1), foot(1)], CURVE_STEP);
      // One that points at the camera, or away, does not look like a loop.
      const cost = (router.obstacles.isClear(path) ? 0 : BLOCKED) + 2 * Math.abs(heading.z);
      if (cost < least) [best, least] = [path, cost];
      if (least === 0) break;
    }
  }
  return withAnchors(end, best, end);
}
