// The colours of blocks and plates: the author's if there are any, and else a calm one for each family of shapes.
import type { BlockShape } from '../../grammar/vocabulary';
import { blockForm } from '../geometry/blocks';
import { fromHex, toHex as hexOf } from '../geometry/rgb';
import { clamp } from '../geometry/vector';
import { alphaOf, toHex } from '../model/color';
import type { Node } from '../model/node';
import { NODE_COLORS } from '../model/palette';
import { remembered } from '../text/memoize';
import { contrast, mixColors, READABLE, standOut } from './colors';
import { NEARLY_OPAQUE } from './look';
import type { Theme } from './types';

export interface BlockColors {
  face: string;
  side: string;
  text: string;
}

const HUES: [string, RegExp][] = [
  ['#e0a030', /diamond|agon|triangle|trapezoid/],
  ['#8d6fdc', /cylinder|stored-data|folder|window-pane/],
  ['#35a46f', /stadium|circle|ellipse|person/],
  ['#2aa3b3', /document|lean-|tape|card|manual-input|display|odd/],
  ['#c9b23c', /note/],
  ['#8793a8', /text|cloud/],
];
const PROCESS = '#5585dd';
/** Plates take these in turn, so that one is told from the next, and from the blocks on it. */
const PLATES = ['#8490ab', '#3fa9a0', '#d0a04a', '#9b82d6', '#6fae5e', '#d47f9b'];
const INKS = ['#182030', '#f6f8fc'];
/** WCAG's least contrast for large text. An author's text colour with less is lost on its fill. */
export const LEGIBLE = 3;

/** A face is its hue, this much of the way to the background. */
const TINT = { block: { light: 0.89, dark: 0.74 }, plate: { light: 0.9, dark: 0.88 } };

/** What Merfolk's `color` or the config gives it. A flowchart's types are ours, so their colours count for nothing. */
export function chosenColor({ type, visual, metadata }: Node, isTyped: boolean): string | undefined {
  const isChosen = metadata.color !== undefined || visual.color !== NODE_COLORS[type];
  return isChosen || (isTyped && type !== 'boundary') ? toHex(visual.color) : undefined;
}

/** A see-through fill is mixed with the background, so that the block keeps its outline and its text. */
const fillOpacityOf = ({ visual: { paint, opacity } }: Node): number =>
  (paint?.isFillOnly ? opacity : 1) * (paint?.fill && toHex(paint.fill) ? alphaOf(paint.fill) : 1);

/** Of all of a node. */
export const opacityOf = ({ visual }: Node): number => (visual.paint?.isFillOnly ? 1 : visual.opacity);

/** A plain step has none. */
export const familyHue = remembered(
  (shape: BlockShape): string | undefined => HUES.find(([, shapes]) => shapes.test(shape))?.[0],
);

/** Sides for a fill: darker, and stronger in hue if it is pale, since a pale colour that is only darkened turns grey. */
function deepened(fill: string): string {
  const channels = fromHex(fill);
  const most = Math.max(...channels);
  const least = Math.min(...channels);
  const boost = clamp((0.5 * most) / (most - least), 1, 6);
  return hexOf(channels.map((value) => 0.8 * (most - (most - value) * (boost || 1))));
}

/** `plate` says which of the diagram's containers it is, if it is one. */
export function blockColors(node: Node, theme: Theme, isTyped: boolean, plate?: number): BlockColors {
  const isPlate = plate !== undefined;
  const { shape = 'box', visual } = node;
  const fill = toHex(visual.paint?.fill);
  const stroke = toHex(visual.paint?.stroke);
  const ink = toHex(visual.paint?.text);
  const isMark = !isPlate && blockForm(shape).symbol === true;
  const usual = isPlate
    ? PLATES[plate % PLATES.length]
    : isMark
      ? theme.quietText
      : (familyHue(shape) ?? PROCESS);
  // One of the author's colours is enough: the face and the sides follow from each other.
  const hue = stroke ?? (fill ? deepened(fill) : (chosenColor(node, isTyped) ?? usual));
  const tint = TINT[isPlate ? 'plate' : 'block'][theme.dark ? 'dark' : 'light'];
  const paper = theme.dark || isPlate ? theme.background : '#ffffff';
  const solid = fill ?? (shape === 'start' || shape === 'bar' ? hue : mixColors(hue, paper, tint));
  const face = mixColors(theme.background, solid, fillOpacityOf(node));
  const seen = opacityOf(node) < NEARLY_OPAQUE ? mixColors(theme.background, face, opacityOf(node)) : face;
  // The author's text colour if it can be read on the face, else the theme's, else black or white.
  const inks = [ink, isPlate ? mixColors(hue, theme.text, 0.6) : theme.text];
  const text =
    inks.find((color) => color && contrast(color, seen) >= (color === ink ? LEGIBLE : READABLE)) ??
    INKS[Number(contrast(INKS[1], seen) > contrast(INKS[0], seen))];
  return { face, side: standOut(hue, theme, 1.8), text };
}
