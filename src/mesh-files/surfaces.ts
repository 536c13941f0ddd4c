import type { TriangleMesh } from '../geometry/mesh';
import { shadeMesh } from '../geometry/normals';
import { fromHex, toLinear } from '../geometry/rgb';
import type { Material, Surface } from '../geometry/surface';
import { determinant, transformMesh, type Transform } from '../geometry/transform';
import { vertexCount } from '../geometry/triangles';
import { cross, vec } from '../geometry/vector';
import { GrowingArray } from './growing-array';

/** Gives the numbers of a corner, which is a place in a mesh's `indices`. */
export type CornerValues = (corner: number) => ArrayLike<number>;

export interface Corners {
  uvs?: CornerValues[];
  tint?: CornerValues;
}

interface Channel {
  valuesAt: CornerValues;
  width: number;
  stored: GrowingArray<Float32Array>;
}

/** For formats that say nothing of the finish. */
export const MATT = { metalness: 0, roughness: 0.7 };

export const mattMaterial = (color?: string): Material => ({
  ...MATT,
  ...(color && { name: color, color: toLinear(fromHex(color)) }),
  maps: {},
});

/** Keeps the search for an equal corner short at a vertex where thousands of triangles meet. */
const MOST_COPIES_SEARCHED = 16;

/** The values of `width` numbers a vertex, by corner. */
export const byVertex =
  ({ indices }: TriangleMesh, numbers: Float32Array | Float64Array, width: number): CornerValues =>
  (corner) =>
    numbers.subarray(width * indices[corner], width * (indices[corner] + 1));

function unitNormals(mesh: TriangleMesh, given?: CornerValues): CornerValues {
  let own: CornerValues | undefined;
  return (corner) => {
    const normal = given?.(corner);
    const size = normal ? Math.hypot(normal[0], normal[1], normal[2]) : 0;
    if (normal && size > 0 && size < Infinity) return [normal[0] / size, normal[1] / size, normal[2] / size];
    if (!own) {
      const shaded = shadeMesh(mesh);
      own = byVertex(shaded, shaded.normals, 3);
    }
    return own(corner);
  };
}

/**
 * Returns a function that makes a surface of some of the mesh's triangles. A vertex is repeated wherever
 * its corners differ, since renderers hold one normal and one texture coordinate for each. Where no
 * normal is given, the triangles' own stand in.
 */
export function surfaceMaker(
  mesh: TriangleMesh,
  givenNormals?: CornerValues,
): (triangles: Iterable<number>, material: Material, corners?: Corners) => Surface {
  const normal = unitNormals(mesh, givenNormals);
  const latestCopy = new Int32Array(vertexCount(mesh)).fill(-1);
  return (triangles, material, { uvs = [], tint } = {}) => {
    const channel = (valuesAt: CornerValues, width: number): Channel => ({
      valuesAt,
      width,
      stored: new GrowingArray(Float32Array),
    });
    const channels = [
      channel(byVertex(mesh, mesh.positions, 3), 3),
      channel(normal, 3),
      ...uvs.map((uv) => channel(uv, 2)),
      ...(tint ? [channel(tint, 3)] : []),
    ];
    const indices = new GrowingArray(Uint32Array);
    const [originals, earlierCopy]: number[][] = [[], []];
    const finite = (value: number): number => (Number.isFinite(Math.fround(value)) ? Math.fround(value) : 0);
    const copyFor = (corner: number): number => {
      const vertex = mesh.indices[corner];
      const values = channels.map(({ valuesAt }) => valuesAt(corner));
      const matches = (copy: number): boolean =>
        channels.every(({ stored, width }, place) => {
          for (let slot = 0; slot < width; slot++)
            if (stored.at(width * copy + slot) !== finite(values[place][slot])) return false;
          return true;
        });
      let copy = latestCopy[vertex];
      for (let tried = 0; copy >= 0 && tried < MOST_COPIES_SEARCHED; tried++, copy = earlierCopy[copy])
        if (matches(copy)) return copy;
      channels.forEach(({ stored, width }, place) => {
        for (let slot = 0; slot < width; slot++) stored.push(finite(values[place][slot]));
      });
      earlierCopy.push(latestCopy[vertex]);
      return (latestCopy[vertex] = originals.push(vertex) - 1);
    };
    for (const triangle of triangles)
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) indices.push(copyFor(corner));
    for (const vertex of originals) latestCopy[vertex] = -1;
    const [positions, normals, ...rest] = channels.map(({ stored }) => stored.toArray());
    const tints = tint && rest.pop()!.map((value) => Math.min(1, Math.max(0, value)));
    return { positions, normals, indices: indices.toArray(), material, uvs: rest, ...(tints && { tints }) };
  };
}

/** Takes normals where `transform` takes their surface: by its cofactors, which a flattening has too. */
export function normalTransform(transform: Transform): Transform {
  const [x, y, z] = [0, 3, 6].map((row) => vec(transform[row], transform[row + 1], transform[row + 2]));
  const sign = determinant(transform) < 0 ? -1 : 1;
  const rows = [cross(y, z), cross(z, x), cross(x, y)].flatMap((row) => [row.x, row.y, row.z]);
  const largest = Math.max(...rows.map(Math.abs)) || 1;
  return [...rows.map((value) => (sign * value) / largest), 0, 0, 0];
}

export function moveSurface(surface: Surface, transform: Transform): Surface {
  const turned = { positions: surface.normals, indices: new Uint32Array() };
  const { positions: normals } = transformMesh(turned, normalTransform(transform));
  for (let at = 0; at < normals.length; at += 3) {
    const size = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    for (let axis = at; axis < at + 3; axis++)
      normals[axis] = size > 0 ? normals[axis] / size : surface.normals[axis];
  }
  return { ...surface, ...transformMesh(surface, transform), normals };
}
