// A node's block or plate, and where its texts are.
import { usualNameOffset } from '../../layouts/texts';
import { BLOCK_PADDING, type BlockForm } from '../geometry/blocks';
import { polyline, roundedRectangle, withoutRepeats } from '../geometry/contours';
import { atDepth } from '../geometry/lens';
import type { Point2 } from '../geometry/outline';
import { add, vec, type Vec3 } from '../geometry/vector';
import { measureCaptions } from '../measure/marks';
import { formOf, isEnclosure, measureName, measureRows, measureTitle, ROW_PADDING } from '../measure/texts';
import type { Node } from '../model/node';
import type { MeasuredText } from '../text/measure';
import { placeText } from '../text/placed-text';
import type { Setting } from './connection-look';
import { headingColor } from './look';
import { blockColors } from './paint';
import type { SceneNode, SceneText } from './types';

type Look = Pick<SceneNode, 'block' | 'texts'>;

export const UPRIGHT = { right: vec(1, 0, 0), up: vec(0, 1, 0) } as const;
/** Less than the step between nested containers, so that a plate lies clear on the one around it. */
const PLATE = { thickness: 0.14, radius: 0.3 };

const nameOffsetOf = (node: Node, name: MeasuredText): Vec3 =>
  node.nameOffset ?? usualNameOffset(node.transform.scale, name, isEnclosure(node) && node.geometry);

/** A name that faces the reader. Beside a solid it turns about the solid, so that it is never behind it. */
function looseName(node: Node, name: MeasuredText, color: string): SceneText {
  const { position } = node.transform;
  const offset = nameOffsetOf(node, name);
  if (isEnclosure(node)) return placeText(name, add(position, offset), [0, 0], color);
  const isBeside = Math.abs(offset.x) > Math.abs(offset.y);
  return placeText(name, position, [offset.x, offset.y], color, isBeside && offset.x > 0 ? 'left' : 'center');
}

function onFace(
  name: MeasuredText,
  origin: Vec3,
  offset: Point2,
  color: string,
  align?: SceneText['align'],
): SceneText {
  const text = placeText(name, origin, offset, color, align);
  text.plane = UPRIGHT;
  return text;
}

function blockLook(node: Node, form: BlockForm, name: MeasuredText, { theme, isTyped }: Setting): Look {
  const { position, scale } = node.transform;
  const x = scale.x / 2;
  const y = scale.y / 2;
  const z = scale.z / 2;
  const { face, side, text: color } = blockColors(node, theme, isTyped);
  const details = form.details?.(x, y) ?? [];
  const outline = withoutRepeats(form.outline(x, y));
  const block = {
    outline,
    details,
    front: z,
    back: -z,
    face,
    side,
    dashed: node.visual.paint?.dashed === true,
  };
  if (form.symbol) return { block, texts: [looseName(node, name, theme.text)] };

  const origin = add(position, vec(0, 0, z));
  const rows = measureRows(node);
  // The rows fill the block from its foot, and the name has what is left.
  let top = rows.reduce((sum, { height }) => sum + height + 2 * ROW_PADDING, -y);
  const [left, up] = form.textAt?.(x, y) ?? [0, 0];
  const align = node.shape === 'note' || node.metadata.textAlign === 'left' ? 'left' : 'center';
  const texts = [onFace(name, origin, [left, up + (top + y) / 2], color, align)];
  for (const row of rows) {
    details.push(polyline(-x, top, x, top));
    for (const { text, left } of row.columns) {
      const offset: Point2 = [
        BLOCK_PADDING.x - x + left + text.width / 2,
        top - ROW_PADDING - row.height / 2,
      ];
      texts.push(onFace(text, origin, offset, color, 'left'));
    }
    top -= row.height + 2 * ROW_PADDING;
  }
  return { block, texts };
}

/** The plate lies at the back of its container's box, where the first view sees it right behind the members. */
function plateLook(node: Node, name: MeasuredText, { theme, isTyped }: Setting, ordinal: number): Look {
  const { position, scale } = node.transform;
  const back = -scale.z / 2;
  const front = Math.min(back + PLATE.thickness, 0);
  const { face, side, text: color } = blockColors(node, theme, isTyped, ordinal);
  const middle = atDepth(vec(0, 0, 0), front);
  const outline = withoutRepeats(roundedRectangle(scale.x / 2, scale.y / 2, PLATE.radius)).map(
    (point): Point2 => [point[0] + middle.x, point[1] + middle.y],
  );
  const { x, y } = nameOffsetOf(node, name);
  return {
    block: { outline, details: [], front, back, face, side, dashed: node.visual.paint?.dashed === true },
    texts: [onFace(name, add(position, middle), [x, y], color)],
  };
}

/** The name has been placed with the room of its captions. This parts them. */
function withCaptions(node: Node, look: Look): Look {
  const captions = measureCaptions(node);
  if (!captions) return look;
  const [title, ...rest] = look.texts;
  const [above, below] = captions;
  let top = title.offset[1] + title.height / 2;
  const [over, name, under] = [above, measureName(node), below].map((text): SceneText => {
    const left = isEnclosure(node) ? (text.width - title.width) / 2 : 0;
    const offset: Point2 = [title.offset[0] + left, (top -= text.height) + text.height / 2];
    return { ...title, ...text, offset, align: isEnclosure(node) ? 'left' : title.align };
  });
  return { ...look, texts: [name, ...[over, under].filter(({ lines }) => lines.length > 0), ...rest] };
}

/** `color` is the node's own, as #rrggbb. `ordinal` counts the containers before it. */
export function nodeLook(node: Node, color: string, setting: Setting, ordinal: number): Look {
  const { theme, isUpright } = setting;
  const name = measureTitle(node);
  const form = formOf(node);
  if (form) return withCaptions(node, blockLook(node, form, name, setting));
  if (!isEnclosure(node)) return withCaptions(node, { texts: [looseName(node, name, theme.text)] });
  // A container that lies on the ground, as in a big diagram, has no back for a plate.
  const hasBack = isUpright || node.transform.scale.z <= node.transform.scale.y;
  if (node.shape !== undefined && hasBack) return withCaptions(node, plateLook(node, name, setting, ordinal));
  return { texts: [looseName(node, name, headingColor(color, theme))] };
}
