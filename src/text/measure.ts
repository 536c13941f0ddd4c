// The one answer to how big a text is. Lengths are in world units unless they say otherwise.
import { textWidth } from './width';
import { paragraphsOf, wrap } from './wrap';

/** The font size of a name: half as high as a solid of the default size. */
export const EM = 0.5;
/** In ems. */
export const LINE_HEIGHT = 1.25;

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
}

/** Words of ASCII with single spaces between them, which need no tidying. */
export const PLAIN = /^[!-~]+(?: [!-~]+)*$/;

/** Wraps and measures. A blank text has no lines and no size. */
export function measureText(text: string, { size, bold, measure }: TextStyle): MeasuredText {
  const ems = textWidth(text, bold);
  if (ems <= measure && PLAIN.test(text))
    return { lines: [text], widths: [size * ems], size, bold, width: size * ems, height: LINE_HEIGHT * size };
  const squarish = Math.sqrt(LONG_TEXT_ASPECT * LINE_HEIGHT * ems);
  const usual = text.includes('\n') && paragraphsOf(text).length > 1 ? OWN_LINES * measure : measure;
  const lines = wrap(text, Math.max(usual, squarish), bold);
  const widths = lines.map((line) => size * textWidth(line, bold));
  const width = widths.reduce((most, next) => Math.max(most, next), 0);
  return { lines, widths, size, bold, width, height: lines.length * LINE_HEIGHT * size };
}

/** From the middle of a text up to the baseline of one of its lines. */
export const baselineOf = ({ lines, size }: MeasuredText, line: number): number =>
  // The middle of a line of Latin letters is 0.35 em above their baseline.
  size * (((lines.length - 1) / 2 - line) * LINE_HEIGHT - 0.35);
