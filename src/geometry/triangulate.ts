import earcut from 'earcut';
import type { PolygonMesh, TriangleMesh } from './mesh';
import { nextCorner } from './triangles';
import { add, cross, dot, normalize, subtract, vec, type Vec3 } from './vector';

/** Right for concave and slightly bent polygons too. */
export function polygonNormal(corners: readonly Vec3[]): Vec3 {
  let sum = vec(0, 0, 0);
  for (let i = 2; i < corners.length; i++) {
    sum = add(sum, cross(subtract(corners[i - 1], corners[0]), subtract(corners[i], corners[0])));
  }
  return normalize(sum);
}

/**
 * Cuts a polygon of `count` corners into `count - 2` triangles, along the sides of `triangles` where they
 * have any. So every side of the polygon gets its triangle, whatever the shape.
 */
function completeTriangles(triangles: number[], count: number): number[] {
  const reached = Array.from({ length: count }, (): number[] => []);
  triangles.forEach((corner, place) => {
    const next = triangles[nextCorner(place)];
    reached[Math.min(corner, next)].push(Math.max(corner, next));
  });
  for (const ends of reached) ends.sort((a, b) => a - b);
  const completed: number[] = [];
  const spans = [[0, count - 1]];
  for (let span; (span = spans.pop());) {
    const [first, last] = span;
    if (last - first < 2) continue;
    while (reached[first].at(-1)! >= last) reached[first].pop();
    const middle = reached[first].at(-1) ?? first + 1;
    completed.push(first, middle, last);
    spans.push([middle, last], [first, middle]);
  }
  return completed;
}

/** Three places in `corners` for each triangle, wound as the polygon is. There are two fewer triangles than corners. */
export function triangulatePolygon(corners: readonly Vec3[]): number[] {
  if (corners.length < 4) return corners.length === 3 ? [0, 1, 2] : [];
  const normal = polygonNormal(corners);
  const across = normalize(cross(normal, Math.abs(normal.x) < 0.5 ? vec(1, 0, 0) : vec(0, 1, 0)));
  const along = cross(normal, across);
  // Seen from the normal's side the polygon runs anticlockwise, and so do earcut's triangles.
  const triangles = earcut(corners.flatMap((corner) => [dot(corner, across), dot(corner, along)]));
  // Earcut leaves out what crosses itself or has no area, and the mesh around would be left open.
  const rises = triangles.filter((corner, place) => corner < triangles[nextCorner(place)]).length;
  const isWhole = triangles.length === 3 * (corners.length - 2) && 3 * rises === 2 * triangles.length;
  return isWhole ? triangles : completeTriangles(triangles, corners.length);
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
