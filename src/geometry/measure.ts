import { boxAround, type BoundingBox } from './box';
import type { TriangleMesh } from './mesh';
import { areaVector, triangleCount, vertexAt } from './triangles';
import { dot, length, subtract, type Vec3 } from './vector';

/** The box around the triangles of all the meshes. Vertices that no triangle uses do not count. */
export function meshBounds(meshes: TriangleMesh | Iterable<TriangleMesh>): BoundingBox {
  function* usedVertices(): Iterable<Vec3> {
    for (const mesh of 'indices' in meshes ? [meshes] : meshes) {
      const seen = new Uint8Array(mesh.positions.length / 3);
      for (const vertex of mesh.indices) {
        if (!seen[vertex]) yield vertexAt(mesh, vertex);
        seen[vertex] = 1;
      }
    }
  }
  return boxAround(usedVertices());
}

export function meshArea(mesh: TriangleMesh): number {
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++)
    total += length(areaVector(mesh, triangle));
  return total / 2;
}

/** What a closed mesh encloses: negative if it is inside out. Where shells overlap, each counts. */
export function meshVolume(mesh: TriangleMesh): number {
  // Measured from one of its own vertices, a mesh far from the origin loses no precision.
  const apex = vertexAt(mesh, mesh.indices[0]);
  let total = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    total += dot(subtract(vertexAt(mesh, mesh.indices[3 * triangle]), apex), areaVector(mesh, triangle));
  }
  return total / 6;
}
