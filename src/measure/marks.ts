// The texts that the other kinds of Mermaid diagram have besides names and labels, and the room that they take.
import { labelOf, rowField, type Run, type RunsByField } from '../../grammar/runs';
import type { Extent } from '../../layouts/types';
import type { Connection } from '../model/connection';
import type { Node } from '../model/node';
import type { Step } from '../model/timeline';
import type { Metadata } from '../model/types';
import { withCommas } from '../text/count';
import { EM, measureText, TEXT_STYLES, type MeasuredText } from '../text/measure';
import { linesOf, USUAL_LINE } from '../text/spans';

const SMALL = { size: 0.8 * EM, bold: false, measure: 15 } as const;
/** Between the columns of a table. */
const COLUMN_GAP = 0.4;
/** Around the word of a fragment, and its guard. */
export const TAB_PADDING = { x: 0.18, y: 0.05 } as const;

const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

const propertyLabel = (
  { metadata, runs }: { metadata: Metadata; runs?: RunsByField },
  key: string,
): string | Run[] => labelOf(textOf(metadata[key]), runs?.[key]);

/** What a closed container says under its name. */
export const insideOf = (holds: number): string => `${withCommas(holds)} inside`;

/** What stands above a block's name, such as «interface», and below it. A solid has neither. */
export function measureCaptions(node: Node): [above: MeasuredText, below: MeasuredText] | undefined {
  const { shape, metadata, holds } = node;
  if (holds)
    return [measureText(propertyLabel(node, 'stereotype'), SMALL), measureText(insideOf(holds), SMALL)];
  if (shape === undefined || (metadata.stereotype ?? metadata.caption) === undefined) return undefined;
  return [
    measureText(propertyLabel(node, 'stereotype'), SMALL),
    measureText(propertyLabel(node, 'caption'), SMALL),
  ];
}

export interface Compartment extends Extent {
  /** `left` is from the compartment's left edge. */
  columns: { text: MeasuredText; left: number }[];
  /** How far the middle of each row is below the first one's top. */
  middles: number[];
}

const MOST_COLUMNS = 8;

/** Tabs part them. What is past the last column stays in it. */
function cellsOf(row: string | Run[]): (string | Run[])[] {
  const cells: Run[][] = [[]];
  for (const run of typeof row === 'string' ? [{ text: row }] : row) {
    for (const [at, text] of (run.kind ? [run.text] : run.text.split('\t')).entries()) {
      const goesOn = at > 0 && cells.length === MOST_COLUMNS;
      if (at > 0 && !goesOn) cells.push([]);
      cells[cells.length - 1].push({ ...run, text: goesOn ? ` ${text}` : text });
    }
  }
  return typeof row === 'string' ? cells.map((runs) => runs.map(({ text }) => text).join('')) : cells;
}

/** Each column is one text, with empty lines that keep its rows level with the others. */
export function measureCompartment({ rows = [], runs }: Node, compartment: number): Compartment {
  const table = rows[compartment].map((row, at) => cellsOf(labelOf(row, runs?.[rowField(compartment, at)])));
  const count = table.reduce((most, cells) => Math.max(most, cells.length), 0);
  const style = count > 1 ? { ...TEXT_STYLES.row, measure: TEXT_STYLES.heading.measure } : TEXT_STYLES.row;
  const columns = Array.from({ length: count }, () => measureText('', style));
  const measured = table.map((cells) => columns.map((_, column) => measureText(cells[column] ?? '', style)));
  const isStyled = measured.some((texts) => texts.some(({ styled }) => styled));
  const middles: number[] = [];
  for (const texts of measured) {
    const top = columns[0].height;
    const height = texts.reduce((most, { lines }) => Math.max(most, lines.length), 0);
    const styled = isStyled ? texts.map(linesOf) : [];
    for (let line = 0; line < height; line++) {
      const [above, below] = (['above', 'below'] as const).map((side) =>
        styled.reduce((most, lines) => Math.max(most, lines[line]?.[side] ?? 0), USUAL_LINE[side]),
      );
      columns.forEach((column, index) => {
        const { lines, widths, width } = texts[index];
        column.lines.push(lines[line] ?? '');
        column.widths.push(widths[line] ?? 0);
        if (isStyled)
          (column.styled ??= []).push({ ...(styled[index][line] ?? { spans: [] }), above, below });
        column.width = Math.max(column.width, width);
        column.height += (above + below) * style.size;
      });
    }
    middles.push((top + columns[0].height) / 2);
  }
  let edge = -COLUMN_GAP;
  const placed = columns
    .filter(({ width }) => width > 0)
    .map((text) => ({ text, left: (edge += COLUMN_GAP + text.width) - text.width }));
  return { columns: placed, middles, width: Math.max(0, edge), height: columns[0]?.height ?? 0 };
}

/** The text at one end of a connection, such as a cardinality. */
export const measureEndLabel = (
  connection: Connection,
  end: 'source' | 'target',
): MeasuredText | undefined =>
  connection.metadata[`${end}Label`] === undefined
    ? undefined
    : measureText(propertyLabel(connection, `${end}Label`), { ...SMALL, measure: 8 });

export const measureNumber = ({ metadata }: Connection): MeasuredText =>
  measureText(textOf(metadata.number), { ...SMALL, size: 0.7 * EM, bold: true });

/** A fragment's word and its guard, side by side. A further branch has only a guard, and `rect` has neither. */
export function measureHeading({
  kind,
  value,
  runs,
}: Step): Extent & { word: MeasuredText; guard: MeasuredText } {
  const isBranch = kind === 'else' || kind === 'and' || kind === 'option';
  const word = measureText(kind === 'rect' || isBranch ? '' : kind, { ...SMALL, bold: true });
  const text = kind === 'rect' ? '' : value || (kind === 'else' ? kind : '');
  const label = labelOf(text, runs?.value);
  const bracketed =
    typeof label === 'string' ? label && `[${label}]` : [{ text: '[' }, ...label, { text: ']' }];
  const guard = measureText(bracketed, { ...SMALL, measure: 26 });
  const height = Math.max(word.height, guard.height);
  const width = word.width + guard.width + 7 * TAB_PADDING.x;
  return { word, guard, width, height: height && height + 3 * TAB_PADDING.y };
}
