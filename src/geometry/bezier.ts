/** One coordinate of a cubic Bézier curve, from those of its four control points, as `t` runs from 0 to 1. */
export function cubicAt(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}
