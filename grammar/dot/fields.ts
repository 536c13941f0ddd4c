// From the nested fields of a record or a table to what a block shows: a name, and rows under it.
import { joined, linesOf, plain, type Label } from '../labels/label';

/** A text, or `parts` that stand above each other or side by side. */
export interface Field {
  text?: Label;
  parts?: Field[];
  isStacked?: boolean;
  port?: string;
}

export interface Port {
  /** Its place among the node's ports. */
  order: number;
  /** Counted over all compartments, with the name as row 0. An empty field has none. */
  row?: number;
  text?: string;
}

export interface Card {
  name: Label;
  rows?: Label[][];
  ports: Map<string, Port>;
}

interface Cell {
  text: Label;
  ports: string[];
}

/** Rows of cells. */
type Grid = Cell[][];

/** A block sets no more, so past these the cells need not line up. */
const MOST_COLUMNS = 8;

const isBlank = ({ text }: Cell): boolean => text === '';

const hasText = (cells: readonly Cell[]): boolean => !cells.every(isBlank);

function gridOf({ text = '', parts, isStacked, port }: Field): Grid {
  const grids = parts?.map(gridOf) ?? [linesOf(text).map((line) => [{ text: line, ports: [] }])];
  const grid: Grid = !parts || isStacked ? grids.flat() : [];
  let columns = 0;
  for (const part of parts && !isStacked ? grids : []) {
    part.forEach((cells, row) => {
      const line = (grid[row] ??= []);
      while (line.length < Math.min(columns, MOST_COLUMNS)) line.push({ text: '', ports: [] });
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

/** Tabs part its columns. */
const rowOf = (cells: readonly Cell[]): Label =>
  joined(
    cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1).map(({ text }) => text),
    '\t',
  );

function linesOfGrid(grid: Grid): Label {
  const lines = grid.filter(hasText).map((cells) =>
    joined(
      cells.flatMap(({ text }) => text || []),
      ' ',
    ),
  );
  return joined(lines, '\n');
}

/** All of it as one text, for an edge or a cluster, which have no rows. */
export const flatLabel = (field: Field): Label => linesOfGrid(gridOf(field));

/** In the order of the text. */
const portsIn = ({ port, parts = [] }: Field): string[] => [
  ...(port ? [port] : []),
  ...parts.flatMap(portsIn),
];

/** A first field with more lines is a heading over a listing, as compilers print it. */
const MOST_NAME_LINES = 3;

/** The lines of the name, and the compartments. Each field of a record is one, and a table's rows share one. */
function partsOf(field: Field, isRecord: boolean): [heading: Grid, compartments: Grid[]] {
  const parts = field.isStacked || isRecord ? (field.parts ?? [field]) : [field];
  const bands = parts.map(gridOf);
  // A field of its own names a record better than a group does, such as a row of its inputs.
  const own = bands.findIndex((band, at) => band.some(hasText) && !(isRecord && parts[at].parts));
  const first = own >= 0 ? own : bands.findIndex((band) => band.some(hasText));
  if (first < 0) return [[], []];
  const band = bands[first];
  const heading = band.splice(
    0,
    own < 0 || band.length > MOST_NAME_LINES ? band.findIndex(hasText) + 1 : Infinity,
  );
  if (!isRecord) return [heading, [bands.flat()]];
  const others = parts.filter((_, at) => at !== first);
  // Groups side by side are the columns of one table.
  const areColumns = !field.isStacked && others.filter((part) => part.parts).length > 1;
  return [heading, areColumns ? [band, gridOf({ parts: others })] : bands];
}

export function cardOf(whole: Field, isRecord: boolean): Card {
  const [heading, all] = partsOf(unwrapped(whole), isRecord);
  const compartments = all.map((band) => band.filter(hasText)).filter((band) => band.length > 0);
  const ports = new Map(portsIn(whole).map((name, order): [string, Port] => [name, { order }]));
  [heading.flat(), ...compartments.flat()].forEach((cells, row) => {
    for (const { text, ports: names } of cells)
      for (const name of names) Object.assign(ports.get(name)!, { row, text: plain(text) });
  });
  const rows = compartments.length > 0 ? compartments.map((band) => band.map(rowOf)) : undefined;
  return { name: linesOfGrid(heading), rows, ports };
}
