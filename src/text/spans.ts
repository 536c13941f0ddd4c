// Measured text as every output draws it: lines of spans, each of one style. Lengths are in the text's ems.
// Three files draw them: formats/svg/spans.ts, viewer/objects/write-line.ts, and formats/lettering/typeset.ts for
// meshes.
import type { Run } from '../../grammar/runs';
import type { MeasuredText } from './measure';

/** A run, or a part of one, in its place. A formula's `text` is its characters in a row, and an icon has none. */
export interface Span extends Run {
  /** From the left end of its line. */
  x: number;
  width: number;
  /** From its line's baseline up to its own, or to the foot of its inset. */
  rise: number;
  /** Of its letters. */
  scale: number;
  isRtl?: boolean;
  /** A space parts it from the span before it. */
  isSpaced?: boolean;
}

export interface Line<Own extends Span = Span> {
  /** In the order of reading. */
  spans: Own[];
  /** The room that it takes, from its baseline. */
  above: number;
  below: number;
  isRtl?: boolean;
}

export const LINE_HEIGHT = 1.25;
/** The middle of a line of Latin letters is this far above their baseline. */
export const LINE_MIDDLE = 0.35;
export const USUAL_LINE = { above: LINE_HEIGHT / 2 + LINE_MIDDLE, below: LINE_HEIGHT / 2 - LINE_MIDDLE };

type Styled<Own extends Span> = Omit<MeasuredText, 'styled'> & { styled?: Line<Own>[] };

export const linesOf = <Own extends Span>({ styled, lines, widths, size, bold }: Styled<Own>): Line<Own>[] =>
  styled ??
  lines.map((text, at) => ({
    spans: [{ text, bold, x: 0, width: widths[at] / size, rise: 0, scale: 1 } as Own],
    above: USUAL_LINE.above,
    below: USUAL_LINE.below,
  }));

/** A line, with the left end of its baseline from the middle of its text. y is up. */
export interface PlacedLine<Own extends Span> {
  line: Line<Own>;
  x: number;
  y: number;
}

/** `left` means the side that a line starts on. */
export function placeLines<Own extends Span>(text: Styled<Own>, align: 'left' | 'center'): PlacedLine<Own>[] {
  const { widths, width, size } = text;
  const lines = linesOf(text);
  let top = lines.reduce((sum, { above, below }) => sum + above + below, 0) / 2;
  return lines.map((line, at) => {
    const spare = align === 'center' ? 0 : ((line.isRtl ? 1 : -1) * (width - widths[at])) / 2;
    const y = top - line.above;
    top = y - line.below;
    return { line, x: (spare - widths[at] / 2) / size, y };
  });
}

/** As thick as the strokes of the letters. */
const BAR = 0.07;

/** The rule that a span is, or the lines through and under it: each one's foot above the baseline, and its height. */
export function barsOf({ kind, strike, underline, rise, scale }: Span): [foot: number, height: number][] {
  if (kind === 'rule') return [[-BAR / 2, BAR]];
  const feet = [...(strike ? [0.24] : []), ...(underline ? [-0.17] : [])];
  return feet.map((foot) => [rise + scale * foot, scale * BAR]);
}

/** The tangent of the angle that italics lean by, where there is no italic font: Helvetica's 12 degrees. */
export const SLANT = 0.21;
