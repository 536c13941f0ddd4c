import type { Arrangement, Demand, Sides } from './types';

/** How much wider a ring that is too tight gets at each try. */
const GROWTH = 1.04;

/** A ring leaves its middle empty, so the names on it are small. No cell is under this share of the mean. */
const LEAST_SHARE = { width: 1, depth: 0.7 };

function evened(cells: readonly Sides[]): Sides[] {
  const [width, depth] = [0, 1].map(
    (axis) => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length,
  );
  return cells.map((cell) => [
    Math.max(cell[0], LEAST_SHARE.width * width),
    Math.max(cell[1], LEAST_SHARE.depth * depth),
  ]);
}

/** The middles of the cells on the smallest circle where none meets another, and the ground that they cover. */
function onCircle(cells: readonly Sides[]): { middles: Sides[]; ground: Sides } {
  const spans = cells.map(([width, depth]) => Math.hypot(width, depth));
  const around = spans.reduce((total, span) => total + span, 0);
  let reached = 0;
  const angles = spans.map((span) => (2 * Math.PI * ((reached += span) - (span + spans[0]) / 2)) / around);
  const meet = (middles: Sides[], a: number, b: number): boolean =>
    [0, 1].every(
      (axis) => 2 * Math.abs(middles[a][axis] - middles[b][axis]) < cells[a][axis] + cells[b][axis],
    );
  // Cells that lie along the ring need less than their diagonals, so the first try is too tight.
  for (let radius = around / (4 * Math.PI); ; radius *= GROWTH) {
    const middles = angles.map((angle): Sides => [radius * Math.sin(angle), -radius * Math.cos(angle)]);
    if (cells.some((_, a) => cells.some((__, b) => a < b && meet(middles, a, b)))) continue;
    const [low, high] = [-1, 1].map((sign) =>
      [0, 1].map(
        (axis) => sign * Math.max(...cells.map((cell, at) => sign * middles[at][axis] + cell[axis] / 2)),
      ),
    );
    return {
      middles: middles.map(([x, z]) => [x - (low[0] + high[0]) / 2, z - (low[1] + high[1]) / 2]),
      ground: [high[0] - low[0], high[1] - low[1]],
    };
  }
}

/** The cells in their order on one circle, clockwise from the back. */
export function ring(cells: readonly Demand[]): Arrangement {
  return {
    intended: () => cells.map(({ area, aspect }) => [Math.sqrt(area * aspect), Math.sqrt(area / aspect)]),
    least: (least) => onCircle(evened(least)).ground,
    divide(least, [width, depth]) {
      const sides = evened(least);
      const { middles, ground } = onCircle(sides);
      const zoom = Math.min(width / ground[0], depth / ground[1]);
      const zoomed = ([x, z]: Sides): Sides => [zoom * x, zoom * z];
      return middles.map((middle, at) => ({ middle: zoomed(middle), sides: zoomed(sides[at]) }));
    },
  };
}
