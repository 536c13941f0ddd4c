import type { Viewport } from './projection';

/** In pixels, from the top left corner. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function overlapArea(a: Rect, b: Rect): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return across > 0 && down > 0 ? across * down : 0;
}

export const grow = ({ x, y, width, height }: Rect, margin: number): Rect => ({
  x: x - margin,
  y: y - margin,
  width: width + 2 * margin,
  height: height + 2 * margin,
});

const CELL = 48;

/** The rectangles in a viewport, filed by grid cell so that a question looks only at those nearby. */
export class RectGrid {
  private readonly cells: Rect[][];
  private readonly columns: number;
  private readonly rows: number;

  constructor({ width, height }: Viewport) {
    this.columns = Math.max(1, Math.ceil(width / CELL));
    this.rows = Math.max(1, Math.ceil(height / CELL));
    this.cells = Array.from({ length: this.columns * this.rows }, () => []);
  }

  add(rect: Rect): void {
    for (const cell of this.cellsUnder(rect)) this.cells[cell].push(rect);
  }

  /** The sum of its overlaps with all the rectangles but `except`. */
  covered(rect: Rect, except?: Rect): number {
    let area = 0;
    for (const cell of this.cellsUnder(rect)) {
      for (const other of this.cells[cell]) {
        // An overlap counts once: in the cell that holds its top left corner.
        if (other !== except && this.cellAt(Math.max(rect.x, other.x), Math.max(rect.y, other.y)) === cell)
          area += overlapArea(rect, other);
      }
    }
    return area;
  }

  private cellAt(x: number, y: number): number {
    const column = Math.min(this.columns - 1, Math.max(0, Math.floor(x / CELL)));
    return Math.min(this.rows - 1, Math.max(0, Math.floor(y / CELL))) * this.columns + column;
  }

  private cellsUnder({ x, y, width, height }: Rect): number[] {
    const [first, last] = [this.cellAt(x, y), this.cellAt(x + width, y + height)];
    const span = (last - first) % this.columns;
    const cells: number[] = [];
    for (let row = first; row <= last; row += this.columns)
      for (let cell = row; cell <= row + span; cell++) cells.push(cell);
    return cells;
  }
}
