export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** Points that are each this far round from the last never line up. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export const vec = (x: number, y: number, z: number): Vec3 => ({ x, y, z });
export const copy = (a: Vec3): Vec3 => vec(a.x, a.y, a.z);
export const add = (a: Vec3, b: Vec3): Vec3 => vec(a.x + b.x, a.y + b.y, a.z + b.z);
export const subtract = (a: Vec3, b: Vec3): Vec3 => vec(a.x - b.x, a.y - b.y, a.z - b.z);
export const scale = (a: Vec3, factor: number): Vec3 => vec(a.x * factor, a.y * factor, a.z * factor);
export const addScaled = (a: Vec3, b: Vec3, factor: number): Vec3 =>
  vec(a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor);
export const multiply = (a: Vec3, b: Vec3): Vec3 => vec(a.x * b.x, a.y * b.y, a.z * b.z);
export const divide = (a: Vec3, b: Vec3): Vec3 => vec(a.x / b.x, a.y / b.y, a.z / b.z);
export const dot = (a: Vec3, b: Vec3): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 =>
  vec(a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t);

export const cross = (a: Vec3, b: Vec3): Vec3 =>
  vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);

/** The zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return size === 0 ? vec(0, 0, 0) : vec(a.x / size, a.y / size, a.z / size);
}

/** A unit vector at right angles to `direction`, and to `other` too unless the two are parallel. */
export function perpendicular(direction: Vec3, other: Vec3): Vec3 {
  const ahead = normalize(direction);
  const side = cross(ahead, other);
  if (length(side) > 1e-3) return normalize(side);
  return normalize(
    Math.abs(ahead.x) < 0.9 ? addScaled(vec(1, 0, 0), ahead, -ahead.x) : cross(ahead, vec(0, 0, 1)),
  );
}

/** The vector at `index` of an array that holds x, y, z for each. */
export const vecAt = (array: ArrayLike<number>, index: number): Vec3 =>
  vec(array[3 * index], array[3 * index + 1], array[3 * index + 2]);

export function setVec(array: Float32Array | Float64Array, index: number, { x, y, z }: Vec3): void {
  array[3 * index] = x;
  array[3 * index + 1] = y;
  array[3 * index + 2] = z;
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.min(most, Math.max(least, value));

/** The origin when there are no points. */
export function average(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, vec(0, 0, 0)), 1 / Math.max(1, points.length));
}

export function pathLength(points: readonly Vec3[]): number {
  let total = 0;
  for (let i = 1; i < points.length; i++) total += distance(points[i - 1], points[i]);
  return total;
}

/** To the nearest 1 / `steps`, and never negative zero, which JSON cannot keep. */
export const roundTo = (value: number, steps: number): number => Math.round(value * steps) / steps + 0;

export const rounded = (a: Vec3, steps: number): Vec3 =>
  vec(roundTo(a.x, steps), roundTo(a.y, steps), roundTo(a.z, steps));
