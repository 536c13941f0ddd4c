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
  return `${hundredths < 0 ? '-' : ''}${whole}${DECIMALS[size - 100 * whole] ?? ''}`;
}

/** To a tenth of a pixel. */
export const pixels = (value: number): string => decimal(10 * Math.round(value * 10));

/** `content` is markup: escape the user's text first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  let start = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    // A path's data is long, and holds none of the user's text.
    if (typeof value === 'string') start += ` ${key}="${key === 'd' ? value : escapeXml(value)}"`;
    else if (value !== undefined) start += ` ${key}="${decimal(Math.round(value * 100))}"`;
  }
  return content === undefined ? `${start}/>` : `${start}>${content}</${name}>`;
}

const ascii = new Ascii();

export const linePath = (points: readonly Point[]): string => ascii.addLine(points).take();

export const closedPath = (points: readonly Point[]): string => ascii.addLine(points).add('z').take();

/** A path for each, whose rim has the colour of its inside, so that no seam shows. A `fill` is #rrggbb. */
export function patches(list: readonly { corners: readonly Point[]; fill: string }[]): string {
  for (const { corners, fill } of list)
    ascii.add('<path d="').addLine(corners).add('z" fill="').add(fill).add('" stroke="').add(fill).add('"/>');
  return ascii.take();
}

/** The attribute's value, or nothing where the default does as well. */
export const unlessOpaque = (opacity: number): number | undefined => (opacity < 1 ? opacity : undefined);

/** In an `<object>`, a link would otherwise open inside the picture's own frame. */
export const linked = ({ link }: { link?: string }, markup: string): string =>
  link === undefined || markup === '' ? markup : element('a', { href: link, target: '_top' }, markup);
