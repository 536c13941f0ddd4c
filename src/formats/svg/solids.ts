import { clamp, vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { EDGE, LIGHT, shade } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import { tonedColor, type Canvas } from './canvas';
import { facetsOf } from './facets';
import { closedPath, element } from './markup';
import { viewModel } from './model';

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

/** Ever smaller and lighter discs, closing in on the light. A gradient would need an id. */
function sphere({ position, size }: SceneNode, color: string, { projection, material }: Canvas): string {
  const { x, y, scale: zoom } = projection.project(position);
  const axes = [vec(size.x, 0, 0), vec(0, size.y, 0), vec(0, 0, size.z)].map(projection.turn);
  const rx = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.x));
  const ry = (zoom / 2) * Math.hypot(...axes.map((axis) => axis.y));
  const steps = Math.ceil(clamp(0.8 * rx, 3, 24));
  const toLight = Math.hypot(LIGHT.key.x, LIGHT.key.y);
  return Array.from({ length: steps }, (_, step) => {
    const inwards = step / steps;
    // Each disc has the colour of the sphere at the disc's dark side.
    const rim = clamp(inwards * (1 + toLight) - 0.92, -1, toLight) / toLight;
    const [right, up] = [LIGHT.key.x * rim, LIGHT.key.y * rim];
    const normal = vec(right, up, Math.sqrt(Math.max(0, 1 - right * right - up * up)));
    return element('ellipse', {
      cx: x + 0.8 * inwards * LIGHT.key.x * rx,
      cy: y - 0.8 * inwards * LIGHT.key.y * ry,
      rx: rx * (1 - inwards),
      ry: ry * (1 - inwards),
      fill: shade(color, normal, material),
    });
  }).join('');
}

export function drawSolid(node: SceneNode, canvas: Canvas): string {
  if (node.model) return viewModel(node, node.model, canvas).markup;
  return (node.geometry === 'sphere' ? sphere : polyhedron)(node, tonedColor(node, canvas), canvas);
}
