// The label of a connection in a view of one flow: a row for each step, after its number.
import type { Point2 } from '../geometry/outline';
import { measureText, TEXT_STYLES, type MeasuredText } from '../text/measure';
import { LINE_HEIGHT, linesOf, USUAL_LINE, type Line } from '../text/spans';
import type { NumberedStep } from '../view/steps';

export interface MeasuredNumber {
  step: NumberedStep;
  text: MeasuredText;
  /** From the label's middle to its own, and from its text to its plate's edge. */
  offset: Point2;
  padding: Point2;
}

const LABEL = TEXT_STYLES.label;
const NUMBER = { ...LABEL, size: 0.9 * LABEL.size, bold: true };
/** In the label's ems: beside a number's digits, after its plate, and above and below a row. */
const [PADDING, GAP, LEAD] = [0.28, 0.35, 0.1];
/** More rows would dwarf the nodes. Then only the numbers are drawn, and the list beside the picture has the labels. */
const MOST_ROWS = 6;

function linesOfStep({ label, isReply }: NumberedStep): MeasuredText {
  const hasWords = label.some(({ text }) => text.trim() !== '');
  const reply = [...label, { text: hasWords ? ' (reply)' : 'reply' }].map((run) => ({
    ...run,
    italic: true,
  }));
  return measureText(isReply ? reply : label, LABEL);
}

/** The label leaves room for the numbers, which are texts of their own. */
export function measureSteps(steps: readonly NumberedStep[]): {
  label: MeasuredText;
  numbers: MeasuredNumber[];
} {
  const { size } = LABEL;
  const digits = steps.map(({ number }) => measureText(String(number), NUMBER));
  const plate = Math.max(digits[0].height, digits[digits.length - 1].width + 2 * PADDING * size);
  const pitch = plate / size + GAP;
  const columns = steps.length > MOST_ROWS ? Math.ceil(Math.sqrt(steps.length)) : 1;
  const label = {
    ...measureText('', LABEL),
    styled: [] as Line[],
    lines: [] as string[],
    widths: [] as number[],
  };
  const middles: number[] = [];
  for (let at = 0; at < steps.length; at += columns) {
    const words = columns === 1 ? linesOfStep(steps[at]) : undefined;
    const lines = words?.lines.length ? linesOf(words) : [{ spans: [], ...USUAL_LINE }];
    middles.push(label.height + size * (LEAD + lines[0].above - USUAL_LINE.above + LINE_HEIGHT / 2));
    lines.forEach((line, row) => {
      const above = line.above + (row === 0 ? LEAD : 0);
      const below = line.below + (row === lines.length - 1 ? LEAD : 0);
      const width = words?.widths[row] ? size * pitch + words.widths[row] : size * (columns * pitch - GAP);
      label.styled.push({ above, below, spans: line.spans.map((span) => ({ ...span, x: span.x + pitch })) });
      label.lines.push(words?.lines[row] ?? '');
      label.widths.push(width);
      label.width = Math.max(label.width, width);
      label.height += size * (above + below);
    });
  }
  const numbers = steps.map((step, at): MeasuredNumber => ({
    step,
    text: digits[at],
    offset: [
      size * pitch * (at % columns) + (plate - label.width) / 2,
      label.height / 2 - middles[Math.floor(at / columns)],
    ],
    padding: [(plate - digits[at].width) / 2, 0],
  }));
  return { label, numbers };
}
