import { clamp, dot, length, normalize, rounded, subtract, type Vec3 } from '../../geometry/vector';
import type { SceneNode } from '../../scene/types';
import { tonedColor, type Canvas } from './canvas';
import { element } from './markup';
import { pictureModel } from './model-picture';

const CELLS = { perPixel: 4, least: 16, most: 320 };
/** In cells. Patches overlap by this much, or the background would show in their seams. */
const OVERLAP = 2.8;

/** A node's model, in its place on the canvas. */
export interface ModelView {
  markup: string;
  hides: (point: Vec3) => boolean;
}

export function viewModel(
  node: SceneNode,
  placed: NonNullable<SceneNode['model']>,
  canvas: Canvas,
): ModelView {
  const { models, projection, material } = canvas;
  const { x, y, scale: zoom } = projection.project(node.position);
  const across = length(placed.model.extent) * placed.scale * zoom;
  const side = 16 * Math.ceil(clamp(across * CELLS.perPixel, CELLS.least, CELLS.most) / 16);
  const toEye = normalize(subtract(projection.eye, node.position));
  // Nodes that are seen from nearly the same way share one rendering.
  const [direction, color] = [rounded(toEye, 12), tonedColor(node, canvas)];
  const key = [direction.x, direction.y, direction.z, side, color, placed.path].join(' ');
  if (!models.has(key)) models.set(key, pictureModel(placed.model, color, direction, side, material));
  const { markup, depths } = models.get(key)!;

  const [left, top, cell] = [x - across / 2, y - across / 2, across / side];
  const transform = `translate(${left.toFixed(1)} ${top.toFixed(1)}) scale(${cell.toFixed(4)})`;
  return {
    markup: element('g', { transform, 'stroke-width': OVERLAP }, markup),
    hides(point) {
      const seen = projection.project(point);
      const [column, row] = [Math.floor((seen.x - left) / cell), Math.floor((seen.y - top) / cell)];
      const depth = (dot(subtract(point, node.position), toEye) * zoom) / cell;
      return column >= 0 && column < side && depths[row * side + column] > depth;
    },
  };
}
