import type { Room } from '../arrangement';
import { clamp, median } from '../space/vector';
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

/**
 * How far to the side of a neighbour a slot stands when the edge between them is upright. That is not 0
 * where the edge ends at a member of a container, away from its centre.
 */
function leansOf({ above, trails }: Rows, { port }: Room): (slot: number, neighbour: number) => number {
  const leans = new Map<number, number>();
  const leanOf = (slot: number, neighbour: number): number => leans.get(slot * above.length + neighbour) ?? 0;
  for (const [{ ends = [] }, trail] of trails) {
    for (const [end, [slot, neighbour]] of [trail, trail.toReversed()].entries()) {
      const offset = ends.reduce((sum, boxes) => sum + port(boxes[end]).x / ends.length, 0);
      if (offset === 0) continue;
      const lean = leanOf(slot, neighbour) - offset;
      leans.set(slot * above.length + neighbour, lean).set(neighbour * above.length + slot, -lean);
    }
  }
  return leanOf;
}

/**
 * Each slot's coordinate along its row: in line with its neighbours where the row's order allows.
 * `packed` has the coordinates from 0 with every row pushed together; none spreads past most of the room unless it must.
 */
export function straighten(layered: Rows, packed: number[], room: Room): number[] {
  const { count, rows, above, below } = layered;
  const leanOf = leansOf(layered, room);
  const across = [...packed];
  const lengthOf = (row: number[]): number => packed[row[row.length - 1]] ?? 0;
  const half = rows.reduce((most, row) => Math.max(most, lengthOf(row)), 0.8 * room.width) / 2;
  for (const row of rows) for (const slot of row) across[slot] -= lengthOf(row) / 2;
  const align = (row: number[], leading: number[][], trailing: number[][]): void => {
    const shifts: number[] = [];
    const weights: number[] = [];
    for (const slot of row) {
      const guides = leading[slot].length > 0 ? leading[slot] : trailing[slot];
      const wanted = guides.map((guide) => across[guide] + leanOf(slot, guide));
      // A slot with no neighbours closes up to the others.
      shifts.push(guides.length > 0 ? median(wanted) - packed[slot] : -2 * half);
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
