import type { TriangleMesh } from '../../geometry/mesh';
import { triangulatePolygon } from '../../geometry/polygon';
import { edgeAdjacency, forEachEdge } from '../../geometry/topology';
import { nextCorner, triangleCount, vertexAt, vertexCount } from '../../geometry/triangles';
import { average, type Vec3 } from '../../geometry/vector';

export interface Grown {
  mesh: TriangleMesh;
  /** For each triangle, the earlier one that it is, or lies beside. */
  origins: number[];
}

class Growth {
  readonly indices: number[];
  private readonly origins: number[];
  private readonly mesh: TriangleMesh;
  private readonly added: number[] = [];

  constructor(mesh: TriangleMesh) {
    this.mesh = mesh;
    this.indices = Array.from(mesh.indices);
    this.origins = Array.from({ length: triangleCount(mesh) }, (_, triangle) => triangle);
  }

  vertex({ x, y, z }: Vec3): number {
    return vertexCount(this.mesh) + this.added.push(x, y, z) / 3 - 1;
  }

  triangle(corners: number[], beside: number): void {
    this.indices.push(...corners);
    this.origins.push(Math.floor(beside / 3));
  }

  finish(): Grown {
    const positions = new Float32Array(this.mesh.positions.length + this.added.length);
    positions.set(this.mesh.positions);
    positions.set(this.added, this.mesh.positions.length);
    return { mesh: { positions, indices: Uint32Array.from(this.indices) }, origins: this.origins };
  }
}

/** Each hole as the corners whose edges lie along it, in the order of the triangles that will fill it. */
function rimsOf(mesh: TriangleMesh): number[][] {
  const { indices } = mesh;
  // After sewing, a vertex has one fan, so at most one open edge ends there.
  const ending = new Map<number, number>();
  edgeAdjacency(mesh).forEach(
    (neighbour, corner) => neighbour < 0 && ending.set(indices[nextCorner(corner)], corner),
  );
  const rims: number[][] = [];
  for (const first of ending.keys()) {
    const rim: number[] = [];
    for (let vertex = first, corner; (corner = ending.get(vertex)) !== undefined; vertex = indices[corner]) {
      ending.delete(vertex);
      rim.push(corner);
    }
    rims.push(rim);
  }
  return rims;
}

/**
 * Closes a sewn mesh. A hole is filled between its own vertices where that doubles no edge, and otherwise
 * from a new vertex at its middle. `holes` names a triangle beside each.
 */
export function fillHoles(mesh: TriangleMesh): Grown & { holes: number[] } {
  const { indices } = mesh;
  const growth = new Growth(mesh);
  const rims = rimsOf(mesh);
  const atRim = new Set(rims.flatMap((rim) => rim.map((corner) => indices[corner])));
  const keyOf = (a: number, b: number): number => Math.min(a, b) * vertexCount(mesh) + Math.max(a, b);
  const edges = new Set<number>();
  indices.forEach(
    (vertex, corner) => atRim.has(vertex) && edges.add(keyOf(vertex, indices[nextCorner(corner)])),
  );

  for (const rim of rims) {
    const vertices = rim.map((corner) => indices[nextCorner(corner)]);
    const points = vertices.map((vertex) => vertexAt(mesh, vertex));
    const places = triangulatePolygon(points);
    const doubles = places.some((place, corner) => {
      const next = places[nextCorner(corner)];
      return next !== (place + 1) % rim.length && edges.has(keyOf(vertices[place], vertices[next]));
    });
    if (doubles || places.length === 0) {
      const middle = growth.vertex(average(points));
      rim.forEach((corner, place) => growth.triangle([vertices[place], indices[corner], middle], corner));
      continue;
    }
    for (let at = 0; at < places.length; at += 3)
      growth.triangle(
        places.slice(at, at + 3).map((place) => vertices[place]),
        rim[places[at]],
      );
  }
  return { ...growth.finish(), holes: rims.map(([corner]) => Math.floor(corner / 3)) };
}

/**
 * Where a surface touches itself along an edge, edges that are not twins may share both their ends. Each
 * gets a vertex of its own at its middle, and its triangles are fanned from their centres.
 */
export function partSharedEdges(mesh: TriangleMesh, twins: Int32Array): Grown {
  const { indices } = mesh;
  const growth = new Growth(mesh);
  const middles = new Map<number, number>();
  const ends = (corner: number): Vec3[] =>
    [corner, nextCorner(corner)].map((at) => vertexAt(mesh, indices[at]));
  forEachEdge(mesh, (corners, from, to) => {
    if (to - from === 1 || (to - from === 2 && twins[corners[from]] >= 0)) return;
    for (const corner of corners.subarray(from, to))
      middles.set(corner, middles.get(twins[corner]) ?? growth.vertex(average(ends(corner))));
  });
  for (const triangle of new Set(Array.from(middles.keys(), (corner) => Math.floor(corner / 3)))) {
    const corners = [0, 1, 2].map((corner) => 3 * triangle + corner);
    const centre = growth.vertex(average(corners.flatMap(ends)));
    const outline = corners.flatMap((corner) => [indices[corner], middles.get(corner) ?? []].flat());
    growth.indices.splice(3 * triangle, 3, outline.at(-1)!, outline[0], centre);
    outline
      .slice(1)
      .forEach((vertex, place) => growth.triangle([outline[place], vertex, centre], 3 * triangle));
  }
  return growth.finish();
}
