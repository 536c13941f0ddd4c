import { HEADS, type Head } from '../../geometry/heads';
import type { Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { DASHES, LINE, THROUGH_FLOOR } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';
import type { Canvas } from './canvas';
import type { LineCutter } from './hidden-lines';
import { closedPath, element, linePath, pixels, unlessOpaque, type Attributes } from './markup';
import { isUnseen } from './window';

/** In pixels. A corner nearer than this to the last one does not show. */
const FINEST = 1;

/** Shortens the line to make room for a head at its end, and returns the head. `scale` is in pixels for each unit. */
function takeHead(line: Vec3[], head: Head, scale: number, color: string, width: number): string {
  const path = new Path(line);
  const tip = path.at(path.length);
  const ahead = normalize(subtract(tip, path.at(path.length - head.length * scale)));
  const place = ([x, y]: Point2): Vec3 =>
    vec(tip.x + scale * (x * ahead.x - y * ahead.y), tip.y + scale * (x * ahead.y + y * ahead.x), 0);
  line.splice(0, line.length, ...path.slice(0, Math.max(0, path.length - head.inset * scale)));
  const fills = head.fills.map((loop) => closedPath(loop.map(place))).join('');
  const strokes = head.strokes.map((stroke) => linePath(stroke.map(place))).join('');
  return (
    (fills && element('path', { d: fills, fill: color })) +
    (strokes && element('path', { d: strokes, stroke: color, 'stroke-width': width }))
  );
}

export function strokeOf({ lineStyle }: Pick<SceneConnection, 'lineStyle'>, width: number): Attributes {
  // Round caps add a width to each dash.
  const dashed = [DASHES.dash - 1, DASHES.gap + 1];
  const pattern =
    lineStyle === 'dashed' ? dashed : lineStyle === 'dotted' ? [0, DASHES.dotSpacing] : undefined;
  return {
    'stroke-width': pixels(lineStyle === 'dotted' ? width * DASHES.dotSize : width),
    'stroke-dasharray': pattern?.map((share) => pixels(share * width)).join(' '),
  };
}

export const widthOf = ({ radius }: SceneConnection, scale: number): number =>
  Math.max(LINE.leastWidth, 2 * radius * scale);

/**
 * A head stands at the last point that can be seen, so an arrow into a far face still shows its way. But a line between
 * floors shows faintly through what hides it, and keeps its heads at its ends.
 */
export function drawConnection(connection: SceneConnection, canvas: Canvas, cut: LineCutter): string {
  const { id, points, color, start, end, aloft } = connection;
  if (isUnseen(() => points, canvas)) return '';
  const { projection } = canvas;
  const whole = new Path(points);
  const seen = whole.slice(start.hidden, whole.length - end.hidden);
  const onScreen = (stretches: Vec3[][]): Vec3[][] =>
    stretches
      .map((stretch) => new Path(stretch.map(projection.project).map(({ x, y }) => vec(x, y, 0))))
      .filter(({ length }) => length > FINEST || stretches[0] === seen)
      .map((path) => path.slice(0, path.length, FINEST));
  const stretches = aloft === 'riser' ? [] : onScreen(cut(seen));
  // A line that is wholly behind a node is drawn over it, and not lost.
  const lines = stretches.length > 0 ? stretches : onScreen([seen]);
  const { scale } = projection.project(points[points.length >> 1]);
  const width = widthOf(connection, scale);
  // A head keeps its proportion to a line that is thick, or wider than true so as to show at all.
  const headScale = scale * (end.scale ?? Math.sqrt(Math.max(1, width / scale / (2 * LINE.baseRadius))));
  let heads = '';
  if (end.head) heads += takeHead(lines[lines.length - 1], HEADS[end.head], headScale, color, width);
  if (start.head) {
    heads += takeHead(lines[0].reverse(), HEADS[start.head], headScale, color, width);
    lines[0].reverse();
  }
  const pen = strokeOf(connection, width);
  const stroked = (own: Vec3[][], mark?: string, opacity?: number): string =>
    element('path', {
      'data-connection': mark,
      opacity,
      d: own.map(linePath).join(''),
      stroke: color,
      'stroke-width': pen['stroke-width'],
      'stroke-dasharray': pen['stroke-dasharray'],
    });
  const opacity = unlessOpaque(connection.opacity);
  if (aloft !== 'riser') return element('g', { opacity }, stroked(lines, id) + heads);
  const [from, to] = [start, end].map(
    ({ head, hidden }) => hidden + (head ? (HEADS[head].length * headScale) / scale : 0),
  );
  const clear = onScreen(cut(whole.slice(from, whole.length - to)));
  const shaft = stroked(clear.length > 0 ? clear : lines, id);
  return element('g', { opacity }, stroked(lines, undefined, THROUGH_FLOOR) + shaft + heads);
}
