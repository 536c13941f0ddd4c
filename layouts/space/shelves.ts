import { boundsOf, largest, recenter, total } from './boxes';
import { AXES } from './vector';

/** Shelves fill rightwards, downwards and backwards. */
const HEADING = [1, -1, -1];

export interface Shelving {
  /** Boxes line up along the first axis, lines along the second, and sheets of lines along the third. */
  axes: readonly [number, number, number];
  lineLength: number;
  sheetLength?: number;
  /** Every other line runs backwards, so that each box is beside the one before it. */
  winding?: boolean;
}

/** Packs boxes in their order, and gives their centres about the origin. */
export function shelve(cells: Float64Array, shelving: Shelving): Float64Array {
  const { axes, lineLength, sheetLength = Infinity, winding = false } = shelving;
  const [first, second, third] = axes;
  const positions = new Float64Array(cells.length);
  let [lineStart, sheetStart, sheetDepth, sheetSlot] = [0, 0, 0, 0];
  let backwards = false;
  const closeSheet = (end: number): void => {
    for (; sheetSlot < end; sheetSlot += 3) {
      positions[sheetSlot + third] = HEADING[third] * (sheetStart + sheetDepth / 2);
    }
    [lineStart, sheetStart, sheetDepth] = [0, sheetStart + sheetDepth, 0];
  };
  for (let slot = 0; slot < cells.length;) {
    let [end, length, thickness] = [slot, 0, 0];
    do {
      length += cells[end + first];
      thickness = Math.max(thickness, cells[end + second]);
      end += 3;
    } while (end < cells.length && length + cells[end + first] <= lineLength * (1 + 1e-9));
    if (lineStart > 0 && lineStart + thickness > sheetLength * (1 + 1e-9)) closeSheet(slot);
    for (let used = 0; slot < end; used += cells[slot + first], slot += 3) {
      const middle = used + cells[slot + first] / 2;
      positions[slot + first] = HEADING[first] * (backwards ? lineLength - middle : middle);
      // Tops line up, as the sources of hierarchies side by side should.
      const inLine = second === 1 ? cells[slot + second] : thickness;
      positions[slot + second] = HEADING[second] * (lineStart + inLine / 2);
      sheetDepth = Math.max(sheetDepth, cells[slot + third]);
    }
    lineStart += thickness;
    backwards = winding && !backwards;
  }
  closeSheet(cells.length);
  recenter(positions, cells);
  return positions;
}

/** The shelving in the x-y plane that best fits a frame. One row wins if it is at most `rowBias` times worse. */
export function shelveFlat(
  cells: Float64Array,
  frame: { width: number; height: number },
  rowBias = 1,
): Float64Array {
  const count = cells.length / 3;
  let best = shelve(cells, { axes: AXES, lineLength: Infinity });
  const cost = (positions: Float64Array): number => {
    const { x, y } = boundsOf(positions, cells).extent;
    return Math.max(x / frame.width, y / frame.height) + 0.05 * Math.min(x / frame.width, y / frame.height);
  };
  let least = cost(best);
  if (least <= 1) least /= rowBias;
  for (const first of [0, 1]) {
    let lineLength = 0;
    for (let taken = 0; taken < Math.min(count - 1, 16); taken++) {
      lineLength += cells[3 * taken + first];
      const positions = shelve(cells, { axes: [first, 1 - first, 2], lineLength });
      // Rows are read more easily than columns.
      const price = cost(positions) * (first === 0 ? 1 : 1.1);
      if (price < least) [best, least] = [positions, price];
    }
  }
  return best;
}

/** A block about as deep as it is high, and somewhat wider. */
export function shelveSolid(cells: Float64Array): Float64Array {
  const { x, y, z } = largest(cells);
  for (let side = Math.cbrt(total(cells, AXES)) * 0.95; ; side *= 1.1) {
    const block = shelve(cells, {
      axes: [2, 1, 0],
      lineLength: Math.max(side, z),
      sheetLength: Math.max(side, y),
    });
    // Boxes of mixed sizes leave gaps, which all add to the width.
    if (boundsOf(block, cells).extent.x <= Math.max(1.8 * side, 1.01 * x)) return block;
  }
}

/** An upright wall of about the shape of a screen. */
export const shelveWall = (cells: Float64Array): Float64Array =>
  shelve(cells, {
    axes: AXES,
    lineLength: Math.max(Math.sqrt(1.8 * total(cells, [0, 1])), largest(cells).x),
  });
