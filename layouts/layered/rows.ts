// A layer that is too wide is set in several rows, like bricks. Its order stays, so no lines cross that did not.
import { BLOCK_GAP } from '../spacing';
import type { Cell } from './cells';

export interface Layer {
  cells: Cell[];
  rows: number;
}

/** The room that a cell takes in one row: its own, or that of its lines on their way to it. */
export interface Slot {
  cell: Cell;
  low: number;
  high: number;
  isLine: boolean;
}

/** Between lines that run side by side, and between a line and a box. */
const LINE_GAP = { line: 0.36, box: 0.34 };

const NAME_CLEARANCE = 0.8;

export const hasBoxes = ({ cells }: Layer): boolean => cells.some(({ vertex }) => vertex.kind === 'box');

const isWide = ({ vertex }: Cell): boolean => vertex.kind === 'box' || vertex.label !== undefined;

export const breadthOf = (cells: readonly Cell[], gap: number): number =>
  cells.reduce(
    (sum, cell) => sum + cell.low + cell.high + (isWide(cell) ? BLOCK_GAP.across * gap : LINE_GAP.line),
    0,
  );

/** Sets the cells in as many rows as it takes to be about `widest` wide. */
export function stagger(cells: Cell[], widest: number, gap: number): Layer {
  if (cells.length <= 2 || widest === Infinity) return { cells, rows: 1 };
  const wide = cells.filter(isWide);
  const rows = Math.max(
    1,
    Math.min(Math.ceil(breadthOf(cells, gap) / widest - 1e-9), Math.ceil(wide.length / 2)),
  );
  wide.forEach((cell, index) => (cell.row = index % rows));
  return { cells, rows };
}

export function slotsOf({ cells }: Layer, row: number): Slot[] {
  const slots: Slot[] = [];
  for (const cell of cells) {
    const passing = row < cell.row ? cell.ins : cell.outs;
    if (row === cell.row) slots.push({ cell, low: cell.low, high: cell.high, isLine: !isWide(cell) });
    else if (passing.length > 0) {
      const slot = { cell, low: -Infinity, high: -Infinity, isLine: true };
      for (const { offset } of passing) {
        slot.low = Math.max(slot.low, -offset);
        slot.high = Math.max(slot.high, offset);
      }
      slots.push(slot);
    }
  }
  return slots;
}

/** The least distance between the centres of two neighbours in a row. */
export function separation(one: Slot, other: Slot, gap: number): number {
  const reach = one.high + other.low;
  if (one.isLine || other.isLine) return reach + (one.isLine && other.isLine ? LINE_GAP.line : LINE_GAP.box);
  // A name must be clearly nearer its own solid than the next.
  return reach + Math.max(BLOCK_GAP.across * gap, one.cell.name || other.cell.name ? NAME_CLEARANCE : 0);
}
