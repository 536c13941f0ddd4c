// Cuts the polygons of a mesh into triangles, and never along an edge that the mesh has already.
import { recut, type Cut } from './diagonals';
import type { PolygonMesh, TriangleMesh } from './mesh';
import { triangulateAroundHoles, triangulatePolygon } from './polygon';
import { vec, type Vec3 } from './vector';

/** Polygons as files list them. */
export interface Polygons {
  positions: Float32Array | Float64Array;
  /** The vertex at each corner, polygon after polygon. */
  corners: ArrayLike<number>;
  /** How many corners each polygon has. */
  sizes: Uint32Array | readonly number[];
  /** For each polygon with holes, the places among its own corners where they start. */
  holes?: ReadonlyMap<number, number[]>;
}

function cutEach({ positions, corners, sizes, holes }: Polygons): Cut {
  let most = 0;
  for (const size of sizes) most += Math.max(0, size - 2);
  for (const starts of holes?.values() ?? []) most += 2 * starts.length;
  const [places, indices, origins] = [3, 3, 1].map((width) => new Uint32Array(width * most));
  const torn: number[] = [];
  let [first, end] = [0, 0];
  const trianglesOf = (size: number, polygon: number): number[] => {
    const points: Vec3[] = [];
    for (let corner = first; corner < first + size; corner++) {
      const at = 3 * corners[corner];
      points.push(vec(positions[at], positions[at + 1], positions[at + 2]));
    }
    const starts = holes?.get(polygon);
    if (!starts) return triangulatePolygon(points);
    const { triangles, isWhole } = triangulateAroundHoles(points, starts);
    if (!isWhole) torn.push(polygon);
    return triangles;
  };
  sizes.forEach((size, polygon) => {
    for (const place of trianglesOf(size, polygon)) {
      origins[Math.floor(end / 3)] = polygon;
      places[end] = first + place;
      indices[end++] = corners[first + place];
    }
    first += size;
  });
  return {
    indices: indices.subarray(0, end),
    places: places.subarray(0, end),
    origins: origins.subarray(0, end / 3),
    added: [],
    torn,
    stuck: [],
  };
}

/** `mayAdd` allows a new vertex where a polygon has no other way round an edge. */
export function cutPolygons(polygons: Polygons, { mayAdd = false } = {}): Cut {
  const cut = cutEach(polygons);
  if (polygons.sizes.every((size) => size <= 3)) return cut;
  const { positions, corners } = polygons;
  const rounded = positions instanceof Float32Array ? positions : new Float32Array(positions);
  return recut(cut, rounded, mayAdd ? corners.length : undefined);
}

/** Keeps the vertices and their order, and gives a polygon two fewer triangles than corners. Polygons may be concave. */
export function triangulate({ vertices, polygons }: PolygonMesh): TriangleMesh {
  const positions = new Float64Array(vertices.length * 3);
  vertices.forEach(({ x, y, z }, i) => positions.set([x, y, z], i * 3));
  const sizes = polygons.map(({ length }) => length);
  const { indices } = cutPolygons({ positions, corners: polygons.flat(), sizes });
  return { positions: new Float32Array(positions), indices };
}
