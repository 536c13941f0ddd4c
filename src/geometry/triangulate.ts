import earcut from 'earcut';
import type { PolygonMesh, TriangleMesh } from './mesh';
import { add, cross, dot, normalize, subtract, vec, type Vec3 } from './vector';

/** Right for concave and slightly bent polygons too. */
function polygonNormal(corners: readonly Vec3[]): Vec3 {
  let sum = vec(0, 0, 0);
  for (let i = 2; i < corners.length; i++) {
    sum = add(sum, cross(subtract(corners[i - 1], corners[0]), subtract(corners[i], corners[0])));
  }
  return normalize(sum);
}

/** Three places in `corners` for each triangle, wound as the polygon is. */
export function triangulatePolygon(corners: readonly Vec3[]): number[] {
  if (corners.length < 4) return corners.length === 3 ? [0, 1, 2] : [];
  const normal = polygonNormal(corners);
  const across = normalize(cross(normal, Math.abs(normal.x) < 0.5 ? vec(1, 0, 0) : vec(0, 1, 0)));
  const along = cross(normal, across);
  // Seen from the normal's side the polygon runs anticlockwise, and so do earcut's triangles.
  return earcut(corners.flatMap((corner) => [dot(corner, across), dot(corner, along)]));
}

/** Keeps the vertices and their order. Polygons may be concave. */
export function triangulate({ vertices, polygons }: PolygonMesh): TriangleMesh {
  const positions = new Float32Array(vertices.length * 3);
  vertices.forEach(({ x, y, z }, i) => positions.set([x, y, z], i * 3));
  const indices = polygons.flatMap((polygon) =>
    triangulatePolygon(polygon.map((vertex) => vertices[vertex])).map((place) => polygon[place]),
  );
  return { positions, indices: Uint32Array.from(indices) };
}
