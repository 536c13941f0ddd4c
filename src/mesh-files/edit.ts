import { mergeMeshes, pickTriangles, weldVertices } from '../geometry/mesh-edit';
import type { TriangleMesh } from '../geometry/mesh';
import { shadeMesh } from '../geometry/normals';
import type { Surface } from '../geometry/surface';
import { checkTopology } from '../geometry/topology';
import {
  compose,
  IDENTITY,
  scaleAndMove,
  transformMesh,
  Y_UP_TO_Z_UP,
  Z_UP_TO_Y_UP,
  type Transform,
} from '../geometry/transform';
import { triangleCount } from '../geometry/triangles';
import { groupBy } from '../model/group-by';
import { blend, fromHex, toHex } from '../geometry/rgb';
import { mattMaterial, moveSurface } from './surfaces';
import type { ColoredMesh, PlacedMesh, Space } from './types';

export function changeOfSpace(from: Space, to: Space): Transform {
  const turn = from.up === to.up ? IDENTITY : to.up === 'z' ? Y_UP_TO_Z_UP : Z_UP_TO_Y_UP;
  return compose(turn, scaleAndMove(from.millimetresPerUnit / to.millimetresPerUnit));
}

export function moveMesh(mesh: PlacedMesh, transform: Transform): PlacedMesh {
  const { surfaces } = mesh;
  return {
    ...mesh,
    ...transformMesh(mesh, transform),
    ...(surfaces && { surfaces: () => surfaces().map((surface) => moveSurface(surface, transform)) }),
  };
}

export const trianglesOf = (mesh: TriangleMesh): number[] =>
  Array.from({ length: triangleCount(mesh) }, (_, triangle) => triangle);

/** `origins` names, for each triangle of `shape`, the one of the old mesh whose colour it takes. */
export function withShape(
  { name, colors }: ColoredMesh,
  shape: TriangleMesh,
  origins: number[],
): ColoredMesh {
  return { ...shape, name, colors: colors && origins.map((triangle) => colors[triangle]) };
}

export function mergeColored(meshes: ColoredMesh[]): ColoredMesh {
  if (meshes.length === 1) return meshes[0];
  if (!meshes.some(({ colors }) => colors)) return mergeMeshes(meshes);
  const colors = meshes.flatMap(
    (mesh) => mesh.colors ?? Array.from({ length: triangleCount(mesh) }, () => undefined),
  );
  return { ...mergeMeshes(meshes), colors };
}

/** Whether the triangle whose first corner is `at` has collapsed to a line or a point. */
export const repeatsVertex = (indices: Uint32Array, at: number): boolean =>
  indices[at] === indices[at + 1] || indices[at] === indices[at + 2] || indices[at + 1] === indices[at + 2];

/**
 * Joins the vertices that a file repeats along seams, and drops the triangles that then collapse. A mesh
 * that is closed already is left alone, since welding solids that touch would spoil them.
 */
export function closeMesh(mesh: ColoredMesh): ColoredMesh {
  if (checkTopology(mesh).manifold) return mesh;
  const welded = weldVertices(mesh);
  const kept: number[] = [];
  for (let i = 0; i < welded.indices.length; i += 3) if (!repeatsVertex(welded.indices, i)) kept.push(i / 3);
  if (kept.length === triangleCount(mesh)) return { ...mesh, ...welded };
  return withShape(mesh, pickTriangles(welded, kept), kept);
}

/** What each colour becomes. */
export type Palette = Map<string, string>;

/** Like colours are merged, on an ever coarser grid, until `most` are left. */
export function reducePalette(meshes: ColoredMesh[], most: number): Palette {
  const distinct = new Set<string>();
  for (const { colors = [] } of meshes) for (const color of colors) if (color) distinct.add(color);
  let cells = Array.from(distinct, (color) => [color]);
  for (let steps = 64; cells.length > most; steps = Math.floor(steps * 0.8)) {
    const cellOf = (color: string): number =>
      fromHex(color).reduce((cell, value) => cell * steps + Math.floor(value * (steps - 0.01)), 0);
    cells = [...groupBy(distinct, cellOf).values()];
  }
  return new Map(
    cells.flatMap((cell) => {
      const mean = toHex(blend(cell.map(fromHex)));
      return cell.map((color) => [color, mean] as const);
    }),
  );
}

/** The triangles of each colour. */
export function groupByColor(mesh: ColoredMesh, palette: Palette): Map<string | undefined, number[]> {
  return groupBy(trianglesOf(mesh), (triangle) => palette.get(mesh.colors?.[triangle] ?? ''));
}

export function splitByColor(mesh: ColoredMesh, palette: Palette): { mesh: TriangleMesh; color?: string }[] {
  if (!mesh.colors) return [{ mesh: { positions: mesh.positions, indices: mesh.indices } }];
  return Array.from(groupByColor(mesh, palette), ([color, triangles]) => ({
    mesh: pickTriangles(mesh, triangles),
    ...(color && { color }),
  }));
}

/** Importers slow down with each material. */
export const MOST_MATERIALS = 256;

/** The surfaces of each mesh: its own, or else a matt one for each of its colours. */
export function surfacesOf(meshes: PlacedMesh[], mostColors = MOST_MATERIALS): Surface[][] {
  const palette = reducePalette(
    meshes.filter(({ surfaces }) => !surfaces),
    mostColors,
  );
  return meshes.map(
    (whole) =>
      whole.surfaces?.() ??
      splitByColor(whole, palette).map(({ mesh, color }) => ({
        ...shadeMesh(mesh),
        material: mattMaterial(color),
        uvs: [],
      })),
  );
}
