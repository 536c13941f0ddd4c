import { add, distance, dot, normalize, scale, subtract, type Vec3 } from '../geometry/vector';

/** The cosine of the sharpest bend that counts as part of a curve; a sharper one is a corner and stays. */
const GENTLE = Math.cos((50 * Math.PI) / 180);
const PIECES = 4;

/** A curve through the same points, so that a route does not show its straight pieces when seen close. */
export function smoothed(points: readonly Vec3[]): Vec3[] {
  if (points.length < 3) return [...points];
  const runs = points.slice(1).map((point, index) => normalize(subtract(point, points[index])));
  const spans = points.slice(1).map((point, index) => distance(point, points[index]));
  // The longer piece has more say, so that a straight run stays straight.
  const tangent = (own: number, other: number): Vec3 =>
    runs[other] && dot(runs[own], runs[other]) > GENTLE
      ? normalize(add(scale(runs[own], spans[own]), scale(runs[other], spans[other])))
      : runs[own];
  const curve = [points[0]];
  spans.forEach((span, index) => {
    const [from, to] = [points[index], points[index + 1]];
    const [leaving, arriving] = [tangent(index, index - 1), tangent(index, index + 1)];
    for (let piece = 1; piece < PIECES; piece++) {
      const t = piece / PIECES;
      const straight = add(from, scale(subtract(to, from), t * t * (3 - 2 * t)));
      const bend = add(scale(leaving, span * t * (1 - t) ** 2), scale(arriving, -span * t * t * (1 - t)));
      curve.push(add(straight, bend));
    }
    curve.push(to);
  });
  return curve;
}
