// Wraps and measures a label that has runs, or that runs from the right.
import type { Inset, Run } from '../../grammar/runs';
import { startsRightToLeft } from './direction';
import { flattened, greatest } from './lists';
import type { MeasuredText } from './measure';
import { paragraphsIn, slice, type Paragraph, type Stretch } from './paragraphs';
import { setLine, stretchWidth, type SetLine } from './set-line';
import { linesOf, type Span } from './spans';
import { balance, piecesOf } from './wrap';

/** In ems: between a table's columns, between an icon and its text, and above and below a rule. */
const GAPS = { column: 0.9, icon: 0.35, rule: 0.25 };

function wrapStretch(stretch: Stretch, measure: number, isBold: boolean, isRtl: boolean): SetLine[] {
  let end = 0;
  const pieces = piecesOf(stretch.text, measure, isBold).map(({ text, space }) => {
    const [from, to] = [end, end + text.length];
    end = to + Math.sign(space);
    return { from, to, space, width: stretchWidth(slice(stretch, from, to), isBold) };
  });
  return balance(pieces, measure).map((line) =>
    setLine(slice(stretch, line[0].from, line[line.length - 1].to), isBold, isRtl),
  );
}

const movedBy = (spans: readonly Span[], x: number): Span[] =>
  spans.map((span, at) => ({ ...span, x: span.x + x, isSpaced: span.isSpaced || at === 0 }));

/** `rows` has the lines of each cell. Every line of the result is as wide as the table. */
function setTable(rows: readonly SetLine[][][], isRtl: boolean): SetLine[] {
  const widths = Array.from({ length: greatest(rows, ({ length }) => length) }, (_, column) =>
    greatest(rows, (cells) => greatest(cells[column] ?? [], ({ width }) => width)),
  );
  let width = -GAPS.column;
  const lefts = widths.map((own) => (width += GAPS.column + own) - own);
  return rows.flatMap((cells) =>
    Array.from({ length: greatest(cells, ({ length }) => length) }, (_, at): SetLine => {
      const parts = cells.flatMap((lines, column) =>
        lines[at] ? { ...lines[at], left: lefts[column] } : [],
      );
      return {
        spans: parts.flatMap((part) =>
          movedBy(part.spans, isRtl ? width - part.left - part.width : part.left),
        ),
        above: greatest(parts, ({ above }) => above),
        below: greatest(parts, ({ below }) => below),
        text: parts.map(({ text }) => text).join(' '),
        width,
      };
    }),
  );
}

const isTableRow = (paragraph?: Paragraph): paragraph is Stretch[] =>
  Array.isArray(paragraph) && paragraph.length > 1;

function ruleOf(width: number): SetLine {
  const spans: Span[] = [{ kind: 'rule', text: '', x: 0, width, rise: 0, scale: 1 }];
  return { spans, above: GAPS.rule, below: GAPS.rule, text: '', width };
}

function measured(styled: SetLine[], size: number, bold: boolean): MeasuredText {
  const widths = styled.map(({ width }) => size * width);
  const height = size * styled.reduce((sum, { above, below }) => sum + above + below, 0);
  const lines = styled.map(({ text }) => text);
  return { lines, widths, size, bold, width: greatest(widths, (width) => width), height, styled };
}

/** `measureFor` gives the longest line, from the length of all the text and the number of the author's lines. */
export function measureRuns(
  runs: readonly Run[],
  size: number,
  bold: boolean,
  measureFor: (ems: number, paragraphs: number) => number,
): MeasuredText {
  const paragraphs = paragraphsIn(runs);
  const cells = flattened(paragraphs.filter((paragraph) => paragraph !== 'rule'));
  const ems = cells.reduce((sum, cell) => sum + stretchWidth(cell, bold), 0);
  const measure = measureFor(ems, paragraphs.length);
  const isRtl = startsRightToLeft(cells.map(({ text }) => text).join('')) ?? false;
  const wrapped = (cell: Stretch): SetLine[] =>
    wrapStretch(cell, measure, bold, startsRightToLeft(cell.text) ?? isRtl);
  let table: SetLine[][][] = [];
  const lines = flattened(
    paragraphs.map((paragraph, at): (SetLine | 'rule')[] => {
      if (paragraph === 'rule') return [paragraph];
      if (paragraph.length === 1) return wrapped(paragraph[0]);
      if (!isTableRow(paragraphs[at - 1])) table = [];
      table.push(paragraph.map(wrapped));
      return isTableRow(paragraphs[at + 1]) ? [] : setTable(table, isRtl);
    }),
  );
  const rule = ruleOf(greatest(lines, (line) => (line === 'rule' ? 1 : line.width)));
  return measured(
    lines.map((line) => (line === 'rule' ? rule : line)),
    size,
    bold,
  );
}

const iconSpan = (inset: Inset, x: number, rise: number): Span => ({
  kind: 'icon',
  text: '',
  inset,
  x,
  width: inset.width,
  rise,
  scale: 1,
});

const setLinesOf = (text: MeasuredText): SetLine[] =>
  linesOf(text).map((line, at) => ({ ...line, text: text.lines[at], width: text.widths[at] / text.size }));

/** An icon on a line of its own, above the text. */
export function withIconAbove(text: MeasuredText, inset: Inset): MeasuredText {
  const below = text.lines.length > 0 ? GAPS.icon / 2 : 0;
  const line = { spans: [iconSpan(inset, 0, 0)], above: inset.height, below, text: '', width: inset.width };
  return measured([line, ...setLinesOf(text)], text.size, text.bold);
}

/** An icon on the side that the text starts on, level with its middle. It is a span of the first line. */
export function withIconBeside(text: MeasuredText, inset: Inset): MeasuredText {
  if (text.lines.length === 0) return withIconAbove(text, inset);
  const own = setLinesOf(text);
  const { isRtl, above } = own[0];
  const [inner, height] = [text.width / text.size, text.height / text.size];
  const width = inset.width + GAPS.icon + inner;
  const lines = own.map((line) => ({
    ...line,
    spans: movedBy(line.spans, isRtl ? inner - line.width : width - inner),
    width,
  }));
  lines[0].spans.push(iconSpan(inset, isRtl ? width - inset.width : 0, above - (height + inset.height) / 2));
  const spare = Math.max(0, inset.height - height) / 2;
  lines[0].above += spare;
  lines[lines.length - 1].below += spare;
  return measured(lines, text.size, text.bold);
}
