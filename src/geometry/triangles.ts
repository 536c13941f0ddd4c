import type { TriangleMesh } from './mesh';
import { cross, subtract, vec, type Vec3 } from './vector';

export const vertexCount = (mesh: TriangleMesh): number => mesh.positions.length / 3;
export const triangleCount = (mesh: TriangleMesh): number => mesh.indices.length / 3;

export const vertexAt = ({ positions }: TriangleMesh, vertex: number): Vec3 =>
  vec(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);

/** Points outwards, and is twice as long as the triangle's area. */
export function areaVector(mesh: TriangleMesh, triangle: number): Vec3 {
  const first = vertexAt(mesh, mesh.indices[3 * triangle]);
  return cross(
    subtract(vertexAt(mesh, mesh.indices[3 * triangle + 1]), first),
    subtract(vertexAt(mesh, mesh.indices[3 * triangle + 2]), first),
  );
}

/** The corner after this one in its triangle. Corners are places in `indices`. */
export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** The corners at vertex v are `corners.subarray(starts[v], starts[v + 1])`. */
export interface CornersByVertex {
  starts: Uint32Array;
  corners: Uint32Array;
}

/** A counting sort of `corners`, by the vertex that `vertexOf` gives for each. It keeps the order of ties. */
export function groupCorners(
  mesh: TriangleMesh,
  vertexOf: (corner: number) => number,
  corners: Uint32Array = mesh.indices.map((_, corner) => corner),
): CornersByVertex {
  const starts = new Uint32Array(vertexCount(mesh) + 1);
  for (let i = 0; i < corners.length; i++) starts[vertexOf(corners[i]) + 1]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const free = starts.slice();
  const sorted = new Uint32Array(corners.length);
  for (let i = 0; i < corners.length; i++) sorted[free[vertexOf(corners[i])]++] = corners[i];
  return { starts, corners: sorted };
}
