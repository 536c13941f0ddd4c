import type { Rect } from '../../src/geometry/rects';
import { dot, type Vec3 } from '../../src/geometry/vector';
import { LINE_HEIGHT, measureText, type MeasuredText } from '../../src/text/measure';
import { resized, type PlacedText, type Plane } from '../../src/text/placed-text';
import type { Caption } from './tree';

/** The lengths of line to try, in ems. */
const MEASURES = [24, 11, 8, 6.5, 5];
/** A name takes one more line only if that makes it this much bigger. */
const WORTH_A_LINE = 1.15;
/** A count's font size, over its name's. */
const COUNT = 0.78;

/** On one line, with a font size of 1. */
export const oneRow = (text: string, bold: boolean): MeasuredText =>
  measureText(text.replace(/\s+/g, ' '), { size: 1, bold, measure: Infinity });

export const countRow = (count: string): MeasuredText => resized(oneRow(count, false), COUNT);

const breaksWord = (name: string, before = '', after: string): boolean =>
  /\p{L}$/u.test(before) && /^\p{Ll}/u.test(after) && name.includes(before + after);

/** A name, and a count under it if there is one, as big as fits the room but no bigger than `most`. */
export function fitName(
  { name, count, styled }: Caption,
  [width, height]: readonly number[],
  most: number,
): MeasuredText[] {
  const under = countRow(count);
  let [best, size] = [under, 0];
  for (const measure of MEASURES) {
    const text = styled ?? measureText(name, { size: 1, bold: count !== '', measure });
    if (size > 0 && text.lines.some((line, at) => breaksWord(name, text.lines[at - 1], line))) break;
    const rows = Math.max(LINE_HEIGHT, text.height + under.height);
    // Half an em on each side.
    const fits = Math.min(most, width / (Math.max(text.width, under.width) + 1), height / (rows + 0.5));
    if (fits > WORTH_A_LINE * size) [best, size] = [text, fits];
  }
  return [best, ...(count ? [under] : [])].map((text) => resized(text, size));
}

/** A name over its count, with their middle `up` from the origin. */
export function stacked(
  [name, count]: MeasuredText[],
  origin: Vec3,
  up: number,
  plane?: Plane,
): PlacedText[] {
  const at = (text: MeasuredText, y: number): PlacedText => ({
    ...text,
    origin,
    plane,
    align: 'center',
    offset: [0, up + y],
  });
  return count ? [at(name, count.height / 2), at(count, -name.height / 2)] : [at(name, 0)];
}

/** Where the first view shows a text that faces the reader. */
export const seenRect = ({ origin, offset, width, height }: PlacedText, { right, up }: Plane): Rect => ({
  x: dot(origin, right) + offset[0] - width / 2,
  y: dot(origin, up) + offset[1] - height / 2,
  width,
  height,
});
