import { Path } from '../../geometry/path';
import { add, normalize, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { DASHES, HEAD, headLength, lineWidth } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';
import type { Canvas } from './canvas';
import type { LineCutter } from './hidden-lines';
import { closedPath, element, linePath, pixels, unlessOpaque } from './markup';

/** In pixels. A corner nearer than this to the last one does not show. */
const FINEST = 3;

/** Shortens the line to make room for a head at its end, and returns the head. */
function takeHead(line: Vec3[], fullLength: number): string {
  const path = new Path(line);
  const length = Math.min(fullLength, Math.max(0.6 * fullLength, path.length));
  const tip = path.at(path.length);
  const back = scale(normalize(subtract(path.at(path.length - length), tip)), length);
  const side = vec(-back.y * HEAD.halfWidth, back.x * HEAD.halfWidth, 0);
  const [base, notch] = [add(tip, back), add(tip, scale(back, 1 - HEAD.notch))];
  line.splice(0, line.length, ...path.slice(0, Math.max(0, path.length - length * (1 - HEAD.notch))));
  return closedPath([tip, add(base, side), notch, subtract(base, side)]);
}

export function strokeOf(
  { lineStyle }: Pick<SceneConnection, 'lineStyle'>,
  width: number,
): Record<string, string> {
  const stroke = { 'stroke-width': pixels(lineStyle === 'dotted' ? width * DASHES.dotSize : width) };
  // Round caps add a width to each dash.
  const dashed = [DASHES.dash - 1, DASHES.gap + 1];
  const pattern =
    lineStyle === 'dashed' ? dashed : lineStyle === 'dotted' ? [0, DASHES.dotSpacing] : undefined;
  return pattern
    ? { ...stroke, 'stroke-dasharray': pattern.map((share) => pixels(share * width)).join(' ') }
    : stroke;
}

/** A head stands at the last point that can be seen, so an arrow into a far face still shows its way. */
export function drawConnection(
  connection: SceneConnection,
  { projection }: Canvas,
  cut: LineCutter,
  strength: number,
): string {
  const { points, color, radius, arrowStart, arrowEnd } = connection;
  const lines = cut(points)
    .map((stretch) => new Path(stretch.map(projection.project).map(({ x, y }) => vec(x, y, 0))))
    .filter(({ length }) => length > FINEST / 2)
    .map((path) => path.slice(0, path.length, FINEST));
  if (lines.length === 0) return '';
  const zoom = projection.project(points[points.length >> 1]).scale;
  const width = lineWidth(radius, zoom);
  // A head longer than a node would hide the diagram.
  const size = Math.min(headLength(width), 1.2 * zoom);
  let heads = '';
  if (size > 2 * width) {
    if (arrowEnd) heads += takeHead(lines[lines.length - 1], size);
    if (arrowStart) heads += takeHead(lines[0].reverse(), size);
  }

  const opacity = unlessOpaque(connection.opacity * strength);
  const line = { d: lines.map(linePath).join(''), stroke: color, ...strokeOf(connection, width) };
  if (!heads) return element('path', { ...line, opacity });
  return element('g', { opacity }, element('path', line) + element('path', { d: heads, fill: color }));
}
