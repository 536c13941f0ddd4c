// What lines, heads and rims are built from.
import type { BoundingBox } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { mergeMeshes } from '../../geometry/mesh-edit';
import type { ShadedMesh } from '../../geometry/normals';
import { extrude, fillOutline, type Contour } from '../../geometry/outline';
import { scaleAndMove, transformMesh, type Transform } from '../../geometry/transform';
import { distance, vec } from '../../geometry/vector';
import { concatFloats } from '../../mesh-files/text-bytes';

/** From one distance along a line to another. */
export type Span = [from: number, to: number];

/** A longer line has longer dashes, which keeps the file small. */
const MOST_DASHES = 64;

/** Whether a tube is under half a pixel wide when the whole scene fills a screen. It then needs no roundness. */
export const isHairline = (radius: number, { min, max }: BoundingBox): boolean =>
  radius < distance(min, max) / 8000;

/** Dashes of about `ink` that repeat about every `period`. Both ends are inked. */
export function dashSpans([from, to]: Span, ink: number, period: number): Span[] {
  const count = Math.min(MOST_DASHES, Math.max(2, Math.round((to - from) / period)));
  const step = (to - from) / (count - 1 + ink / period);
  return Array.from({ length: count }, (_, dash) => [
    from + dash * step,
    from + (dash + ink / period) * step,
  ]);
}

/** A closed solid of this outline, from one z to another. */
export const prism = (outline: Contour, bottom: number, top: number): TriangleMesh =>
  transformMesh(
    mergeMeshes(fillOutline([outline]).map(extrude)),
    scaleAndMove(vec(1, 1, top - bottom), vec(0, 0, bottom)),
  );

export function mergeShaded(meshes: readonly ShadedMesh[]): ShadedMesh {
  return { ...mergeMeshes(meshes), normals: concatFloats(meshes.map(({ normals }) => normals)) };
}

/** For a transform that only turns and moves. */
export function moveShaded(mesh: ShadedMesh, transform: Transform): ShadedMesh {
  const turn = [...transform.slice(0, 9), 0, 0, 0];
  const normals = transformMesh({ ...mesh, positions: mesh.normals }, turn).positions;
  return { ...transformMesh(mesh, transform), normals };
}
