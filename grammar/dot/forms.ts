// DOT's shapes and arrowheads, and ours that stand for them. The first name of each is the one that is written.
import type { BlockShape, Head } from '../vocabulary';

export const DOT_SHAPES: Readonly<Partial<Record<BlockShape, string>>> = {
  box: 'box rect rectangle square record polygon',
  rounded: 'Mrecord',
  text: 'plaintext plain none underline',
  ellipse: 'ellipse oval egg',
  circle: 'circle Mcircle',
  'double-circle': 'doublecircle',
  start: 'point',
  diamond: 'diamond Mdiamond',
  pentagon: 'pentagon house',
  hexagon: 'hexagon',
  heptagon: 'septagon',
  octagon: 'octagon',
  'double-octagon': 'doubleoctagon',
  'triple-octagon': 'tripleoctagon',
  triangle: 'triangle',
  'inverted-triangle': 'invtriangle',
  trapezoid: 'trapezium',
  'inverted-trapezoid': 'invtrapezium invhouse',
  'lean-right': 'parallelogram',
  cylinder: 'cylinder',
  note: 'note',
  folder: 'folder tab',
  'stacked-box': 'box3d',
  'lined-box': 'component',
  subroutine: 'Msquare',
  bang: 'star',
  delay: 'cds rarrow rpromoter',
  odd: 'larrow lpromoter',
};

/** The rest of the symbols of synthetic biology, and shapes from a file. */
const BOXES = `promoter terminator utr primersite restrictionsite fivepoverhang threepoverhang noverhang assembly
  signature insulator ribosite rnastab proteasesite proteinstab custom epsf image`;

export const BLOCKS = new Map(
  [...Object.entries(DOT_SHAPES), ['box', BOXES]].flatMap(([block, names]) =>
    names.split(/\s+/).map((name) => [name.toLowerCase(), block as BlockShape]),
  ),
);

/** By the points of the compass. */
export const DOT_FACES: Record<string, string> = { n: 'top', s: 'bottom', e: 'right', w: 'left' };

export const DOT_HEADS: Readonly<Partial<Record<Head, string>>> = {
  none: 'none',
  arrow: 'normal inv invdot invodot',
  open: 'vee open curve icurve',
  circle: 'dot box',
  ring: 'odot obox',
  triangle: 'onormal empty invempty oinv',
  diamond: 'diamond',
  'hollow-diamond': 'odiamond ediamond',
  'upper-half': 'lnormal',
  'lower-half': 'rnormal',
  'upper-barb': 'lvee halfopen',
  'lower-barb': 'rvee',
  one: 'teetee',
  bar: 'tee',
  many: 'crow',
  'zero-or-one': 'teeodot',
  'one-or-more': 'crowtee',
  'zero-or-more': 'crowodot',
};

export const HEADS = new Map(
  Object.entries(DOT_HEADS).flatMap(([head, names]) => names.split(' ').map((name) => [name, head as Head])),
);

/** A head may be made of up to four, from the node outwards, each open or cut in half. `none` leaves a gap. */
export function headOf(name: string): Head | undefined {
  const shown = name.replace(/none/g, '') || 'none';
  const first = /^(o?)[lr]?(box|crow|i?curve|diamond|dot|inv|normal|tee|vee)/.exec(shown);
  return HEADS.get(shown) ?? (first ? (HEADS.get(first[1] + first[2]) ?? HEADS.get(first[2])) : undefined);
}
