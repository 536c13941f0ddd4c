// What nodes, edges and clusters share: labels, colours, links and tooltips.
import type { Paint } from '../ast';
import type { Values } from '../common/parts';
import { plain, type Label } from '../labels/label';
import { isOwn, stylesOf, textOf, type Attributes } from './attributes';
import { cssColor } from './colors';
import { flatLabel } from './fields';
import { readHtml } from './html';
import { plainText, withNames, type Names } from './text';

export function labelOf(attributes: Attributes, key: string, names: Names): Label | undefined {
  const value = attributes.get(key);
  if (!value) return undefined;
  return value.isHtml
    ? flatLabel(readHtml(value.text, names).field)
    : plainText(withNames(value.text, names));
}

export function colorOf(attributes: Attributes, ...keys: string[]): string | undefined {
  const written = keys.map((key) => textOf(attributes, key)).find(Boolean);
  return written && cssColor(written, textOf(attributes, 'colorscheme'));
}

export const isClear = (color?: string): boolean => /^(?:transparent|#.{6}00)$/.test(color ?? '');

/** White is Graphviz's paper, and so as a ground it means the theme's. */
export const groundOf = (color?: string): string | undefined =>
  isClear(color) || /^(?:white|#f{3}|#f{6}(?:..)?)$/.test(color ?? '') ? undefined : color;

/** Black is Graphviz's ink, and so means the theme's. */
export const inkOf = (color?: string): string | undefined =>
  isClear(color) || /^(?:black|#0{3}|#0{6}(?:..)?)$/.test(color ?? '') ? undefined : color;

export const isFilled = (attributes: Attributes): boolean =>
  stylesOf(attributes).some((style) => /^(?:filled|radial|striped|wedged)$/.test(style));

export function paintOf(attributes: Attributes, fill?: string, stroke?: string): Paint | undefined {
  const paint: Paint = {
    fill: isClear(fill) ? undefined : fill,
    // An outline in the colour of the fill is none, and the block's sides then follow the fill.
    stroke: stroke === fill ? undefined : inkOf(stroke),
    text: inkOf(colorOf(attributes, 'fontcolor')),
    dashed: stylesOf(attributes).some((style) => style === 'dashed' || style === 'dotted') || undefined,
  };
  return Object.values(paint).some(Boolean) ? paint : undefined;
}

/** The author's attributes by these names would be taken for our own properties. */
export const OURS =
  /^(?:position|opacity|wireframe|heads?|length|lineStyle|implicit|changes|merged|side|number|typeWord)$/;

/** The link, the tooltip, the classes, and the attributes that Graphviz does not know. */
export function valuesOf(attributes: Attributes, names: Names, label: Label = ''): Values {
  if (attributes.size === 0) return {};
  const all = { ...names, L: plain(label) };
  const link = ['URL', 'href', 'edgeURL', 'edgehref'].map((key) => textOf(attributes, key)).find(Boolean);
  const tooltip = labelOf(attributes, 'tooltip', all) ?? labelOf(attributes, 'edgetooltip', all);
  const known = {
    link: link && withNames(link, all),
    description: (tooltip && plain(tooltip) !== all.L && plain(tooltip)) || undefined,
    tags: textOf(attributes, 'class')?.split(/\s+/),
  };
  const own = [...attributes].filter(([key, { text }]) => isOwn(key) && !OURS.test(key) && text !== '');
  return Object.fromEntries([
    ...own.map(([key, { text }]) => [key, text]),
    ...Object.entries(known).filter(([, value]) => value !== undefined),
  ]) as Values;
}
