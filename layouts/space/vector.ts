import type { Vec3 } from '../types';

export const AXES = [0, 1, 2] as const;
export const AXIS_NAMES = ['x', 'y', 'z'] as const;
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

/** Halfway between the middle two, if the count is even. It may sort `values`. */
export function median(values: number[]): number {
  if (values.length > 2) values.sort((a, b) => a - b);
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

export const vec = (x: number, y: number, z: number): Vec3 => ({ x, y, z });

/** The vector at `index` of an array that holds x, y, z for each. */
export const vecAt = (array: ArrayLike<number>, index: number): Vec3 =>
  vec(array[3 * index], array[3 * index + 1], array[3 * index + 2]);

export function setVec(array: Float64Array, index: number, { x, y, z }: Vec3): void {
  array[3 * index] = x;
  array[3 * index + 1] = y;
  array[3 * index + 2] = z;
}

/** `from`, moved by `step` taken `times` times. */
export const along = (from: Vec3, step: Vec3, times = 1): Vec3 =>
  vec(from.x + step.x * times, from.y + step.y * times, from.z + step.z * times);

export const minus = (a: Vec3, b: Vec3): Vec3 => vec(a.x - b.x, a.y - b.y, a.z - b.z);
export const scaled = (a: Vec3, factor: number): Vec3 => vec(a.x * factor, a.y * factor, a.z * factor);
export const times = (a: Vec3, b: Vec3): Vec3 => vec(a.x * b.x, a.y * b.y, a.z * b.z);
export const over = (a: Vec3, b: Vec3): Vec3 => vec(a.x / b.x, a.y / b.y, a.z / b.z);
export const mix = (a: Vec3, b: Vec3, share: number): Vec3 => along(a, minus(b, a), share);
export const dot = (a: Vec3, b: Vec3): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(minus(a, b));
export const unit = (a: Vec3): Vec3 => scaled(a, 1 / (norm(a) || 1));

export const cross = (a: Vec3, b: Vec3): Vec3 =>
  vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);

/** A unit vector at right angles to `direction`, and to `other` too unless the two are parallel. */
export function perpendicular(direction: Vec3, other: Vec3): Vec3 {
  const ahead = unit(direction);
  const side = cross(ahead, other);
  if (norm(side) > 1e-3) return unit(side);
  return Math.abs(ahead.x) < 0.9
    ? unit(along(vec(1, 0, 0), ahead, -ahead.x))
    : unit(cross(ahead, vec(0, 0, 1)));
}
