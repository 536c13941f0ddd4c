import { AXES, type BoundingBox } from '../../geometry/box';
import { meshArea, meshBounds, meshVolume } from '../../geometry/measure';
import type { TriangleMesh } from '../../geometry/mesh';
import { pickTriangles } from '../../geometry/mesh-edit';
import { shellTriangles } from '../../geometry/topology';
import { vertexAt } from '../../geometry/triangles';
import { length } from '../../geometry/vector';
import { windingAt } from '../crossings';

/** Of a shell's diagonal: a mean thickness below this is the noise of 32-bit coordinates. */
const THINNEST = 1e-6;
/** A cavity is sought only inside the largest shells, so that a heap of loose pieces takes linear time. */
const MOST_HOLDERS = 64;

export interface Shell {
  triangles: number[];
  /** It encloses nothing: a loose sheet, filled with its own back. */
  flat: boolean;
  insideOut: boolean;
}

const holds = (outer: BoundingBox, inner: BoundingBox): boolean =>
  AXES.every((axis) => outer.min[axis] < inner.min[axis] && outer.max[axis] > inner.max[axis]);

/**
 * The shells of a closed, oriented mesh. One that lies in no other must face outwards. One inside another
 * may be a cavity or a solid, so it keeps the way that it faces in relation to that other.
 */
export function judgeShells(whole: TriangleMesh): Shell[] {
  const shells = shellTriangles(whole)
    .map((triangles) => {
      const mesh = pickTriangles(whole, triangles);
      const [volume, box] = [meshVolume(mesh), meshBounds(mesh)];
      const flat = Math.abs(volume) <= THINNEST * meshArea(mesh) * length(box.size);
      return { triangles, mesh, volume, box, flat, insideOut: volume < 0 };
    })
    .sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  if (!shells.some(({ insideOut }) => insideOut)) return shells;
  shells.forEach((shell, place) => {
    const holder = shells
      .slice(0, Math.min(place, MOST_HOLDERS))
      .find(
        ({ box, mesh, flat }) =>
          !flat && holds(box, shell.box) && windingAt(mesh, vertexAt(shell.mesh, 0)) !== 0,
      );
    if (holder) shell.insideOut = holder.insideOut;
  });
  return shells;
}
