import type { Vec3 } from '../../layouts/types';

export type { Vec3 };

export const vec = (x: number, y: number, z: number): Vec3 => ({ x, y, z });
export const copy = (a: Vec3): Vec3 => vec(a.x, a.y, a.z);
export const add = (a: Vec3, b: Vec3): Vec3 => vec(a.x + b.x, a.y + b.y, a.z + b.z);
export const subtract = (a: Vec3, b: Vec3): Vec3 => vec(a.x - b.x, a.y - b.y, a.z - b.z);
export const scale = (a: Vec3, factor: number): Vec3 => vec(a.x * factor, a.y * factor, a.z * factor);
export const multiply = (a: Vec3, b: Vec3): Vec3 => vec(a.x * b.x, a.y * b.y, a.z * b.z);
export const divide = (a: Vec3, b: Vec3): Vec3 => vec(a.x / b.x, a.y / b.y, a.z / b.z);
export const dot = (a: Vec3, b: Vec3): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => add(a, scale(subtract(b, a), t));

export const cross = (a: Vec3, b: Vec3): Vec3 =>
  vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);

/** The zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return size === 0 ? vec(0, 0, 0) : vec(a.x / size, a.y / size, a.z / size);
}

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
