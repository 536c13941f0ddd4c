import { HEADS, type Head } from '../../geometry/heads';
import type { Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { DASHES, LINE, THROUGH_FLOOR } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';
import type { Canvas } from './canvas';
import type { LineCutter } from './hidden-lines';
import { ascii, attribute, exact, pixels, unlessOpaque, type Attributes, type Point } from './markup';
import { isUnseen } from './window';

/** In pixels. A corner nearer than this to the last one does not show. */
const FINEST = 1;

/** Adds a head to `ascii`, and returns the line that is left before it. `scale` is in pixels for each unit, and `color` is #rrggbb. */
function addHead(line: Vec3[], head: Head, scale: number, color: string, width: number): Vec3[] {
  const path = new Path(line);
  const tip = path.at(path.length);
  const ahead = normalize(subtract(tip, path.at(path.length - head.length * scale)));
  const place = (point: Point2): Point =>
    vec(
      tip.x + scale * (point[0] * ahead.x - point[1] * ahead.y),
      tip.y + scale * (point[0] * ahead.y + point[1] * ahead.x),
      0,
    );
  if (head.fills.length > 0) {
    ascii.add('<path d="');
    for (const loop of head.fills) ascii.addLine(loop.map(place)).add('z');
    ascii.add('" fill="').add(color).add('"/>');
  }
  if (head.strokes.length > 0) {
    ascii.add('<path d="');
    for (const stroke of head.strokes) ascii.addLine(stroke.map(place));
    ascii.add('" stroke="').add(color).add('" stroke-width="').add(exact(width)).add('"/>');
  }
  return path.slice(0, Math.max(0, path.length - head.inset * scale));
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
  const flat = (point: Vec3): Vec3 => {
    const { x, y } = projection.project(point);
    return vec(x, y, 0);
  };
  const onScreen = (stretches: Vec3[][]): Vec3[][] =>
    stretches
      .map((stretch) => new Path(stretch.map(flat)))
      .filter(({ length }) => length > FINEST || stretches[0] === seen)
      .map((path) => path.slice(0, path.length, FINEST));
  const stretches = aloft === 'riser' ? [] : onScreen(cut(seen));
  // A line that is wholly behind a node is drawn over it, and not lost.
  const lines = stretches.length > 0 ? stretches : onScreen([seen]);
  const { scale } = projection.project(points[points.length >> 1]);
  const width = widthOf(connection, scale);
  // A head keeps its proportion to a line that is thick, or wider than true so as to show at all.
  const headScale = scale * (end.scale ?? Math.sqrt(Math.max(1, width / scale / (2 * LINE.baseRadius))));
  if (end.head) lines.push(addHead(lines.pop()!, HEADS[end.head], headScale, color, width));
  if (start.head)
    lines[0] = addHead(lines[0].reverse(), HEADS[start.head], headScale, color, width).reverse();
  const heads = ascii.take();
  const pen = strokeOf(connection, width);
  const style = `stroke="${color}" stroke-width="${pen['stroke-width']}"${attribute('stroke-dasharray', pen['stroke-dasharray'])}`;
  const stroked = (own: Vec3[][], mark?: string, opacity?: number): string => {
    for (const line of own) ascii.addLine(line);
    return `<path${attribute('data-connection', mark)}${attribute('opacity', opacity)} d="${ascii.take()}" ${style}/>`;
  };
  const group = `<g${attribute('opacity', unlessOpaque(connection.opacity))}>`;
  if (aloft !== 'riser') return `${group}${stroked(lines, id)}${heads}</g>`;
  const [from, to] = [start, end].map(
    ({ head, hidden }) => hidden + (head ? (HEADS[head].length * headScale) / scale : 0),
  );
  const clear = onScreen(cut(whole.slice(from, whole.length - to)));
  const shaft = stroked(clear.length > 0 ? clear : lines, id);
  return `${group}${stroked(lines, undefined, THROUGH_FLOOR)}${shaft}${heads}</g>`;
}
