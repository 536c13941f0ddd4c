// The grid and the shadows. A gradient or a blur would need an id, so both fade in steps.
import { halfSidesOf } from '../../geometry/outline';
import { clamp, vec } from '../../geometry/vector';
import { MARGINS, type Insets } from '../../scene/fit';
import { gridColor } from '../../scene/ground/colors';
import { gridOf } from '../../scene/ground/grid';
import { shadowOf, shadowPaint } from '../../scene/shadows';
import type { Scene, SceneNode } from '../../scene/types';
import type { Canvas } from './canvas';
import { closedPath, element, linePath, type Point } from './markup';

/** The shares of its radii that each layer of the grid reaches. */
const GRID_LAYERS = [1, 0.86, 0.72];
/** The shares of its blur that each layer of a shadow reaches past its outline. */
const SHADOW_LAYERS = [1, 0.62, 0.25, -0.12, -0.5];

/** Whole pixels are fine enough for what is blurred. */
const whole = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

/** The part of a line that is between two bounds on one axis of the picture, if any is. */
function clipped([from, to]: Point[], axis: keyof Point, bounds: number[]): Point[] {
  if (!from) return [];
  const [enter, leave] = bounds.map((at) => clamp((at - from[axis]) / (to[axis] - from[axis] || 1e-9), 0, 1));
  const at = (share: number): Point => ({
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
  });
  return enter === leave ? [] : [at(enter), at(leave)];
}

/** It keeps out of the heading, the legend and a flow's list. */
export function drawGrid(scene: Scene, { projection, theme }: Canvas, insets: Insets): string {
  const grid = gridOf(scene);
  if (!grid) return '';
  const { center, radii, pitch } = grid;
  const [top, bottom] = [insets.top - MARGINS.top, projection.height - insets.bottom + MARGINS.bottom];
  const right = projection.width - insets.right + MARGINS.right;
  const layers = GRID_LAYERS.map((share) => {
    let d = '';
    for (const axis of [0, 1]) {
      const [across, along] = [share * radii[axis], share * radii[1 - axis]];
      for (let offset = -pitch * Math.floor(across / pitch); offset < across; offset += pitch) {
        const half = along * Math.sqrt(Math.max(0, 1 - (offset / across) ** 2));
        const ends = [-half, half].map((end) => (axis === 0 ? [offset, end] : [end, offset]));
        const [from, to] = ends.map(([x, z]) =>
          projection.project(vec(center.x + x, center.y, center.z + z)),
        );
        const part = clipped([from, to], 'y', [top, bottom]);
        d += linePath(right < projection.width ? clipped(part, 'x', [0, right]) : part);
      }
    }
    return element('path', { d });
  });
  return element('g', { stroke: gridColor(theme), 'stroke-opacity': 0.45 }, layers.join(''));
}

/** Where they overlap they are no darker. */
export function drawShadows(nodes: readonly SceneNode[], { projection, theme }: Canvas): string {
  const shadows = nodes.flatMap((node) => shadowOf(node) ?? []);
  if (shadows.length === 0) return '';
  const { color, opacity } = shadowPaint(theme);
  const layers = SHADOW_LAYERS.map((share) => {
    const loops = shadows.map(({ outline, blur, place }) => {
      const [x, y] = halfSidesOf(outline).map((half) => 1 + (share * blur) / half);
      return closedPath(outline.map((point) => whole(projection.project(place(x * point[0], y * point[1])))));
    });
    return element('path', { d: loops.join('') });
  });
  return element(
    'g',
    { fill: color, 'fill-opacity': (0.75 * opacity) / SHADOW_LAYERS.length },
    layers.join(''),
  );
}
