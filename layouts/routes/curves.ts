import { clamp, distance, dot, minus, mix, unit, vec } from '../space/vector';
import type { Vec3 } from '../types';
import { isClear, type Course } from './course';

/** The angle by which a path turns at `corner`, in radians. */
function turnAt(before: Vec3, corner: Vec3, after: Vec3): number {
  return Math.acos(clamp(dot(unit(minus(corner, before)), unit(minus(after, corner))), -1, 1));
}

/** A Bézier curve as a polyline that turns by about `step` radians at each point. A straight one has two points. */
export function bezier(controls: readonly Vec3[], step: number, fewest = 2): Vec3[] {
  const order = controls.length - 1;
  let turning = 0;
  for (let index = 1; index < order; index++)
    turning += turnAt(controls[index - 1], controls[index], controls[index + 1]);
  const segments = turning < 1e-4 ? 1 : clamp(Math.ceil(turning / step), fewest, 28);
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
export function roundCorners(course: Course, path: readonly Vec3[]): Vec3[] {
  const { step } = course;
  const rounded = [path[0]];
  for (let index = 1; index < path.length - 1; index++) {
    const [before, corner, after] = [path[index - 1], path[index], path[index + 1]];
    let bend = [corner];
    const [back, ahead] = [distance(before, corner), distance(corner, after)];
    const tries = turnAt(before, corner, after) > step ? 4 : 0;
    for (let attempt = 0, cut = 0.48 * Math.min(back, ahead); attempt < tries; attempt++, cut /= 2.5) {
      const curve = bezier(
        [mix(corner, before, cut / back), corner, mix(corner, after, cut / ahead)],
        1.5 * step,
      );
      if (!isClear(course, curve)) continue;
      bend = curve;
      break;
    }
    rounded.push(...bend);
  }
  rounded.push(path[path.length - 1]);
  return rounded;
}
