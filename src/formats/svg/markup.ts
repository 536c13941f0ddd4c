import { escapeXml } from '../../text/escape';

export type Point = { x: number; y: number };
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

const [SPACE, MINUS, POINT, ZERO] = Array.from(' -.0', (character) => character.charCodeAt(0));

/** Adds the characters of `pixels(value)`. Most of a picture is these numbers, and a string for each takes twice as long. */
function addPixels(codes: number[], value: number): void {
  let tenths = Math.round(value * 10);
  if (!(Math.abs(tenths) < 1e9)) {
    for (const character of pixels(value)) codes.push(character.charCodeAt(0));
    return;
  }
  if (tenths < 0) codes.push(MINUS);
  tenths = Math.abs(tenths) | 0;
  let unit = 10;
  while (10 * unit <= tenths) unit *= 10;
  for (; unit > 1; unit = (unit / 10) | 0) codes.push(ZERO + (((tenths / unit) | 0) % 10));
  if (tenths % 10 > 0) codes.push(POINT, ZERO + (tenths % 10));
}

/** Far fewer than a function can be given as arguments. */
const MOST_CODES = 4096;

export function linePath(points: readonly Point[]): string {
  let path = points.length > 0 ? 'M' : '';
  const codes: number[] = [];
  for (let index = 0; index < points.length; index++) {
    if (codes.length > MOST_CODES) path += String.fromCharCode(...codes.splice(0));
    if (index > 0) codes.push(SPACE);
    addPixels(codes, points[index].x);
    codes.push(SPACE);
    addPixels(codes, points[index].y);
  }
  return path + String.fromCharCode(...codes);
}

export const closedPath = (points: readonly Point[]): string => `${linePath(points)}z`;

/** The attribute's value, or nothing where the default does as well. */
export const unlessOpaque = (opacity: number): number | undefined => (opacity < 1 ? opacity : undefined);

/** In an `<object>`, a link would otherwise open inside the picture's own frame. */
export const linked = ({ link }: { link?: string }, markup: string): string =>
  link === undefined || markup === '' ? markup : element('a', { href: link, target: '_top' }, markup);
