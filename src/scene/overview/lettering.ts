import { LINE_HEIGHT, measureText, type MeasuredText } from '../../text/measure';

/** The lengths of line to try, in ems. */
const MEASURES = [24, 11, 8, 6.5, 5];
/** A name takes one more line only if that makes it this much bigger. */
const WORTH_A_LINE = 1.15;
/** A count's font size, over its name's. */
const COUNT = 0.78;

export const resized = <Text extends MeasuredText>(text: Text, factor: number): Text => ({
  ...text,
  size: factor * text.size,
  widths: text.widths.map((width) => factor * width),
  width: factor * text.width,
  height: factor * text.height,
});

/** On one line, with a font size of 1. */
export const oneRow = (text: string, bold: boolean): MeasuredText =>
  measureText(text.replace(/\s+/g, ' '), { size: 1, bold, measure: Infinity });

export const countRow = (count: string): MeasuredText => resized(oneRow(count, false), COUNT);

const breaksWord = (name: string, before = '', after: string): boolean =>
  /\p{L}$/u.test(before) && /^\p{Ll}/u.test(after) && name.includes(before + after);

/** A name, and a count under it if there is one, as big as fits the room but no bigger than `most`. */
export function fitName(
  name: string,
  count: string,
  [width, height]: readonly number[],
  most: number,
): MeasuredText[] {
  const under = countRow(count);
  let [best, size] = [under, 0];
  for (const measure of MEASURES) {
    const text = measureText(name, { size: 1, bold: count !== '', measure });
    if (size > 0 && text.lines.some((line, at) => breaksWord(name, text.lines[at - 1], line))) break;
    const rows = Math.max(LINE_HEIGHT, text.height + under.height);
    // Half an em on each side.
    const fits = Math.min(most, width / (Math.max(text.width, under.width) + 1), height / (rows + 0.5));
    if (fits > WORTH_A_LINE * size) [best, size] = [text, fits];
  }
  return [best, ...(count ? [under] : [])].map((text) => resized(text, size));
}
