import { escapeXml } from '../../text/escape';

export type Point = { x: number; y: number };
export type Attributes = Record<string, string | number | undefined>;

/** To a tenth of a pixel. Whole numbers turn into text several times as fast as fractions. */
export function pixels(value: number): string {
  const tenths = Math.round(value * 10);
  const [size, sign] = [Math.abs(tenths), tenths < 0 ? '-' : ''];
  const last = size % 10;
  return last > 0 ? `${sign}${(size - last) / 10}.${last}` : `${sign}${size / 10}`;
}

/** `content` is markup: escape the user's text first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  let start = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    // A path's data is long, and holds none of the user's text.
    if (typeof value === 'string') start += ` ${key}="${key === 'd' ? value : escapeXml(value)}"`;
    else if (value !== undefined) start += ` ${key}="${Math.round(value * 100) / 100}"`;
  }
  return content === undefined ? `${start}/>` : `${start}>${content}</${name}>`;
}

export function linePath(points: readonly Point[]): string {
  let path = '';
  for (const { x, y } of points) path += `${path ? ' ' : 'M'}${pixels(x)} ${pixels(y)}`;
  return path;
}

export const closedPath = (points: readonly Point[]): string => `${linePath(points)}z`;

/** The attribute's value, or nothing where the default does as well. */
export const unlessOpaque = (opacity: number): number | undefined => (opacity < 1 ? opacity : undefined);

/** In an `<object>`, a link would otherwise open inside the picture's own frame. */
export const linked = ({ link }: { link?: string }, markup: string): string =>
  link === undefined || markup === '' ? markup : element('a', { href: link, target: '_top' }, markup);
