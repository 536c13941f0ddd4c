// The grid and the shadows. A gradient or a blur would need an id, so both fade in steps.
import { halfSidesOf } from '../../geometry/outline';
import { clamp } from '../../geometry/vector';
import { MARGINS, type Insets } from '../../scene/fit';
import { gridColor } from '../../scene/ground/colors';
import { gridOf } from '../../scene/ground/grid';
import { shadowOf, shadowPaint } from '../../scene/shadows';
import type { Scene, SceneNode } from '../../scene/types';
import type { Canvas } from './canvas';
import { ascii, element, type Point } from './markup';

/** The shares of its radii that each layer of the grid reaches. */
const GRID_LAYERS = [1, 0.86, 0.72];
/** The shares of its blur that each layer of a shadow reaches past its outline. */
const SHADOW_LAYERS = [1, 0.62, 0.25, -0.12, -0.5];

/** Whole pixels are fine enough for what is blurred. */
const whole = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

/** The part of a line that is between two bounds on one axis of the picture, if any is. */
function clipped(ends: Point[], axis: keyof Point, low: number, high: number): Point[] {
  if (ends.length === 0) return ends;
  const from = ends[0];
  const to = ends[1];
  const run = to[axis] - from[axis] || 1e-9;
  const enter = clamp((low - from[axis]) / run, 0, 1);
  const leave = clamp((high - from[axis]) / run, 0, 1);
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
    for (const axis of [0, 1]) {
      const [across, along] = [share * radii[axis], share * radii[1 - axis]];
      for (let offset = -pitch * Math.floor(across / pitch); offset < across; offset += pitch) {
        const half = along * Math.sqrt(Math.max(0, 1 - (offset / across) ** 2));
        const at = (end: number): Point =>
          projection.projectAt(
            center.x + (axis === 0 ? offset : end),
            center.y,
            center.z + (axis === 0 ? end : offset),
          );
        const part = clipped([at(-half), at(half)], 'y', top, bottom);
        ascii.addLine(right < projection.width ? clipped(part, 'x', 0, right) : part);
      }
    }
    return element('path', { d: ascii.take() });
  });
  return element('g', { stroke: gridColor(theme), 'stroke-opacity': 0.45 }, layers.join(''));
}

/** Where they overlap they are no darker. */
export function drawShadows(nodes: readonly SceneNode[], { projection, theme }: Canvas): string {
  const shadows = nodes.map(shadowOf).filter((shadow) => shadow !== undefined);
  if (shadows.length === 0) return '';
  const { color, opacity } = shadowPaint(theme);
  const halves = shadows.map(({ outline }) => halfSidesOf(outline));
  const layers = SHADOW_LAYERS.map((share) => {
    shadows.forEach(({ outline, blur, place }, at) => {
      const x = 1 + (share * blur) / halves[at][0];
      const y = 1 + (share * blur) / halves[at][1];
      ascii
        .addLine(outline.map((point) => whole(projection.project(place(x * point[0], y * point[1])))))
        .add('z');
    });
    return element('path', { d: ascii.take() });
  });
  return element(
    'g',
    { fill: color, 'fill-opacity': (0.75 * opacity) / SHADOW_LAYERS.length },
    layers.join(''),
  );
}
