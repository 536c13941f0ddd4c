import { flatNormals } from '../../geometry/normals';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { triangleCount } from '../../geometry/triangles';
import type { SceneBlock } from '../../scene/types';
import { prism } from '../parts/strokes';
import type { Shell } from './measures';
import type { Model, PrintNode } from './model';

/** A block or a container's plate, with its face up. */
export function blockShell({ position }: PrintNode, block: SceneBlock, { pose, room }: Model): Shell {
  const { outline, front, back, face, side } = block;
  const bottom = pose.isRelief ? room.foot - position.z : back;
  const mesh = transformMesh(prism(outline, bottom, front), scaleAndMove(1, position));
  const normals = flatNormals(mesh);
  const colors = Array.from({ length: triangleCount(mesh) }, (_, triangle) =>
    Math.abs(normals[3 * triangle + 2]) > 0.5 ? face : side,
  );
  return { mesh: { ...mesh, colors }, color: face };
}
