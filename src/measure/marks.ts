// The texts that the other kinds of Mermaid diagram have besides names and labels, and the room that they take.
import type { Extent } from '../../layouts/types';
import type { Connection } from '../model/connection';
import type { Node } from '../model/node';
import type { Step } from '../model/timeline';
import { EM, LINE_HEIGHT, measureText, TEXT_STYLES, type MeasuredText } from '../text/measure';

const SMALL = { size: 0.8 * EM, bold: false, measure: 15 } as const;
/** Between the columns of a table. */
const COLUMN_GAP = 0.4;
/** Around the word of a fragment, and its guard. */
export const TAB_PADDING = { x: 0.18, y: 0.05 } as const;

const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

/** What stands above a block's name, such as «interface», and below it. A solid has neither. */
export function measureCaptions({
  shape,
  metadata,
}: Node): [above: MeasuredText, below: MeasuredText] | undefined {
  if (shape === undefined || (metadata.stereotype ?? metadata.caption) === undefined) return undefined;
  return [measureText(textOf(metadata.stereotype), SMALL), measureText(textOf(metadata.caption), SMALL)];
}

export interface Compartment extends Extent {
  /** `left` is from the compartment's left edge. */
  columns: { text: MeasuredText; left: number }[];
}

/** Tabs part the cells of a row. Each column is one text, with empty lines that keep its rows level with the others. */
export function measureCompartment(rows: readonly string[]): Compartment {
  const table = rows.map((row) => row.split('\t', 8));
  const count = table.reduce((most, cells) => Math.max(most, cells.length), 0);
  const style = count > 1 ? { ...TEXT_STYLES.row, measure: TEXT_STYLES.heading.measure } : TEXT_STYLES.row;
  const columns = Array.from({ length: count }, () => measureText('', style));
  for (const [at, cells] of table.entries()) {
    // What is past the last column stays in it.
    if (cells.length === count)
      cells[count - 1] = rows[at]
        .split('\t')
        .slice(count - 1)
        .join(' ');
    const texts = columns.map((_, column) => measureText(cells[column] ?? '', style));
    const height = texts.reduce((most, { lines }) => Math.max(most, lines.length), 0);
    columns.forEach((column, index) => {
      const { lines, widths, width } = texts[index];
      for (let line = 0; line < height; line++) {
        column.lines.push(lines[line] ?? '');
        column.widths.push(widths[line] ?? 0);
      }
      column.width = Math.max(column.width, width);
      column.height = column.lines.length * LINE_HEIGHT * style.size;
    });
  }
  let edge = -COLUMN_GAP;
  const placed = columns
    .filter(({ width }) => width > 0)
    .map((text) => ({ text, left: (edge += COLUMN_GAP + text.width) - text.width }));
  return { columns: placed, width: Math.max(0, edge), height: columns[0]?.height ?? 0 };
}

/** The text at one end of a connection, such as a cardinality. */
export const measureEndLabel = (
  { metadata }: Connection,
  end: 'source' | 'target',
): MeasuredText | undefined =>
  metadata[`${end}Label`] === undefined
    ? undefined
    : measureText(textOf(metadata[`${end}Label`]), { ...SMALL, measure: 8 });

export const measureNumber = ({ metadata }: Connection): MeasuredText =>
  measureText(textOf(metadata.number), { ...SMALL, size: 0.7 * EM, bold: true });

/** A fragment's word and its guard, side by side. A further branch has only a guard, and `rect` has neither. */
export function measureHeading({ kind, value }: Step): Extent & { word: MeasuredText; guard: MeasuredText } {
  const isBranch = kind === 'else' || kind === 'and' || kind === 'option';
  const word = measureText(kind === 'rect' || isBranch ? '' : kind, { ...SMALL, bold: true });
  const text = kind === 'rect' ? '' : value || (kind === 'else' ? kind : '');
  const guard = measureText(text && `[${text}]`, { ...SMALL, measure: 26 });
  const height = Math.max(word.height, guard.height);
  const width = word.width + guard.width + 7 * TAB_PADDING.x;
  return { word, guard, width, height: height && height + 3 * TAB_PADDING.y };
}
