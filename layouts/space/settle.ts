import { indices } from '../graph/graph';
import { Occupancy } from './occupancy';
import { GOLDEN_ANGLE } from '../../src/geometry/vector';

/** After this many tries the search speeds outwards, so a crowd on one spot costs a logarithm each. */
const CAREFUL_TRIES = 120;

/** The offset of try number `attempt`, in box sizes: a spiral that fills a line, a disc or a ball evenly. */
function spiral(attempt: number, dimensions: number): number[] {
  const haste = 1.03 ** Math.max(0, attempt - CAREFUL_TRIES);
  if (dimensions === 1) return [(attempt % 2 ? 0.25 : -0.25) * Math.ceil(attempt / 2) * haste];
  const radius = (dimensions === 2 ? 0.35 * Math.sqrt(attempt) : 0.6 * Math.cbrt(attempt)) * haste;
  const height = dimensions === 2 ? 0 : 2 * ((attempt * Math.SQRT2) % 1) - 1;
  const level = radius * Math.sqrt(1 - height * height);
  const angle = attempt * GOLDEN_ANGLE;
  return [level * Math.cos(angle), level * Math.sin(angle), radius * height];
}

function biggestFirst(sizes: Float64Array): number[] {
  const volumes = new Float64Array(sizes.length / 3).map(
    (_, box) => sizes[3 * box] * sizes[3 * box + 1] * sizes[3 * box + 2],
  );
  return indices(volumes.length).sort((a, b) => volumes[b] - volumes[a]);
}

/**
 * Removes overlaps: one by one, each box takes the free place nearest to where it stands. The least free go first, and
 * then in `order`. Each moves along its `loose` axes, but along `lastResort` only if it has no other.
 */
export function settle(
  positions: Float64Array,
  cells: Float64Array,
  loose: readonly number[][],
  lastResort: number,
  order = biggestFirst(cells),
): void {
  const taken = new Occupancy(positions, cells);
  const spirals: number[][][] = [[], [], [], []];
  const wanted = [0, 0, 0];
  for (const box of order.toSorted((a, b) => loose[a].length - loose[b].length)) {
    const axes = loose[box].length > 1 ? loose[box].filter((axis) => axis !== lastResort) : loose[box];
    axes.forEach((axis, index) => (wanted[index] = positions[3 * box + axis]));
    for (let attempt = 0, obstacle = -1; axes.length > 0; attempt++) {
      const offset = (spirals[axes.length][attempt] ??= spiral(attempt, axes.length));
      for (let index = 0; index < axes.length; index++) {
        const slot = 3 * box + axes[index];
        positions[slot] = wanted[index] + offset[index] * cells[slot];
      }
      if (obstacle < 0 || !taken.meet(box, obstacle)) obstacle = taken.obstacleTo(box);
      if (obstacle < 0) break;
    }
    taken.add(box);
  }
}

/** Rounds of pushing apart, times the pairs tried in each. More boxes than this allows are only settled. */
const PUSH_BUDGET = 200_000;
const MOST_PUSHES = 24;

/** Removes overlaps in x and y. Both of a pair give way at first, which keeps a drawing's shape better than settling. */
export function separate(positions: Float64Array, cells: Float64Array, order?: number[]): void {
  const pushes = Math.min(MOST_PUSHES, Math.floor(PUSH_BUDGET / (positions.length / 3) ** 2));
  for (let push = 0; push < pushes; push++) {
    for (let a = 0; a < positions.length; a += 3) {
      for (let b = a + 3; b < positions.length; b += 3) {
        const [dx, dy] = [positions[b] - positions[a], positions[b + 1] - positions[a + 1]];
        const apart =
          2 * Math.max(Math.abs(dx) / (cells[a] + cells[b]), Math.abs(dy) / (cells[a + 1] + cells[b + 1]));
        if (apart >= 1) continue;
        // A little more than half each, or they would only ever come near to clearing each other.
        const share = 0.52 * Math.min(1 / apart - 0.97, 2);
        positions[a] -= share * dx;
        positions[b] += share * dx;
        positions[a + 1] -= share * dy;
        positions[b + 1] += share * dy;
      }
    }
  }
  const flat = positions.map((value, slot) => (slot % 3 === 2 ? 0 : value));
  const loose = indices(flat.length / 3).map(() => [0, 1]);
  settle(flat, cells, loose, 2, order);
  flat.forEach((value, slot) => slot % 3 < 2 && (positions[slot] = value));
}
