// From the nested fields of a record or a table to what a block shows: a name, and rows under it.
import { joined, linesOf, plain, type Label } from '../labels/label';

/** A text, or `parts` that stand above each other or side by side. */
export interface Field {
  text?: Label;
  parts?: Field[];
  isStacked?: boolean;
  port?: string;
}

export interface Card {
  name: Label;
  rows?: Label[][];
  /** For each port, the row that it is in, counted from 1 over all compartments, and its field's text. The name is row 0. */
  ports: Map<string, { row: number; text: string }>;
}

interface Cell {
  text: Label;
  ports: string[];
}

/** Rows of cells. */
type Grid = Cell[][];

const isBlank = ({ text }: Cell): boolean => text === '';

function gridOf({ text = '', parts, isStacked, port }: Field): Grid {
  const grids = parts?.map(gridOf) ?? [linesOf(text).map((line) => [{ text: line, ports: [] }])];
  const grid: Grid = !parts || isStacked ? grids.flat() : [];
  let columns = 0;
  for (const part of parts && !isStacked ? grids : []) {
    part.forEach((cells, row) => {
      const line = (grid[row] ??= []);
      // Past the columns that a block can set, the cells need not line up.
      while (line.length < Math.min(columns, 8)) line.push({ text: '', ports: [] });
      for (const cell of cells) line.push(cell);
    });
    columns += part.reduce((most, cells) => Math.max(most, cells.length), 0);
  }
  if (grid.length === 0) grid.push([{ text: '', ports: [] }]);
  if (port) grid[0][0].ports.push(port);
  return grid;
}

/** Without the groups that hold only one thing. */
function unwrapped(field: Field): Field {
  const parts = field.parts?.filter((part) => part.parts ?? part.text !== '');
  return parts?.length === 1 && parts[0].parts ? unwrapped(parts[0]) : field;
}

function lineOf(cells: readonly Cell[], separator: string): Label {
  const texts = cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map(({ text }) => text);
  return separator === ' '
    ? joined(
        texts.filter((text) => text !== ''),
        ' ',
      )
    : joined(texts, separator);
}

/** A first field with more lines is a heading over a listing, as compilers print it. */
const MOST_NAME_LINES = 3;

/** `isRecord`: each field is a compartment. A table's rows share one. */
export function cardOf(whole: Field, isRecord: boolean): Card {
  const field = unwrapped(whole);
  const parts = field.parts ?? [field];
  let bands = field.isStacked || isRecord ? parts.map(gridOf) : [gridOf(field)];
  const hasText = (band: Grid): boolean => band.some((cells) => !cells.every(isBlank));
  // A field of its own names a record better than a group does, such as a row of its inputs.
  const own = isRecord ? bands.findIndex((band, at) => !parts[at].parts && hasText(band)) : -1;
  const first = own >= 0 ? own : bands.findIndex(hasText);
  if (first < 0) return { name: '', ports: new Map() };
  const heading = bands[first].splice(
    0,
    bands[first].length > MOST_NAME_LINES || (isRecord && own < 0)
      ? bands[first].findIndex((cells) => !cells.every(isBlank)) + 1
      : Infinity,
  );
  const others = parts.filter((_, at) => at !== first);
  // Groups side by side are the columns of one table.
  if (isRecord && !field.isStacked && others.filter((part) => part.parts).length > 1)
    bands = [bands[first], gridOf({ parts: others })];
  if (!isRecord) bands = [bands.flat()];

  const ports: Card['ports'] = new Map();
  const note = (cells: readonly Cell[], row: number): void => {
    for (const { text, ports: names } of cells)
      for (const name of names) ports.set(name, { row, text: plain(text) });
  };
  note(heading.flat(), 0);
  let count = 0;
  const rows = bands.map((band) =>
    band.flatMap((cells) => {
      if (cells.every(isBlank)) return [];
      note(cells, ++count);
      return [lineOf(cells, '\t')];
    }),
  );
  const name = joined(
    heading.map((cells) => lineOf(cells, ' ')).filter((line) => line !== ''),
    '\n',
  );
  return { name, rows: count > 0 ? rows.filter((lines) => lines.length > 0) : undefined, ports };
}

/** All of it as one text, for an edge or a cluster, which have no rows. */
export function flatLabel(field: Field): Label {
  const lines = gridOf(field).map((cells) => lineOf(cells, ' '));
  return joined(
    lines.filter((line) => line !== ''),
    '\n',
  );
}
