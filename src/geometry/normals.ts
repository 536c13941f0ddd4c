import type { TriangleMesh } from './mesh';
import { areaVector, groupCorners, triangleCount, vertexAt } from './triangles';
import { add, dot, length, normalize, scale, setVec, subtract, vec, type Vec3 } from './vector';

/** A mesh with a unit normal for each vertex. */
export interface ShadedMesh extends TriangleMesh {
  normals: Float32Array;
}

/** Degenerate triangles have no direction, but renderers demand a unit vector. */
const unit = (direction: Vec3): Vec3 => (length(direction) > 0 ? normalize(direction) : vec(0, 1, 0));

/** The normal of a corner's triangle, as long as the corner's angle, so that how a face was cut does not count. */
function weightedNormal(mesh: TriangleMesh, corner: number): Vec3 {
  const first = corner - (corner % 3);
  const [here, ahead, behind] = [0, 1, 2].map((step) =>
    vertexAt(mesh, mesh.indices[first + ((corner + step) % 3)]),
  );
  const area = areaVector(mesh, first / 3);
  const angle = Math.atan2(length(area), dot(subtract(ahead, here), subtract(behind, here)));
  return scale(normalize(area), angle);
}

/** x, y, z of a unit normal for each triangle. */
export function flatNormals(mesh: TriangleMesh): Float32Array {
  const normals = new Float32Array(mesh.indices.length);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    setVec(normals, triangle, unit(areaVector(mesh, triangle)));
  }
  return normals;
}

/** x, y, z of a unit normal for each vertex: the mean of the triangles around it. */
export function smoothNormals(mesh: TriangleMesh): Float32Array {
  const { starts, corners } = groupCorners(mesh, (corner) => mesh.indices[corner]);
  const normals = new Float32Array(mesh.positions.length);
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    let sum = vec(0, 0, 0);
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++)
      sum = add(sum, weightedNormal(mesh, corners[i]));
    setVec(normals, vertex, unit(sum));
  }
  return normals;
}

/** Keeps the search for a corner's group short at a vertex where thousands of triangles meet. */
const MOST_GROUPS_SEARCHED = 32;

/**
 * Smooth where triangles meet at less than `crease` degrees and sharp elsewhere: vertices on a sharp
 * edge are split. A `crease` of 0 gives flat shading.
 */
export function shadeMesh(mesh: TriangleMesh, crease = 35): ShadedMesh {
  const { starts, corners } = groupCorners(mesh, (corner) => mesh.indices[corner]);
  const alike = Math.cos((crease * Math.PI) / 180) - 1e-6;
  const positions = new Float32Array(3 * corners.length);
  const normals = new Float32Array(3 * corners.length);
  const indices = new Uint32Array(corners.length);
  let count = 0;
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    const groups: Vec3[] = [];
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const normal = weightedNormal(mesh, corners[i]);
      const direction = normalize(normal);
      const oldest = Math.max(0, groups.length - MOST_GROUPS_SEARCHED);
      let group = oldest;
      while (group < groups.length && dot(normalize(groups[group]), direction) < alike) group++;
      groups[group] = group < groups.length ? add(groups[group], normal) : normal;
      indices[corners[i]] = count + group;
    }
    for (const sum of groups) {
      setVec(positions, count, vertexAt(mesh, vertex));
      setVec(normals, count++, unit(sum));
    }
  }
  return { positions: positions.slice(0, 3 * count), normals: normals.slice(0, 3 * count), indices };
}
