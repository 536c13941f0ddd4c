// The lines that a route may run along, and what each point where they cross costs to pass.
import type { Contour } from '../../../src/geometry/outline';
import { holds } from '../../../src/geometry/outline';
import { PORT_PITCH } from '../lots';

export interface Rect {
  left: number;
  right: number;
  front: number;
  back: number;
}

/** What is at a point, as bits. The first two say that a line runs through it, along x or along y. */
export const MARKS = { lineX: 1, lineY: 2, wallX: 4, wallY: 8, hidden: 16, text: 32, body: 64 } as const;

/** How many lines there are on each side of a box's edge. Between far boxes there are none, so any spacing costs the same. */
const LANES = 9;
/** Past this many points the lines stand further apart, which keeps a search's memory near 100 MB. */
const MOST_POINTS = 3e6;

/** `lines`, and as many of `wanted` as keep `least` from every other. */
function merged(lines: readonly number[], wanted: readonly number[], least: number): number[] {
  const all: number[] = [];
  let next = 0;
  for (const line of Float64Array.from(wanted).sort()) {
    while (lines[next] <= line) all.push(lines[next++]);
    if (line - (all.at(-1) ?? -Infinity) >= least && !(lines[next] - line < least)) all.push(line);
  }
  return all.concat(lines.slice(next));
}

/** A line through each centre, then one beside it for each port, and then lanes along the edges. */
function linesOf(spans: readonly (readonly [number, number])[], least: number): Float64Array {
  const centres = spans.map(([low, high]) => (low + high) / 2);
  const steps = Array.from({ length: LANES }, (_, at) => (at + 1) * PORT_PITCH);
  const beside = (offsets: readonly number[]): number[] =>
    centres.flatMap((at) => offsets.flatMap((offset) => [at - offset, at + offset]));
  const lanes = spans.flatMap(([low, high]) => steps.flatMap((offset) => [low - offset, high + offset]));
  const tiers = [beside(steps.slice(0, 1)), beside(steps.slice(1)).concat(lanes)];
  return Float64Array.from(
    tiers.reduce((lines, tier) => merged(lines, tier, least), merged([], centres, least - 0.7 * PORT_PITCH)),
  );
}

/** The index of the first line at or past `value`. */
export function firstFrom(lines: Float64Array, value: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A Hanan grid, thinned. Point `column + row * xs.length` is at `xs[column]`, `ys[row]`. */
export class Grid {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly marks: Uint8Array;
  /** The innermost container that each point is on, or -1. */
  readonly holders: Int32Array;

  constructor(rects: readonly Rect[]) {
    for (let least = 0.9 * PORT_PITCH; ; least *= 1.3) {
      this.xs = linesOf(
        rects.map(({ left, right }) => [left, right]),
        least,
      );
      this.ys = linesOf(
        rects.map(({ front, back }) => [front, back]),
        least,
      );
      if (this.xs.length * this.ys.length <= MOST_POINTS) break;
    }
    this.marks = new Uint8Array(this.xs.length * this.ys.length);
    this.holders = new Int32Array(this.marks.length).fill(-1);
  }

  /** Visits the points in a rectangle, grown by `margin`. */
  each(
    { left, right, front, back }: Rect,
    margin: number,
    visit: (point: number, x: number, y: number) => void,
  ): void {
    const { xs, ys } = this;
    const first = firstFrom(xs, left - margin);
    for (let row = firstFrom(ys, front - margin); ys[row] <= back + margin; row++)
      for (let column = first; xs[column] <= right + margin; column++)
        visit(column + row * xs.length, xs[column], ys[row]);
  }

  mark(rect: Rect, margin: number, bits: number): void {
    this.each(rect, margin, (point) => (this.marks[point] |= bits));
  }

  markWithin(outline: Contour, bits: number): void {
    const [xs, ys] = [0, 1].map((axis) => outline.map((corner) => corner[axis]));
    const rect = {
      left: Math.min(...xs),
      right: Math.max(...xs),
      front: Math.min(...ys),
      back: Math.max(...ys),
    };
    this.each(rect, 0, (point, x, y) => holds(outline, [x, y]) && (this.marks[point] |= bits));
  }
}
