// Keeps a close-up's drawing to its part of the picture.
import type { Vec3 } from '../../geometry/vector';
import type { Canvas } from './canvas';
import { element, type Point } from './markup';

/** In pixels: room for a line's width and its head. */
const REACH = 40;

/** Whether these points are all past one side of the window. The PNG's renderer fails on what is far outside. */
export function isOutside(points: readonly Point[], { window }: Pick<Canvas, 'window'>): boolean {
  if (!window) return false;
  const isPast = (axis: keyof Point, length: number): boolean =>
    points.every((point) => point[axis] < window[axis] - REACH) ||
    points.every((point) => point[axis] > window[axis] + length + REACH);
  return isPast('x', window.width) || isPast('y', window.height);
}

export const isUnseen = (points: () => readonly Vec3[], canvas: Canvas): boolean =>
  canvas.window !== undefined && isOutside(points().map(canvas.projection.project), canvas);

/** An inner `<svg>` cuts off the rest, and needs no id. The PNG's renderer loses layers in one, so there the rest is painted over. */
export function inWindow(markup: string, { window, projection, theme, isForResvg }: Canvas): string {
  if (!window || markup === '') return markup;
  const { x, y, width, height } = window;
  if (!isForResvg) return element('svg', { ...window, viewBox: `${x} ${y} ${width} ${height}` }, markup);
  const d = `M-1-1H${projection.width + 1}V${projection.height + 1}H-1zM${x} ${y}v${height}h${width}v${-height}z`;
  return markup + element('path', { d, fill: theme.background });
}
