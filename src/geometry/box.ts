import { add, lerp, scale, subtract, vec, type Vec3 } from './vector';

export interface BoundingBox {
  min: Vec3;
  max: Vec3;
  center: Vec3;
  size: Vec3;
}

export const AXES = ['x', 'y', 'z'] as const;

export function boxAt(center: Vec3, size: Vec3): BoundingBox {
  const half = scale(size, 0.5);
  return { min: subtract(center, half), max: add(center, half), center: { ...center }, size: { ...size } };
}

/** An empty box at the origin when there are no points. */
export function boxAround(points: Iterable<Vec3>): BoundingBox {
  const min = vec(Infinity, Infinity, Infinity);
  const max = vec(-Infinity, -Infinity, -Infinity);
  for (const { x, y, z } of points) {
    if (x < min.x) min.x = x;
    if (y < min.y) min.y = y;
    if (z < min.z) min.z = z;
    if (x > max.x) max.x = x;
    if (y > max.y) max.y = y;
    if (z > max.z) max.z = z;
  }
  if (min.x > max.x) return boxAt(vec(0, 0, 0), vec(0, 0, 0));
  return { min, max, center: lerp(min, max, 0.5), size: subtract(max, min) };
}

/** Whether the boxes come within `margin` of each other on every axis. */
export function boxesMeet(a: BoundingBox, b: BoundingBox, margin = 0): boolean {
  return AXES.every((axis) => a.min[axis] <= b.max[axis] + margin && b.min[axis] <= a.max[axis] + margin);
}
