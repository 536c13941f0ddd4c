// A node on the ground: its object or its terrace, and where its texts are.
import { blockForm } from '../../geometry/blocks';
import { roundedRectangle, withoutRepeats } from '../../geometry/contours';
import { GROUND_VIEW, seenFromAbove, STEP, terraceLevelOf, TEXT_SCALE } from '../../geometry/ground';
import { naturalSizeOf, shapeOf, type Figure, type Fitting, type ObjectShape } from '../../geometry/objects';
import type { Point2 } from '../../geometry/outline';
import { SOLIDS } from '../../geometry/solids';
import { add, scale, vec, type Vec3 } from '../../geometry/vector';
import { bearsIcon, CARD_PADDING, figureOf, measureSign, type Sign } from '../../measure/objects';
import { isEnclosure } from '../../measure/texts';
import { toHex } from '../../model/color';
import type { Node } from '../../model/node';
import { memoize } from '../../text/memoize';
import { CHANGE_COLORS } from '../../model/palette';
import { LYING, placeText, resized } from '../../text/placed-text';
import { contrast, mixColors, READABLE } from '../colors';
import type { Setting } from '../connection-look';
import { solidColor } from '../look';
import { blockColors, chosenColor, familyHue } from '../paint';
import type { SceneBlock, SceneNode, SceneObject, SceneText, Theme } from '../types';
import {
  HUES,
  paperOf,
  TERRACE_HUES,
  terracePaint,
  THING_COLORS,
  TYPE_COLORS,
  type TerracePaint,
} from './colors';
import { badgeIcon } from './icon';

export type GroundLook = Pick<SceneNode, 'block' | 'object' | 'texts' | 'color'>;

const CORNER_RADIUS = 0.22;
/** A paler fill than this would be lost on the ground, so the object takes the colour of its outline. */
const LEAST_CONTRAST = 1.7;

/** Most nodes have one of a few shapes, and what is worked out from a shape is kept with it. */
const sharedShape = memoize((key): ObjectShape => shapeOf(...(JSON.parse(key) as [Figure, Vec3, Fitting])));

/** The object at its usual size, without a plinth, for a legend. */
export const iconOf = ({ figure }: SceneObject): SceneObject => ({
  figure,
  shape: sharedShape(JSON.stringify([figure, naturalSizeOf(figure), { isScaled: false, isTwoTone: false }])),
});

export function terraceBlock(
  { x, z }: Vec3,
  { face, side }: TerracePaint,
  top = 0,
  dashed = false,
): SceneBlock {
  const outline = withoutRepeats(roundedRectangle(x / 2, z / 2, CORNER_RADIUS));
  return {
    outline,
    details: [],
    front: top,
    back: top - STEP,
    face,
    side,
    dashed,
    lying: true,
    scale: TEXT_SCALE * 0.8,
  };
}

/** Each terrace's hue, by its node's id. One that holds other terraces and stands on the ground has none. */
function terraceHues(nodes: readonly Node[], { isTyped }: Setting): Map<string, string | undefined> {
  const terraces = nodes.filter((node) => node.holds ?? isEnclosure(node));
  const holders = new Set(terraces.map(({ parent }) => parent));
  const byId = new Map<string | undefined, Node>(terraces.map((node) => [node.id, node]));
  let next = 0;
  const usualHue = ({ id, parent, type }: Node): string | undefined => {
    if (isTyped && type !== 'boundary') {
      // One on another of its type would be lost on it, so every second is plain.
      let isPlain = false;
      for (let at = byId.get(parent); at?.type === type; at = byId.get(at.parent)) isPlain = !isPlain;
      return isPlain ? undefined : TYPE_COLORS[type];
    }
    return holders.has(id) && parent === undefined ? undefined : TERRACE_HUES[next++ % TERRACE_HUES.length];
  };
  return new Map(terraces.map((node) => [node.id, chosenColor(node, false) ?? usualHue(node)]));
}

/** Where the shape already tells the type, the colour is free to tell whose it is. */
function usualColor({ type }: Node, figure: Figure, isTyped: boolean, terrace: string | undefined): string {
  if (figure.kind === 'thing') return THING_COLORS[figure.name];
  if (figure.kind === 'stack') return terrace ?? TYPE_COLORS[type];
  if (figure.kind === 'outline' && blockForm(figure.name).symbol) return HUES.slate;
  if (isTyped) return (type === 'service' && terrace) || TYPE_COLORS[type];
  return figure.kind === 'solid' ? TYPE_COLORS[type] : (familyHue(figure.name) ?? terrace ?? HUES.blue);
}

