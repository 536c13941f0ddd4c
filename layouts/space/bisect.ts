import { indices } from '../graph/graph';

/** Sorts `items` from `start` up to `end` by one coordinate of their points. */
export function sortRange(
  items: number[],
  start: number,
  end: number,
  points: Float64Array,
  axis: number,
): void {
  const sorted = items.slice(start, end).sort((a, b) => points[3 * a + axis] - points[3 * b + axis] || a - b);
  for (let index = start; index < end; index++) items[index] = sorted[index - start];
}

/**
 * Evens out points of the x-y plane over a rectangle about the origin, and keeps neighbours together.
 * The rectangle is halved again and again, so that each point gets a share in proportion to its area.
 */
export function spreadEvenly(
  points: Float64Array,
  areas: readonly number[],
  width: number,
  height: number,
): Float64Array {
  const items = indices(areas.length);
  const spread = new Float64Array(points.length);
  const pending = [{ start: 0, end: items.length, center: [0, 0], sides: [width, height] }];
  for (let region = pending.pop(); region; region = pending.pop()) {
    const { start, end, center, sides } = region;
    if (end - start === 1) {
      spread.set(center, 3 * items[start]);
      continue;
    }
    const axis = sides[0] >= sides[1] ? 0 : 1;
    sortRange(items, start, end, points, axis);
    let whole = 0;
    for (let index = start; index < end; index++) whole += areas[items[index]];
    let cut = start + 1;
    let before = areas[items[start]];
    while (cut < end - 1 && 2 * before + areas[items[cut]] < whole) before += areas[items[cut++]];
    const piece = (from: number, to: number, share: number, side: number): (typeof pending)[number] => ({
      start: from,
      end: to,
      center: center.with(axis, center[axis] + (side * (1 - share) * sides[axis]) / 2),
      sides: sides.with(axis, share * sides[axis]),
    });
    pending.push(piece(start, cut, before / whole, -1), piece(cut, end, 1 - before / whole, 1));
  }
  return spread;
}
