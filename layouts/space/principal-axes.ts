import { along, cross, dot, minus, norm, perpendicular, scaled, setVec, unit, vec, vecAt } from './vector';
import type { Vec3 } from '../types';

/** The root mean square of one coordinate. */
export function spreadAlong(points: Float64Array, axis: number): number {
  let sum = 0;
  for (let slot = axis; slot < points.length; slot += 3) sum += points[slot] ** 2;
  return Math.sqrt((3 * sum) / points.length);
}

/** Centres the points and turns them so that they spread most along x and least along z. */
export function alignToAxes(points: Float64Array): void {
  const count = points.length / 3;
  let mean = vec(0, 0, 0);
  for (let index = 0; index < count; index++) mean = along(mean, vecAt(points, index), 1 / count);
  let [byX, byY, byZ] = [vec(0, 0, 0), vec(0, 0, 0), vec(0, 0, 0)];
  for (let index = 0; index < count; index++) {
    const point = minus(vecAt(points, index), mean);
    byX = along(byX, point, point.x);
    byY = along(byY, point, point.y);
    byZ = along(byZ, point, point.z);
  }
  // Power iteration on the covariance, at right angles to the axis already found.
  const widest = (guess: Vec3, taken: Vec3): Vec3 => {
    let axis = guess;
    for (let round = 0; round < 24; round++) {
      const image = vec(dot(byX, axis), dot(byY, axis), dot(byZ, axis));
      const rest = along(image, taken, -dot(image, taken));
      if (norm(rest) > 1e-6) axis = unit(rest);
    }
    return axis;
  };
  const x = widest(unit(vec(3, 2, 1)), vec(0, 0, 0));
  const y = widest(perpendicular(x, vec(0, 0, 1)), x);
  // The first point goes to the upper left, where reading starts.
  const first = minus(vecAt(points, 0), mean);
  const right = scaled(x, dot(first, x) > 0 ? -1 : 1);
  const up = scaled(y, dot(first, y) < 0 ? -1 : 1);
  const front = cross(right, up);
  for (let index = 0; index < count; index++) {
    const point = minus(vecAt(points, index), mean);
    setVec(points, index, vec(dot(point, right), dot(point, up), dot(point, front)));
  }
}
