// The numbers of a flow's steps, where the layout has made no room for them.
import { Path } from '../../geometry/path';
import { grow, overlapArea, type Rect } from '../../geometry/rects';
import { vec } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { numberPaint } from '../../scene/flows/numbers';
import { numberOfHop } from '../../scene/flows/words';
import { PLATE } from '../../scene/look';
import { screenRect } from '../../scene/projection';
import type { Scene, SceneConnection, SceneHop, SceneText, Theme } from '../../scene/types';
import { pointOfText } from '../../text/placed-text';
import { LINE_MIDDLE } from '../../text/spans';
import { textWidth } from '../../text/width';
import type { Canvas } from './canvas';
import { element, type Point } from './markup';

/** In pixels. */
const NUMBER = { size: 12, height: 17, padding: 4, gap: 2 };
/** The shares of a line's length that are tried, the best first: in its middle a line has left its neighbours. */
const PLACES = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.9, 0.1, 0];

export const numberWidth = (number: number): number =>
  Math.max(NUMBER.height, NUMBER.size * textWidth(String(number), true) + 2 * NUMBER.padding);

/** With its middle at the point. */
export function drawNumber(hop: SceneHop, { x, y }: Point, theme: Theme, zoom = 1): string {
  const [{ ink, color, rim }, number] = [numberPaint(theme, hop.isReply), numberOfHop(hop)];
  const [width, height, size] = [numberWidth(number), NUMBER.height, NUMBER.size].map((side) => zoom * side);
  const plate = { x: x - width / 2, y: y - height / 2, width, height, rx: PLATE.radius * size };
  const text = {
    x,
    y: y + LINE_MIDDLE * size,
    'font-size': size,
    'font-weight': 700,
    'text-anchor': 'middle',
  };
  return (
    element('rect', { ...plate, fill: color, stroke: rim, 'stroke-width': zoom * PLATE.rim }) +
    element('text', { ...text, fill: ink }, String(number))
  );
}

function rectOf(text: SceneText, { projection, axes }: Canvas): Rect {
  const { x, y, scale } = projection.project(pointOfText(text, axes));
  const [width, height] = [scale * text.width, scale * text.height];
  return grow({ x: x - width / 2, y: y - height / 2, width, height }, 2 * NUMBER.gap);
}

/** The numbers on one line stand together, where they cover least. A line that is numbered already gets none. */
export function placeNumbers(
  scene: Scene,
  hops: readonly SceneHop[],
  canvas: Canvas,
  zoom: number,
): Map<SceneHop, Point> {
  const { nodes, connections, mode } = scene;
  const isNumbered = ({ texts }: SceneConnection): boolean =>
    mode === 'sequence' ? texts.length > 1 : texts.some(({ step }) => step);
  const bare = hops.filter(({ connection }) => !isNumbered(connections[connection]));
  const places = new Map<SceneHop, Point>();
  // In a sequence a number stands where its message starts, and nothing else does.
  const [shares, parts] =
    mode === 'sequence' ? [[0], []] : [PLACES, bare.length > 0 ? [...nodes, ...connections] : []];
  const taken = parts.flatMap((part) => [
    ...part.texts.flatMap((text) => (text.lines.length > 0 ? rectOf(text, canvas) : [])),
    ...('points' in part || part.enclosure ? [] : [screenRect(part, canvas.projection) ?? []].flat()),
  ]);
  for (const { points } of parts.length > 0 ? connections : []) {
    // An arrowhead is about as long as a number is high.
    const { x, y } = canvas.projection.project(points[points.length - 1]);
    taken.push(grow({ x, y, width: 0, height: 0 }, NUMBER.height / 2));
  }
  for (const [connection, own] of groupBy(bare, (hop) => hop.connection)) {
    const path = new Path(
      connections[connection].points.map(canvas.projection.project).map(({ x, y }) => vec(x, y, 0)),
    );
    const columns = Math.min(own.length, Math.max(4, Math.ceil(Math.sqrt(own.length))));
    const [across, down] = [numberWidth(own[own.length - 1].number), NUMBER.height].map(
      (side) => zoom * (side + NUMBER.gap),
    );
    const [width, height] = [columns * across, Math.ceil(own.length / columns) * down];
    const { rect } = shares
      .map((share) => path.at(share * path.length))
      .map(({ x, y }) => ({ x: x - width / 2, y: y - height / 2, width, height }))
      .map((rect) => ({ rect, covered: taken.reduce((sum, other) => sum + overlapArea(rect, other), 0) }))
      .reduce((best, next) => (next.covered < best.covered ? next : best));
    if (mode !== 'sequence') taken.push(rect);
    own.forEach((hop, at) =>
      places.set(hop, {
        x: rect.x + ((at % columns) + 0.5) * across,
        y: rect.y + (Math.floor(at / columns) + 0.5) * down,
      }),
    );
  }
  return places;
}
