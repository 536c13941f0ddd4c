// Every text in raised letters, in the place that the scene gives it: on a face, or else on a tag.
import type { Point2 } from '../../geometry/outline';
import { fromAxes, scaleAndMove, transformMesh } from '../../geometry/transform';
import { add, addScaled, cross, pathLength, vec, type Vec3 } from '../../geometry/vector';
import { isWritten } from '../../scene/texts';
import type { SceneConnection, SceneText } from '../../scene/types';
import { counted } from '../../text/count';
import { rimLines } from '../parts/block-mesh';
import { cageEdges, isCage, nearestOnCage } from './cage';
import { inkOn, standColor } from './colors';
import { boldLine, raisedLetters, RELIEF, ROOT, type Setter } from './letters';
import { painted, TAG_PADDING, type Shell } from './measures';
import type { Model, PrintNode } from './model';
import type { Plan } from './plan';
import { ridge, strutRadius } from './strokes';
import { tagMeshes } from './tags';

type Owner = PrintNode | SceneConnection;

const LEVEL = { right: vec(1, 0, 0), up: vec(0, 1, 0) };
/** In millimetres: from what a tag lies on to its top, and half the width of a line on a face. */
const RISE = 0.5;
const PEN = 0.25;

/** A number takes the end of its text's room that is nearest to its node. */
function towardsOrigin({ offset: [x, y], width, height, plane }: SceneText, [across, up]: Point2): Point2 {
  if (plane) return [x, y];
  return Math.abs(x) > Math.abs(y)
    ? [x - (Math.sign(x) * (width - across)) / 2, y]
    : [x, y - (Math.sign(y) * (height - up)) / 2];
}

/** `number` stands in for the text, in letters of its own size. */
function inscribe(
  owner: Owner,
  text: SceneText,
  model: Model,
  set: Setter,
  number?: { value: number; em: number },
): Shell[] {
  const { scale, theme } = model;
  const block = number ? set(boldLine(String(number.value))) : set(text, text.align);
  const em = number?.em ?? text.size * scale;
  const size: Point2 = [(block.width + 2 * TAG_PADDING) * em, (number ? 1 : block.height) * em];
  const [x, y] = number ? towardsOrigin(text, [size[0] / scale, size[1] / scale]) : text.offset;
  const { right, up } = text.plane ?? LEVEL;
  const middle = addScaled(addScaled(text.origin, right, x * scale), up, y * scale);
  const isLine = 'points' in owner;
  const face = isLine || !text.plane || text.plate ? undefined : owner.block?.face;
  const fits = isLine || !number || (size[0] < owner.box.size.x && size[1] < owner.box.size.y);
  if (face && fits)
    return painted(
      raisedLetters(block, em, fromAxes(right, up, cross(right, up), middle)),
      inkOn(face, theme),
    );

  const top = add(middle, vec(0, 0, RISE + (isLine ? strutRadius(owner, model) : model.radius)));
  let anchor: Vec3 = isLine || text.plate ? middle : owner.position;
  if (!isLine && model.pose.hasObjects) anchor = { ...owner.position, z: owner.base };
  if (!isLine && isCage(owner)) anchor = nearestOnCage(cageEdges(owner, model), middle);
  return [
    ...painted(
      tagMeshes(
        top,
        size,
        anchor,
        model,
        (isLine && model.pose.isCity) || (model.pose.hasObjects && !model.pose.isRelief),
      ),
      standColor(theme),
    ),
    ...painted(raisedLetters(block, em, scaleAndMove(1, top)), theme.text),
  ];
}

/** The lines on a block's face, and its rim if that is dashed, are raised as its letters are. */
function faceLines({ block, position }: PrintNode, { theme }: Model): Shell[] {
  if (!block) return [];
  const lines = rimLines(block, block.front + RELIEF - PEN).slice(block.dashed ? 0 : 1);
  return painted(
    lines
      .filter((line) => pathLength(line) > 2 * PEN)
      .map((line) => transformMesh(ridge(line, PEN, block.front - ROOT), scaleAndMove(1, position))),
    inkOn(block.face, theme),
  );
}

export function textShells({ model, apron, spelt, numbered }: Plan, set: Setter): Shell[] {
  const numbers = new Map(Array.from(apron?.entries.keys() ?? [], (entry, index) => [entry, index + 1]));
  const said = (owner: Owner): SceneText[] => owner.texts.filter(isWritten);
  return [
    ...spelt.flatMap(({ of, index }) =>
      said(model[of][index]).flatMap((text) => inscribe(model[of][index], text, model, set)),
    ),
    ...numbered.flatMap(({ of, index, entry }) => {
      const number = { value: numbers.get(entry)!, em: apron!.em };
      return inscribe(model[of][index], said(model[of][index])[0], model, set, number);
    }),
    // They would run through a number, which is bigger than the text that it stands for.
    ...(numbered.length > 0 || model.isTiny ? [] : model.nodes.flatMap((node) => faceLines(node, model))),
  ];
}

/** In millimetres. A symbol's strokes are a twelfth of its side, and so would be thinner than a fine nozzle's. */
const LEAST_ICON = 2.4;
/** In world units, from a badge's face down to its object, past any inlay. Neither is printed. */
const BADGE_DEPTH = 0.03;

/** Each object's icon, raised on its top or its screen. */
export function badgeShells(
  { nodes, scale, theme }: Model,
  set: Setter,
  warn: (message: string) => void,
): Shell[] {
  const icons = nodes.flatMap(({ texts, color }) =>
    texts.flatMap((text) => (text.badge ? { text, color } : [])),
  );
  const printed = icons.filter(({ text }) => Math.max(text.width, text.height) * scale >= LEAST_ICON);
  if (printed.length < icons.length)
    warn(
      `The print leaves out ${counted(icons.length - printed.length, 'icon')}, which would be under ${LEAST_ICON} mm wide.`,
    );
  return printed.flatMap(({ text, color }) => {
    const { right, up } = text.plane!;
    const surface = fromAxes(right, up, cross(right, up), text.origin);
    return painted(
      raisedLetters(set(text), text.size * scale, surface, ROOT + BADGE_DEPTH * scale),
      inkOn(color, theme),
    );
  });
}
