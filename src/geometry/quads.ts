import type { TriangleMesh } from './mesh';
import { groupCorners, nextCorner, triangleCount, vertexAt } from './triangles';
import { cross, dot, normalize, subtract, type Vec3 } from './vector';

/** The cosine of about a quarter of a degree. */
const IN_PLANE = 0.99999;
/** Keeps the search for a neighbour short at a vertex where thousands of triangles meet. */
const MOST_SEARCHED = 32;

/** If so, it is the same surface along whichever diagonal a reader cuts it. */
function isFlatAndConvex(mesh: TriangleMesh, quad: number[]): boolean {
  const edge = (at: number): Vec3 =>
    subtract(vertexAt(mesh, quad[(at + 1) % 4]), vertexAt(mesh, quad[at % 4]));
  const turn = (at: number): Vec3 => normalize(cross(edge(at), edge(at + 1)));
  const first = turn(0);
  return dot(first, turn(2)) > IN_PLANE && dot(first, turn(1)) > IN_PLANE && dot(first, turn(3)) > IN_PLANE;
}

/** The vertices of each face: four where two triangles make a flat and convex quad, or else three. */
export function pairTriangles(mesh: TriangleMesh): number[][] {
  const { indices } = mesh;
  const { starts, corners } = groupCorners(mesh, (corner) => indices[corner]);
  const isTaken = new Uint8Array(triangleCount(mesh));
  const quadOver = (corner: number): number[] | undefined => {
    const [from, to] = [indices[corner], indices[nextCorner(corner)]];
    for (let at = starts[to]; at < Math.min(starts[to + 1], starts[to] + MOST_SEARCHED); at++) {
      const [ahead, other] = [nextCorner(corners[at]), Math.floor(corners[at] / 3)];
      if (isTaken[other] || indices[ahead] !== from) continue;
      const quad = [from, indices[nextCorner(ahead)], to, indices[nextCorner(nextCorner(corner))]];
      if (!isFlatAndConvex(mesh, quad)) continue;
      isTaken[other] = 1;
      return quad;
    }
    return undefined;
  };
  const faces: number[][] = [];
  for (let first = 0; first < indices.length; first += 3) {
    if (isTaken[first / 3]) continue;
    isTaken[first / 3] = 1;
    faces.push(
      quadOver(first + 2) ??
        quadOver(first) ??
        quadOver(first + 1) ?? [indices[first], indices[first + 1], indices[first + 2]],
    );
  }
  return faces;
}
