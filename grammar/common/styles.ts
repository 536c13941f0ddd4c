import type { Paint, Property, Word } from '../ast';

/** The CSS declarations that mean something in 3D. The later of two wins. */
export type Css = Partial<Record<(typeof KEYS)[number], Word>>;

const KEYS = [
  'fill',
  'stroke',
  'color',
  'opacity',
  'fill-opacity',
  'stroke-opacity',
  'stroke-width',
  'stroke-dasharray',
] as const;
const DECLARATION = /(?<![\w-])([\w-]+)[ \t]*:[ \t]*((?:rgb|hsl)a?\([^()]*\)|[^,;!\s]*)/g;
const THICK_PIXELS = 4;

export function readCss({ text, span }: Word): Css {
  const css: Css = {};
  for (const [, name, value] of text.matchAll(DECLARATION)) {
    const key = KEYS.find((known) => known === name.toLowerCase());
    if (key && value !== '') css[key] = { text: value, span };
  }
  return css;
}

/** Mermaid's pages resolve such words against their own style sheets. */
const paint = (word?: Word): Word | undefined =>
  word && /^(?:none|transparent|inherit|initial|unset|currentcolor|var\(.*)$/i.test(word.text)
    ? undefined
    : word;

const color = (word?: Word): Property[] =>
  word ? [{ key: 'color', value: word.text, span: word.span }] : [];

function opacity(word?: Word): Property[] {
  if (!word) return [];
  const value = parseFloat(word.text) / (word.text.endsWith('%') ? 100 : 1);
  return [{ key: 'opacity', value: Number.isNaN(value) ? word.text : value, span: word.span }];
}

/** A solid has one colour: its fill, or else its outline's. */
export const nodeProperties = (css: Css): Property[] => [
  ...color(paint(css.fill) ?? paint(css.stroke)),
  ...opacity(css['fill-opacity'] ?? css.opacity),
];

const isDashed = (dashes?: Word): dashes is Word => parseFloat(dashes?.text ?? '') > 0;

/** A block keeps its colours apart. */
export function paintOf(css: Css): Paint | undefined {
  const [fill, stroke, text] = [css.fill, css.stroke, css.color].map((word) => paint(word)?.text);
  const dashed = isDashed(css['stroke-dasharray']) || undefined;
  const paints = (fill ?? stroke ?? text ?? dashed) ? { fill, stroke, text, dashed } : undefined;
  return css['fill-opacity'] ? { ...paints, isFillOnly: true } : paints;
}

function lineStyle({ 'stroke-dasharray': dashes, 'stroke-width': width }: Css): Property[] {
  if (isDashed(dashes)) return [{ key: 'lineStyle', value: 'dashed', span: dashes.span }];
  const isThick = width && parseFloat(width.text) >= THICK_PIXELS;
  return isThick ? [{ key: 'lineStyle', value: 'thick', span: width.span }] : [];
}

export const linkProperties = (css: Css): Property[] => [
  ...color(paint(css.stroke)),
  ...opacity(css['stroke-opacity'] ?? css.opacity),
  ...lineStyle(css),
];
