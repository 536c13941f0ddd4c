import { clamp } from '../space/vector';
import type { Rows } from './rows';

const SWEEPS = 8;
/** Lanes resist bending more than nodes do, so that a long edge can be drawn in one stroke. */
const LANE_WEIGHT = 2;

/** The rising sequence nearest to `values` in weighted least squares, by pooling adjacent violators. */
function nearestRising(values: number[], weights: number[]): void {
  const starts: number[] = [];
  for (let index = 0; index < values.length; index++) {
    let pool = index;
    while (starts.length > 0 && values[starts[starts.length - 1]] > values[pool]) {
      const before = starts.pop()!;
      const weight = weights[before] + weights[pool];
      values[before] = (values[before] * weights[before] + values[pool] * weights[pool]) / weight;
      weights[before] = weight;
      pool = before;
    }
    starts.push(pool);
  }
  for (let index = 0, pool = 0; index < values.length; index++) {
    if (starts[pool + 1] === index) pool++;
    values[index] = values[starts[pool]];
  }
}

/** The middle one of the slots' coordinates, or halfway between the middle two. */
function median(slots: number[], across: number[]): number {
  if (slots.length <= 2) return (across[slots[0]] + across[slots[slots.length - 1]]) / 2;
  const sorted = slots.map((slot) => across[slot]).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Each slot's coordinate along its row: in line with its neighbours where the row's order allows.
 * `packed` has the coordinates from 0 with every row pushed together; none spreads past `breadth` unless it must.
 */
export function straighten({ count, rows, above, below }: Rows, packed: number[], breadth: number): number[] {
  const across = [...packed];
  const lengthOf = (row: number[]): number => packed[row[row.length - 1]] ?? 0;
  const half = rows.reduce((most, row) => Math.max(most, lengthOf(row)), breadth) / 2;
  for (const row of rows) for (const slot of row) across[slot] -= lengthOf(row) / 2;
  const align = (row: number[], leading: number[][], trailing: number[][]): void => {
    const shifts: number[] = [];
    const weights: number[] = [];
    for (const slot of row) {
      const guides = leading[slot].length > 0 ? leading[slot] : trailing[slot];
      // A slot with no neighbours closes up to the others.
      shifts.push(guides.length > 0 ? median(guides, across) - packed[slot] : -2 * half);
      weights.push(guides.length === 0 ? 1e-6 : slot < count ? leading[slot].length + 0.2 : LANE_WEIGHT);
    }
    nearestRising(shifts, weights);
    row.forEach(
      (slot, index) => (across[slot] = packed[slot] + clamp(shifts[index], -half, half - lengthOf(row))),
    );
  };
  const upwards = rows.toReversed();
  const both = above.map((slots, slot) => slots.concat(below[slot]));
  for (let sweep = 0; sweep < SWEEPS; sweep += 2) {
    for (const row of rows) align(row, sweep === 0 ? above : both, below);
    for (const row of upwards) align(row, sweep === 0 || sweep === SWEEPS - 2 ? below : both, above);
  }
  return across;
}
