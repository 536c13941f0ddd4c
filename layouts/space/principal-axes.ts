import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  setVec,
  subtract,
  vec,
  vecAt,
} from '../../src/geometry/vector';
import type { Vec3 } from '../types';

/** Centres the points and turns them so that they spread most along x and least along z. */
export function alignToAxes(points: Float64Array): void {
  const count = points.length / 3;
  let mean = vec(0, 0, 0);
  for (let index = 0; index < count; index++) mean = addScaled(mean, vecAt(points, index), 1 / count);
  let [byX, byY, byZ] = [vec(0, 0, 0), vec(0, 0, 0), vec(0, 0, 0)];
  for (let index = 0; index < count; index++) {
    const point = subtract(vecAt(points, index), mean);
    byX = addScaled(byX, point, point.x);
    byY = addScaled(byY, point, point.y);
    byZ = addScaled(byZ, point, point.z);
  }
  // Power iteration on the covariance, at right angles to the axis already found.
  const widest = (guess: Vec3, taken: Vec3): Vec3 => {
    let axis = guess;
    for (let round = 0; round < 24; round++) {
      const image = vec(dot(byX, axis), dot(byY, axis), dot(byZ, axis));
      const rest = addScaled(image, taken, -dot(image, taken));
      if (length(rest) > 1e-6) axis = normalize(rest);
    }
    return axis;
  };
  const x = widest(normalize(vec(3, 2, 1)), vec(0, 0, 0));
  const y = widest(perpendicular(x, vec(0, 0, 1)), x);
  // The first point goes to the upper left, where reading starts.
  const first = subtract(vecAt(points, 0), mean);
  const right = scale(x, dot(first, x) > 0 ? -1 : 1);
  const up = scale(y, dot(first, y) < 0 ? -1 : 1);
  const front = cross(right, up);
  for (let index = 0; index < count; index++) {
    const point = subtract(vecAt(points, index), mean);
    setVec(points, index, vec(dot(point, right), dot(point, up), dot(point, front)));
  }
}
