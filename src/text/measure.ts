// The one answer to how big a text is. Lengths are in world units unless they say otherwise.
import type { Run } from '../../grammar/runs';
import { RIGHT_TO_LEFT } from './direction';
import { LINE_HEIGHT, type Line } from './spans';
import { measureRuns } from './styled';
import { textWidth } from './width';
import { paragraphsOf, wrapParagraphs } from './wrap';

/** The font size of a name: half as high as a solid of the default size. */
export const EM = 0.5;
export { LINE_HEIGHT };

export interface TextStyle {
  size: number;
  bold: boolean;
  /** The longest line, in ems. A long text gets more. */
  measure: number;
}

export const TEXT_STYLES = {
  name: { size: EM, bold: false, measure: 11 },
  /** In a diamond or a circle, which grow with a line's length in both directions. */
  narrowName: { size: EM, bold: false, measure: 7.5 },
  heading: { size: EM, bold: true, measure: 18 },
  label: { size: 0.9 * EM, bold: false, measure: 9.5 },
  /** A sequence grows downwards with each line of these two, and has width to spare. */
  message: { size: 0.9 * EM, bold: false, measure: 14 },
  note: { size: 0.9 * EM, bold: false, measure: 16 },
  /** A name that is set from the left, such as code, whose lines are the author's. */
  listing: { size: 0.9 * EM, bold: false, measure: 30 },
  row: { size: 0.9 * EM, bold: false, measure: 30 },
  /** A level text hides least of the slanting ground when it is about three times as wide as high, so these wrap early. */
  standingName: { size: EM, bold: true, measure: 7.5 },
  standingLabel: { size: 0.9 * EM, bold: false, measure: 7 },
  technology: { size: 0.8 * EM, bold: false, measure: 10 },
  /** It lies on the ground, where it looks a quarter smaller. */
  terraceHeading: { size: 1.3 * EM, bold: true, measure: 16 },
} as const satisfies Record<string, TextStyle>;

/** An author who breaks lines has chosen them, so they may be this much longer before we break them again. */
const OWN_LINES = 1.4;
/** A long text is set about this many times as wide as high, and not as a column. */
const LONG_TEXT_ASPECT = 2.5;

export interface MeasuredText {
  lines: string[];
  /** Of each line. */
  widths: number[];
  size: number;
  bold: boolean;
  width: number;
  height: number;
  /** Each line as spans, unless all are plain and run from the left. */
  styled: Line[] | undefined;
}

/** Words of ASCII with single spaces between them, which need no tidying. */
export const PLAIN = /^[!-~]+(?: [!-~]+)*$/;

function longestLine(measure: number, ems: number, paragraphs: number): number {
  const squarish = Math.sqrt(LONG_TEXT_ASPECT * LINE_HEIGHT * ems);
  return Math.max(paragraphs > 1 ? OWN_LINES * measure : measure, squarish);
}

/** Wraps and measures. A blank text has no lines and no size. */
export function measureText(text: string | Run[], style: TextStyle): MeasuredText {
  const { size, bold, measure } = style;
  if (typeof text !== 'string') {
    // In a name that is bold throughout, the author's own bold words would not stand out.
    const isBold = bold && !text.some((run) => run.bold);
    return measureRuns(text, size, isBold, (ems, paragraphs) => longestLine(measure, ems, paragraphs));
  }
  const ems = textWidth(text, bold);
  if (ems <= measure && PLAIN.test(text))
    return {
      lines: [text],
      widths: [size * ems],
      size,
      bold,
      width: size * ems,
      height: LINE_HEIGHT * size,
      styled: undefined,
    };
  if (RIGHT_TO_LEFT.test(text)) return measureText([{ text }], style);
  const paragraphs = paragraphsOf(text);
  const longest = longestLine(measure, ems, text.includes('\n') ? paragraphs.length : 1);
  const lines = wrapParagraphs(paragraphs, longest, bold);
  const widths = lines.map((line) => size * textWidth(line, bold));
  const width = widths.reduce((most, next) => Math.max(most, next), 0);
  return { lines, widths, size, bold, width, height: lines.length * LINE_HEIGHT * size, styled: undefined };
}