function signTexts(
  sign: Sign,
  origin: Vec3,
  [x, y]: Point2,
  color: string,
  theme: Theme,
  backdrop?: string,
): SceneText[] {
  const paper = paperOf(theme);
  const card = mixColors(paper, color, theme.dark ? 0.24 : 0.14);
  return sign.texts.map(({ text, at, role, align, compartment }) => {
    const ink =
      role === 'note' ? mixColors(theme.quietText, theme.text, sign.isCard ? 0.5 : 0.15) : theme.text;
    const offset: Point2 = [TEXT_SCALE * (x + at[0]), TEXT_SCALE * (y + at[1])];
    const placed: SceneText = placeText(resized(text, TEXT_SCALE), origin, offset, ink, align);
    placed.backdrop = sign.isCard ? (role === 'row' ? paper : card) : backdrop;
    const plate = (
      width: number,
      height: number,
      up: number,
      fill: string,
      rim?: string,
    ): SceneText['plate'] => ({
      ...{ color: fill, rim, shift: [-TEXT_SCALE * at[0], TEXT_SCALE * up] },
      padding: [(TEXT_SCALE * (width - text.width)) / 2, (TEXT_SCALE * (height - text.height)) / 2],
    });
    if (sign.isCard && role === 'name') placed.plate = plate(sign.width, sign.height, -at[1], card, color);
    if (compartment) placed.plate = plate(sign.width - 2 * CARD_PADDING.outer, compartment, 0, paper);
    return placed;
  });
}

/** Gives the function that says how each of these nodes looks. */
export function groundLooks(nodes: readonly Node[], setting: Setting): (node: Node) => GroundLook {
  const { theme, isTyped } = setting;
  const hues = terraceHues(nodes, setting);
  const paintOf = (node: Node): TerracePaint => {
    const { fill, stroke } = node.visual.paint ?? {};
    const hue = hues.get(node.id);
    return (toHex(fill) ?? toHex(stroke))
      ? blockColors(node, theme, isTyped, 0)
      : terracePaint(hue === CHANGE_COLORS.none ? undefined : hue, theme);
  };
  const paints = new Map(nodes.filter(isEnclosure).map((node) => [node.id, paintOf(node)]));

  const terraceLook = (node: Node, sign: Sign): GroundLook => {
    const { position, scale: size } = node.transform;
    const paint = paints.get(node.id)!;
    const top = terraceLevelOf(SOLIDS[node.geometry]) * size.y;
    const origin = add(position, node.nameOffset ?? vec(0, top, (size.z - TEXT_SCALE * sign.height) / 2));
    const texts = signTexts(sign, origin, [0, 0], paint.side, theme);
    for (const text of texts) Object.assign(text, { plane: LYING, align: 'left', color: paint.text });
    return {
      block: terraceBlock(size, paint, top, node.visual.paint?.dashed),
      texts,
      color: hues.get(node.id) ?? HUES.mist,
    };
  };

  return (node) => {
    const sign = measureSign(node);
    const figure = figureOf(node);
    if (isEnclosure(node)) return terraceLook(node, sign);
    const { position, scale: size } = node.transform;
    const [fill, stroke] = [node.visual.paint?.fill, node.visual.paint?.stroke].map(toHex);
    const isStrong = fill !== undefined && contrast(fill, '#ffffff') >= LEAST_CONTRAST;
    const painted = isStrong ? fill : (fill ?? stroke) && blockColors(node, theme, isTyped).side;
    const usual = figure
      ? usualColor(node, figure, isTyped, hues.get(node.holds ? node.id : (node.parent ?? '')))
      : TYPE_COLORS[node.type];
    const color = solidColor(painted ?? chosenColor(node, false) ?? usual, theme);
    const above = scale(GROUND_VIEW.up, size.y + (TEXT_SCALE * sign.height) / 2);
    const offset = seenFromAbove(scale(node.nameOffset ?? above, 1 / TEXT_SCALE));
    const ground = paints.get(node.parent ?? '')?.face;
    // An author's terrace may be pale in the dark theme, or dark in the light one.
    const isLost = ground !== undefined && !sign.isCard && contrast(ground, theme.text) < READABLE;
    const inks = isLost ? { ...theme, text: theme.background, quietText: theme.background } : theme;
    const texts = signTexts(sign, position, offset, color, inks, ground);
    if (!figure || node.visual.wireframe) return { texts, color };
    const face = figure.kind === 'outline' && !isStrong ? fill : undefined;
    const fitting = {
      isScaled: node.metadata.scale !== undefined,
      isTwoTone: face !== undefined,
      hasIcon: bearsIcon(node),
    };
    const shape = sharedShape(JSON.stringify([figure, size, fitting]));
    if (shape.badge && node.icon) texts.push(badgeIcon(node.icon, shape.badge, position, color, theme));
    return { object: { figure, shape, face }, texts, color };
  };
}
