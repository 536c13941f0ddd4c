import { clamp, distance, dot, lerp, normalize, subtract, vec } from '../../src/geometry/vector';
import type { Vec3 } from '../types';
import { CURVE_STEP, type Router } from './router';

/** The angle by which a path turns at `corner`, in radians. */
function turnAt(before: Vec3, corner: Vec3, after: Vec3): number {
  return Math.acos(
    clamp(dot(normalize(subtract(corner, before)), normalize(subtract(after, corner))), -1, 1),
  );
}

/** A Bézier curve as a polyline that turns by about `step` radians at each point. A straight one has two points. */
export function bezier(controls: readonly Vec3[], step: number): Vec3[] {
  const order = controls.length - 1;
  let turning = 0;
  for (let index = 1; index < order; index++)
    turning += turnAt(controls[index - 1], controls[index], controls[index + 1]);
  const segments = turning < 1e-4 ? 1 : clamp(Math.ceil(turning / step), 2, 28);
  const points = [controls[0]];
  for (let segment = 1; segment < segments; segment++) {
    const share = segment / segments;
    const point = vec(0, 0, 0);
    for (let index = 0, weight = (1 - share) ** order; index <= order; index++) {
      point.x += weight * controls[index].x;
      point.y += weight * controls[index].y;
      point.z += weight * controls[index].z;
      weight *= ((order - index) / (index + 1)) * (share / (1 - share));
    }
    points.push(point);
  }
  points.push(controls[order]);
  return points;
}

/** Replaces each corner that turns by more than a step with the widest bend that is clear. */
export function roundCorners(router: Router, path: readonly Vec3[]): Vec3[] {
  const rounded = [path[0]];
  for (let index = 1; index < path.length - 1; index++) {
    const [before, corner, after] = [path[index - 1], path[index], path[index + 1]];
    let bend = [corner];
    const [back, ahead] = [distance(before, corner), distance(corner, after)];
    const tries = turnAt(before, corner, after) > CURVE_STEP ? 4 : 0;
    for (
      let attempt = 0, cut = Math.min(0.48 * Math.min(back, ahead), router.gap);
      attempt < tries;
      attempt++, cut /= 2.5
    ) {
      const curve = bezier(
        [lerp(corner, before, cut / back), corner, lerp(corner, after, cut / ahead)],
        1.5 * CURVE_STEP,
      );
      if (!router.obstacles.isClear(curve)) continue;
      bend = curve;
      break;
    }
    rounded.push(...bend);
  }
  rounded.push(path[path.length - 1]);
  return rounded;
}
