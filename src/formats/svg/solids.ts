import { clamp, vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { EDGE, shade } from '../../scene/look';
import { cornersOf } from '../../scene/projection';
import type { SceneNode } from '../../scene/types';
import { tonedColor, type Canvas } from './canvas';
import { facetsOf } from './facets';
import { closedPath, element } from './markup';
import { viewModel } from './model';
import { drawBall, drawObject } from './objects';
import { isUnseen } from './window';

function polyhedron(node: SceneNode, color: string, { projection, material }: Canvas): string {
  const side = projection.project(node.position).scale * node.size.x;
  const lighten = EDGE.lighten * clamp(side / 20, 0, 1);
  return facetsOf(node, projection.eye)
    .facets.filter(({ near }) => near)
    .map(({ corners, normal }) => {
      const fill = shade(color, projection.turn(normal), material);
      const stroke = mixColors(fill, '#ffffff', lighten);
      return element('path', { d: closedPath(corners.map(projection.project)), fill, stroke });
    })
    .join('');
}

function sphere({ position, size }: SceneNode, color: string, { projection, material }: Canvas): string {
  const { x, y, scale: zoom } = projection.project(position);
  const axes = [vec(size.x, 0, 0), vec(0, size.y, 0), vec(0, 0, size.z)].map(projection.turn);
  const rx = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.x));
  const ry = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.y));
  return drawBall({ x, y }, [rx, ry], color, material);
}

export function drawSolid(node: SceneNode, canvas: Canvas): string {
  if (isUnseen(() => cornersOf(node), canvas)) return '';
  if (node.object) return drawObject(node, node.object, canvas);
  if (node.model) return viewModel(node, node.model, canvas).markup;
  return (node.geometry === 'sphere' ? sphere : polyhedron)(node, tonedColor(node, canvas), canvas);
}
