import type { TriangleMesh } from '../geometry/mesh';
import { areaVector, triangleCount, vertexAt } from '../geometry/triangles';
import { cross, dot, subtract, vec, type Vec3 } from '../geometry/vector';

export interface Crossing {
  /** In lengths of the direction, from the origin. */
  at: number;
  /** 1 into the solid, -1 out of it. */
  turn: number;
}

/**
 * Where the whole line through `origin` crosses the mesh, in order. A line that hits an edge or a vertex
 * exactly is counted as if it passed just to one side, so that the turns of a closed mesh add up to 0.
 */
export function lineCrossings(mesh: TriangleMesh, origin: Vec3, direction: Vec3): Crossing[] {
  const { x, y, z } = direction;
  const across = cross(
    direction,
    Math.abs(x) < Math.max(Math.abs(y), Math.abs(z)) ? vec(1, 0, 0) : vec(0, 1, 0),
  );
  const up = cross(direction, across);
  const { positions, indices } = mesh;
  const [us, vs] = [across, up].map((axis) => {
    const values = new Float64Array(positions.length / 3);
    for (let vertex = 0, at = 0; at < positions.length; vertex++, at += 3)
      values[vertex] =
        (positions[at] - origin.x) * axis.x +
        (positions[at + 1] - origin.y) * axis.y +
        (positions[at + 2] - origin.z) * axis.z;
    return values;
  });
  const side = (a: number, b: number): number =>
    Math.sign(us[a] * vs[b] - us[b] * vs[a] || vs[a] - vs[b] || us[b] - us[a]);
  const crossings: Crossing[] = [];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    const facing = side(a, b);
    if (facing === 0 || facing !== side(b, c) || facing !== side(c, a)) continue;
    const normal = areaVector(mesh, triangle);
    const at = dot(subtract(vertexAt(mesh, a), origin), normal) / dot(direction, normal);
    if (Number.isFinite(at)) crossings.push({ at, turn: -facing });
  }
  return crossings.sort((first, second) => first.at - second.at);
}

/** How many times a closed mesh winds around the point: 0 outside, and below that if it is inside out. */
export const windingAt = (mesh: TriangleMesh, point: Vec3): number =>
  lineCrossings(mesh, point, vec(0, 0, 1)).reduce((sum, { at, turn }) => (at < 0 ? sum + turn : sum), 0);
