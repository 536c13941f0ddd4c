import { dot, type Vec3 } from '../../geometry/vector';
import { LEGIBLE_SIZE, PLATE } from '../../scene/look';
import type { Axes, ScreenPoint } from '../../scene/projection';
import type { SceneConnection, SceneNode, SceneText } from '../../scene/types';
import { pointOfText } from '../../text/placed-text';
import type { Canvas } from './canvas';
import { drawHalo } from './halo';
import { attribute, element, exact, linked, pixels, type Point } from './markup';
import { drawSpans } from './spans';
import { isOutside, isUnseen } from './window';

/** In pixels for each pixel: a plane that is turned less than this is drawn as level. */
const LEVEL = 0.004;
/** The same, for a line that is set word by word. At this slope five ems of it rise by one. */
const STEEP = 0.2;

/** Ids: the first two go on the one element that holds a text, and `icon` on each of its icons. */
interface Marks {
  name?: string;
  label?: string;
  icon?: string;
}

/** With room for a card, which may reach well past its text. */
const cornersOfText = (text: SceneText, axes: Axes): Vec3[] =>
  [-1, 1].flatMap((x) =>
    [-1, 1].map((y) => pointOfText(text, axes, [x * (text.width + 1), y * (text.height + 2)])),
  );

/** A text in its place. */
function drawText(text: SceneText, canvas: Canvas, marks: Marks): string {
  const { projection, axes, theme, isForResvg } = canvas;
  if (text.lines.length === 0) return '';
  const { origin, offset } = text;
  const { right: across, up } = text.plane ?? axes;
  const seen = (x: number, y: number): ScreenPoint =>
    projection.projectAt(
      origin.x + across.x * (offset[0] + x) + up.x * (offset[1] + y),
      origin.y + across.y * (offset[0] + x) + up.y * (offset[1] + y),
      origin.z + across.z * (offset[0] + x) + up.z * (offset[1] + y),
    );
  // A text that lies on the ground is turned round for a reader on its far side.
  const way = text.plane?.up.y === 0 && dot(text.plane.right, axes.right) < 0 ? -1 : 1;
  const middle = seen(0, 0);
  const right = seen(way, 0);
  const down = seen(0, -way);
  const { scale } = middle;
  if (text.size * scale < LEGIBLE_SIZE) return '';
  if (isUnseen(() => cornersOfText(text, axes), canvas)) return '';
  // The matrix from the text's pixels to the picture's.
  const a = (right.x - middle.x) / scale;
  const b = (right.y - middle.y) / scale;
  const c = (down.x - middle.x) / scale;
  const d = (down.y - middle.y) / scale;
  const isLevel = Math.max(Math.abs(a - 1), Math.abs(b), Math.abs(c), Math.abs(d - 1)) < LEVEL;
  const isSteep = Math.abs(b) > STEEP;
  const x = isLevel ? middle.x : 0;
  const y = isLevel ? middle.y : 0;

  const placed = (at: Point): Point =>
    isLevel ? at : { x: middle.x + a * at.x + c * at.y, y: middle.y + b * at.x + d * at.y };
  const hides = (corners: Point[]): boolean => isOutside(corners.map(placed), canvas);
  const frame = { x, y, em: text.size * scale, isSteep, isForResvg, hides };
  const { words, icons } = drawSpans(text, frame, marks.icon);
  const halo = text.plane || text.plate ? '' : drawHalo(text, frame, text.backdrop ?? theme.background);
  const owner = attribute('data-name', marks.name) + attribute('data-label', marks.label);
  const style = ` font-size="${exact(text.size * scale)}"${text.bold ? ' font-weight="700"' : ''}${attribute('fill', text.color)}`;
  let markup = halo + (text.badge ? '' : `<g${owner}${style}>${words}</g>`) + icons;
  if (text.plate) {
    const [width, height] = [text.width, text.height].map(
      (side, axis) => scale * (side + 2 * text.plate!.padding[axis]),
    );
    const { color: fill, rim: stroke, shift: [right, up] = [0, 0] } = text.plate;
    const plate = element('rect', {
      x: x + scale * right - width / 2,
      y: y - scale * up - height / 2,
      width,
      height,
      rx: PLATE.radius * text.size * scale,
      fill,
      stroke,
      'stroke-width': stroke && PLATE.rim,
    });
    // A node's card is part of its body.
    const isCard = marks.name !== undefined && text.plate.shift !== undefined;
    markup = (isCard ? element('g', { 'data-node': marks.name }, plate) : plate) + markup;
  }
  if (isLevel) return markup;
  const transform = `matrix(${[a, b, c, d].map((value) => value.toFixed(3)).join(' ')} ${pixels(middle.x)} ${pixels(middle.y)})`;
  return element('g', { transform }, markup);
}

/** The icon on a node's object. Nearer objects hide it, so it is drawn with its own. */
export function drawBadge({ id, texts }: SceneNode, canvas: Canvas): string {
  const icon = texts.find(({ badge }) => badge);
  return icon ? drawText(icon, canvas, { icon: id }) : '';
}

/** The labels, and over them the names. */
export function drawTexts(
  nodes: readonly SceneNode[],
  lines: readonly SceneConnection[],
  canvas: Canvas,
): string[] {
  const written = (texts: readonly SceneText[], marks: Marks): string => {
    let markup = '';
    for (let at = 0; at < texts.length; at++)
      if (!texts[at].badge) markup += drawText(texts[at], canvas, at === 0 ? marks : { icon: marks.icon });
    return markup;
  };
  return [
    ...lines.map(({ id, texts }) => written(texts, { label: id, icon: id })),
    ...nodes.map((node) => linked(node, written(node.texts, { name: node.id, icon: node.id }))),
  ];
}
