import { pickTriangles } from '../../geometry/mesh-edit';
import { flatNormals, shadeMesh, type ShadedMesh } from '../../geometry/normals';
import type { Contour } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { IDENTITY, Z_UP_TO_Y_UP } from '../../geometry/transform';
import { tube } from '../../geometry/tube';
import { vec, type Vec3 } from '../../geometry/vector';
import { trianglesOf } from '../../mesh-files/edit';
import { RIM } from '../../scene/look';
import type { SceneBlock, SceneNode } from '../../scene/types';
import { dashSpans, mergeShaded, moveShaded, prism } from './strokes';

/** The outline as an open line that starts and ends halfway along an edge, where its seam does not show. */
function aroundOutline(outline: Contour): Contour {
  const [[firstX, firstY], [lastX, lastY]] = [outline[0], outline[outline.length - 1]];
  const seam = [(firstX + lastX) / 2, (firstY + lastY) / 2] as const;
  return [seam, ...outline, seam];
}

/** The rim, whole or in dashes, and then the lines on the face. */
export function rimLines({ outline, details, dashed, scale = 1 }: SceneBlock, z: number): Vec3[][] {
  const [rim, ...others] = [aroundOutline(outline), ...details].map((line) =>
    line.map(([x, y]) => vec(x, y, z)),
  );
  if (!dashed) return [rim, ...others];
  const [path, dash] = [new Path(rim), RIM.dash * scale];
  const dashes = dashSpans([0, path.length - dash], dash, 2 * dash);
  return [...dashes.map(([from, to]) => path.slice(from, to)), ...others];
}

/** An upright plate stands behind its members. It gets no back, so that they can be seen from behind. */
export const isBackless = ({ enclosure, block }: SceneNode): boolean => enclosure && !block?.lying;

export function blockMeshes(
  block: SceneBlock,
  backless: boolean,
): Record<'faces' | 'walls' | 'rims', ShadedMesh> {
  const { outline, front, back, scale = 1 } = block;
  const solid = prism(outline, back, front);
  const normals = flatNormals(solid);
  const facing = (test: (z: number) => boolean): ShadedMesh => {
    const triangles = trianglesOf(solid).filter((triangle) => test(normals[3 * triangle + 2]));
    return shadeMesh(pickTriangles(solid, triangles));
  };
  const lines = [front, back].flatMap((z) => rimLines(block, z));
  const rims = mergeShaded(lines.map((line) => tube(line, (scale * RIM.width) / 2, 4)));
  // From the block's axes to the world's.
  const turned = (mesh: ShadedMesh): ShadedMesh => moveShaded(mesh, block.lying ? Z_UP_TO_Y_UP : IDENTITY);
  return {
    faces: turned(facing((z) => (backless ? z : Math.abs(z)) > 0.5)),
    walls: turned(facing((z) => Math.abs(z) < 0.5)),
    rims: turned(rims),
  };
}
