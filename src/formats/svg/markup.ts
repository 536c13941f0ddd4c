import { escapeXml } from '../../text/escape';
import { Ascii, type Point } from './ascii';

export type { Point };
export type Attributes = Record<string, string | number | undefined>;

/** What follows the whole part of a number, for each count of hundredths. */
const DECIMALS = Array.from({ length: 100 }, (_, hundredths) => String(hundredths / 100).slice(1));

/** Whole numbers turn into text several times as fast as fractions. */
function decimal(hundredths: number): string {
  const size = Math.abs(hundredths);
  const whole = Math.floor(size / 100);
  const text = `${whole}${DECIMALS[size - 100 * whole] ?? ''}`;
  return hundredths < 0 ? `-${text}` : text;
}

/** To a tenth of a pixel. */
export const pixels = (value: number): string => decimal(10 * Math.round(value * 10));

/** To a hundredth, as `element` writes a number. */
export const exact = (value: number): string => decimal(Math.round(value * 100));

/** With its leading space, or nothing if it has no value. */
export function attribute(key: string, value?: string | number): string {
  if (value === undefined) return '';
  // A path's data is long, and holds none of the user's text.
  return ` ${key}="${typeof value === 'number' ? exact(value) : key === 'd' ? value : escapeXml(value)}"`;
}

export function attributesOf(attributes: Attributes): string {
  let all = '';
  for (const key in attributes) all += attribute(key, attributes[key]);
  return all;
}

/** `content` is markup: escape the user's text first. What is written for each node, line or word uses a template, for speed. */
export const element = (name: string, attributes: Attributes, content?: string): string =>
  content === undefined
    ? `<${name}${attributesOf(attributes)}/>`
    : `<${name}${attributesOf(attributes)}>${content}</${name}>`;

/** Whoever adds to it takes the text before calling anything else that draws. */
export const ascii = new Ascii();

export const linePath = (points: readonly Point[]): string => ascii.addLine(points).take();

export const closedPath = (points: readonly Point[]): string => ascii.addLine(points).add('z').take();

/** Each that is not empty on a line. Unlike `join` this copies nothing, which would be done anew at each level of nesting. */
export function onLines(parts: readonly (string | false)[]): string {
  let lines = '';
  for (const part of parts) if (part) lines += lines ? `\n${part}` : part;
  return lines;
}

/** The attribute's value, or nothing where the default does as well. */
export const unlessOpaque = (opacity: number): number | undefined => (opacity < 1 ? opacity : undefined);

/** In an `<object>`, a link would otherwise open inside the picture's own frame. */
export const linked = ({ link }: { link?: string }, markup: string): string =>
  link === undefined || markup === '' ? markup : element('a', { href: link, target: '_top' }, markup);
