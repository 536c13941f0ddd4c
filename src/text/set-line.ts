// One line of styled text: how wide each span is, and where it stands.
import type { Run } from '../../grammar/runs';
import { inVisualOrder, levelsOf } from './direction';
import type { Stretch } from './paragraphs';
import { LINE_MIDDLE, USUAL_LINE, type Line, type Span } from './spans';
import { codeWidth, textWidth } from './width';

/** In ems, as browsers set them. Code is a little smaller, since a monospaced letter is wide. */
const SCALES = { script: 0.75, code: 0.92 };
const RISES = { super: 0.36, sub: -0.16 };
/** In ems, between an inset and the line above or below. */
const LEADING = 0.08;

export interface SetLine extends Line {
  /** All of it, for search. */
  text: string;
  width: number;
}

const scaleOf = ({ script, code }: Run): number => (script ? SCALES.script : 1) * (code ? SCALES.code : 1);

const widthIn = (run: Run, text: string, isBold: boolean): number =>
  run.inset
    ? run.inset.width * text.length
    : scaleOf(run) * (run.code ? codeWidth(text) : textWidth(text, isBold || run.bold));

interface Part {
  run: Run;
  text: string;
  level: number;
}

/** Cut wherever the run or the level changes. */
function partsOf({ text, runs }: Stretch, levels?: readonly number[]): Part[] {
  const parts: Part[] = [];
  for (let from = 0, to = 1; from < text.length; to++) {
    if (runs[to] === runs[from] && levels?.[to] === levels?.[from]) continue;
    parts.push({ run: runs[from], text: text.slice(from, to), level: levels?.[from] ?? 0 });
    from = to;
  }
  return parts;
}

export const stretchWidth = (stretch: Stretch, isBold: boolean): number =>
  partsOf(stretch).reduce((sum, { run, text }) => sum + widthIn(run, text, isBold), 0);

/** Without the spaces at its ends, which SVG would drop. `left` is where it starts with them. */
function spanOf({ run, text, level }: Part, left: number, isBold: boolean, isSpaced?: boolean): Span {
  const { inset, script, kind } = run;
  if (inset) {
    const rise = inset.depth === undefined ? LINE_MIDDLE - inset.height / 2 : -inset.depth;
    return { x: left, width: inset.width, rise, scale: 1, isSpaced, ...run, text: inset.text ?? '' };
  }
  const isRtl = level % 2 === 1;
  const indent = (isRtl ? text.endsWith(' ') : text.startsWith(' ')) ? widthIn(run, ' ', isBold) : 0;
  const words = text.trim();
  const span: Span = {
    text: words,
    x: left + indent,
    width: widthIn(run, words, isBold),
    rise: script ? RISES[script] : 0,
    scale: scaleOf(run),
    isRtl,
    isSpaced,
  };
  Object.assign(span, run, { text: words, bold: isBold || run.bold });
  if (kind) span.kind = undefined;
  return span;
}

export function setLine(stretch: Stretch, isBold: boolean, isRtl: boolean): SetLine {
  const { text, runs } = stretch;
  // A line of one style is left whole, so that the full algorithm orders it.
  const parts =
    runs.length > 0 && runs[0] === runs.at(-1)
      ? [{ run: runs[0], text, level: Number(isRtl) }]
      : partsOf(stretch, levelsOf(text, isRtl));
  const lefts = new Map<Part, number>();
  let width = 0;
  for (const part of inVisualOrder(parts)) {
    lefts.set(part, width);
    width += widthIn(part.run, part.text, isBold);
  }
  const spans: Span[] = [];
  parts.forEach((part, at) => {
    const isSpaced = part.text.startsWith(' ') || (at > 0 ? parts[at - 1].text.endsWith(' ') : undefined);
    if (part.text !== ' ') spans.push(spanOf(part, lefts.get(part)!, isBold, isSpaced));
  });
  let { above, below } = USUAL_LINE;
  for (const { inset, rise } of spans) {
    above = Math.max(above, inset ? rise + inset.height + LEADING : 0);
    below = Math.max(below, inset ? LEADING - rise : 0);
  }
  const said = spans.map((span) => (span.isSpaced ? ` ${span.text}` : span.text)).join('');
  return { spans, above, below, isRtl, width, text: said.trim() };
}
