import type { TriangleMesh } from './mesh';
import { cross, dot, vec, type Vec3 } from './vector';

/** Twelve numbers, in 3MF's order: where the x, y and z axes go, then where the origin goes. */
export type Transform = readonly number[];

export const IDENTITY: Transform = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];
/** A quarter turn about x: what was up stays up, and the front (+z) becomes the front (-y). */
export const Y_UP_TO_Z_UP: Transform = [1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0];
export const Z_UP_TO_Y_UP: Transform = [1, 0, 0, 0, 0, -1, 0, 1, 0, 0, 0, 0];

export const fromAxes = (x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Transform =>
  [x, y, z, origin].flatMap((row) => [row.x, row.y, row.z]);

/** Scales about the origin, then moves. */
export function scaleAndMove(size: Vec3 | number, offset: Vec3 = vec(0, 0, 0)): Transform {
  const { x, y, z } = typeof size === 'number' ? vec(size, size, size) : size;
  return [x, 0, 0, 0, y, 0, 0, 0, z, offset.x, offset.y, offset.z];
}

/** Does `first`, then `second`. */
export function compose(first: Transform, second: Transform): Transform {
  return first.map((_, place) => {
    const column = place % 3;
    const row = place - column;
    const turned =
      first[row] * second[column] + first[row + 1] * second[3 + column] + first[row + 2] * second[6 + column];
    return row === 9 ? turned + second[9 + column] : turned;
  });
}

/** The factor by which volumes grow; negative for a mirror image. */
export function determinant(transform: Transform): number {
  const [x, y, z] = [0, 3, 6].map((row) => vec(transform[row], transform[row + 1], transform[row + 2]));
  return dot(x, cross(y, z));
}

/** A mirrored mesh still faces outwards. Otherwise the result shares `indices` with the original. */
export function transformMesh(mesh: TriangleMesh, transform: Transform): TriangleMesh {
  const from = mesh.positions;
  const positions = new Float32Array(from.length);
  for (let i = 0; i < from.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      positions[i + axis] =
        from[i] * transform[axis] +
        from[i + 1] * transform[3 + axis] +
        from[i + 2] * transform[6 + axis] +
        transform[9 + axis];
    }
  }
  if (determinant(transform) >= 0) return { positions, indices: mesh.indices };
  const swap = [0, 1, -1];
  return { positions, indices: mesh.indices.map((_, corner) => mesh.indices[corner + swap[corner % 3]]) };
}
