// The grid and the shadows. A gradient or a blur would need an id, so both fade in steps.
import { vec } from '../../geometry/vector';
import { MARGINS, type Insets } from '../../scene/fit';
import { gridColor } from '../../scene/ground/colors';
import { gridOf } from '../../scene/ground/grid';
import { shadowOf, shadowPaint } from '../../scene/shadows';
import type { Scene, SceneNode } from '../../scene/types';
import type { Canvas } from './canvas';
import { closedPath, element, linePath } from './markup';

/** The shares of its radii that each layer of the grid reaches. */
const GRID_LAYERS = [1, 0.86, 0.72];
/** The shares of its blur that each layer of a shadow reaches past its outline. */
const SHADOW_LAYERS = [1, 0.7, 0.4, 0.1, -0.2, -0.5];

export function drawGrid(scene: Scene, { projection, theme }: Canvas, insets: Insets): string {
  const grid = gridOf(scene);
  if (!grid) return '';
  const { center, radii, pitch } = grid;
  const layers = GRID_LAYERS.map((share) => {
    let d = '';
    for (const axis of [0, 1]) {
      const [across, along] = [share * radii[axis], share * radii[1 - axis]];
      for (let offset = -pitch * Math.floor(across / pitch); offset < across; offset += pitch) {
        const half = along * Math.sqrt(Math.max(0, 1 - (offset / across) ** 2));
        const ends = [-half, half].map((end) => (axis === 0 ? [offset, end] : [end, offset]));
        d += linePath(ends.map(([x, z]) => projection.project(vec(center.x + x, center.y, center.z + z))));
      }
    }
    return element('path', { d });
  });
  // A nested picture clips it, which keeps it from the heading and the legend.
  const [top, { width }] = [insets.top - MARGINS.top, projection];
  const height = projection.height - top - insets.bottom + MARGINS.bottom;
  const frame = { y: top, width, height, viewBox: `0 ${top} ${width} ${height}` };
  return element('svg', { ...frame, stroke: gridColor(theme), 'stroke-opacity': 0.45 }, layers.join(''));
}

/** Where they overlap they are no darker. */
export function drawShadows(nodes: readonly SceneNode[], { projection, theme }: Canvas): string {
  const shadows = nodes.flatMap((node) => shadowOf(node) ?? []);
  if (shadows.length === 0) return '';
  const { color, opacity } = shadowPaint(theme);
  const layers = SHADOW_LAYERS.map((share) => {
    const loops = shadows.map(({ outline, blur, place }) => {
      const [x, y] = [0, 1].map(
        (axis) => 1 + (share * blur) / Math.max(...outline.map((point) => Math.abs(point[axis]))),
      );
      return closedPath(outline.map((point) => projection.project(place(x * point[0], y * point[1]))));
    });
    return element('path', { d: loops.join('') });
  });
  return element(
    'g',
    { fill: color, 'fill-opacity': (0.75 * opacity) / SHADOW_LAYERS.length },
    layers.join(''),
  );
}
