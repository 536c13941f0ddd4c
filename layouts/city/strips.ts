// An ordered treemap (Bederson, Shneiderman and Wattenberg, 2002): strips, in which small cells are stacked.
// The breaks are the best there are, found as Knuth and Plass find those of a paragraph.
import { shortenLinks } from './shorten';
import type { Arrangement, Cell, Matrix, Sides } from './types';

/** What it costs to stack a cell, which blurs the order, against 0.5 for being twice as long as it should be. */
const STACKING = 0.2;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Where to break the items from `first` up to `end` into runs, at the least cost. */
function bestBreaks(
  first: number,
  end: number,
  costOf: (from: number, to: number) => number,
): [number, number[]] {
  const costs = [0];
  const starts = [first];
  for (let to = first + 1; to <= end; to++) {
    let least = Infinity;
    for (let from = to - 1; from >= first; from--) {
      const own = costOf(from, to);
      if (own === Infinity) break;
      if (costs[from - first] + own >= least) continue;
      least = costs[from - first] + own;
      starts[to - first] = from;
    }
    costs.push(least);
  }
  return [costs[end - first], starts];
}

function runsOf<Item>(items: readonly Item[], starts: readonly number[]): Item[][] {
  const runs = [];
  for (let to = items.length; to > 0; to = starts[to]) runs.unshift(items.slice(starts[to], to));
  return runs;
}

/** The best stacks for some cells as one strip of this length. `shapes` are their squared sides along the strip. */
function stacker(
  areas: number[],
  shapes: number[],
  length: number,
  usual: number,
): (from: number, to: number) => [number, number[]] {
  const totals = (valueOf: (area: number, shape: number) => number): number[] => {
    const running = [0];
    areas.forEach((area, at) => running.push(running[at] + valueOf(area, shapes[at])));
    return running;
  };
  // A cell that is r times too long or too short costs r + 1/r - 2, and a big one more.
  const weightOf = (area: number): number => Math.max(1, Math.sqrt(area / usual));
  const [area, weight] = [totals((own) => own), totals(weightOf)];
  const tooLong = totals((own, shape) => weightOf(own) / shape);
  const tooShort = totals((own, shape) => weightOf(own) * shape);
  return (first, end) => {
    const thickness = (area[end] - area[first]) / length;
    return bestBreaks(first, end, (from, to) => {
      const shape = ((area[to] - area[from]) / thickness) ** 2;
      const long = shape * (tooLong[to] - tooLong[from]);
      const short = (tooShort[to] - tooShort[from]) / shape;
      const own = weight[to] - weight[from];
      // A stack that is far too long only gets worse.
      if (to - from > 1 && long > 16 * short) return Infinity;
      return long + short - own * (to - from > 1 ? 2 - STACKING : 2);
    });
  };
}

/** Lengths that add up to `total`: in step with `weights`, but none under its least. */
function share(total: number, weights: readonly number[], least: readonly number[]): number[] {
  // Those that need more than their share take it, which leaves the others less. That ends with the first round without any.
  let unit = Infinity;
  for (let next = total / sum(weights); next < unit;) {
    unit = next;
    let [left, weight] = [total, 0];
    for (let at = 0; at < weights.length; at++) {
      if (least[at] > unit * weights[at]) left -= least[at];
      else weight += weights[at];
    }
    next = weight > 0 ? left / weight : 0;
  }
  return weights.map((weight, at) => Math.max(least[at], unit * weight));
}

export interface StripOptions {
  /** Gives a strip's cells another order. */
  across?: (a: number, b: number) => number;
  /** The weight of the links between each two cells. With it, stacks change places to shorten them. */
  ties?: Matrix;
  /** What else it costs to have the cells from `first` up to `end` in one strip. */
  costOf?: (first: number, end: number) => number;
}

/** The cells in their order, in strips that follow each other along `axis`: 0 is left to right, 1 back to front. */
export function strips(
  cells: readonly Cell[],
  [width, depth]: Sides,
  axis: 0 | 1,
  { across, costOf, ties }: StripOptions = {},
): Arrangement {
  const other = 1 - axis;
  const sidesOf = (thickness: number, length: number): Sides =>
    axis ? [length, thickness] : [thickness, length];
  const areaOf = (some: readonly number[]): number => some.reduce((area, cell) => area + cells[cell].area, 0);
  const all = cells.map((_, cell) => cell);
  const length = Math.sqrt(areaOf(all) * (axis ? width / depth : depth / width));
  const usual = areaOf(all) / all.length;
  const stackerOf = (some: number[]): ReturnType<typeof stacker> =>
    stacker(
      some.map((cell) => cells[cell].area),
      some.map((cell) => cells[cell].area * (axis ? cells[cell].aspect : 1 / cells[cell].aspect)),
      length,
      usual,
    );
  // Strips that are far longer than those of a square are never the best, and cost most to try.
  const longest = 2 * Math.sqrt(all.length * Math.max(1, axis ? width / depth : depth / width)) + 2;
  const stack = stackerOf(all);
  const plan = runsOf(
    all,
    bestBreaks(0, all.length, (from, to) =>
      to - from > longest ? Infinity : stack(from, to)[0] + (costOf?.(from, to) ?? 0),
    )[1],
  ).map((strip) => runsOf(across ? strip.sort(across) : strip, stackerOf(strip)(0, strip.length)[1]));

  if (ties) shortenLinks(plan, areaOf, ties);

  const thicknessOf = (strip: number[][], least: readonly Sides[]): number =>
    strip.reduce(
      (most, run) =>
        Math.max(
          most,
          run.reduce((thick, cell) => thick + least[cell][axis], 0),
        ),
      0,
    );
  const lengthsOf = (strip: number[][], least: readonly Sides[]): number[] =>
    strip.map((run) => run.reduce((most, cell) => Math.max(most, least[cell][other]), 0));
  const divide: Arrangement['divide'] = (least, ground) => {
    const lots = new Array<{ middle: Sides; sides: Sides }>(cells.length);
    const areas = plan.map((strip) => strip.map(areaOf));
    const needed = plan.map((strip) => thicknessOf(strip, least));
    let start = -ground[axis] / 2;
    share(ground[axis], areas.map(sum), needed).forEach((thickness, strip) => {
      let side = -ground[other] / 2;
      share(ground[other], areas[strip], lengthsOf(plan[strip], least)).forEach((long, at) => {
        const run = plan[strip][at];
        const [weights, needs] = [run.map((cell) => cells[cell].area), run.map((cell) => least[cell][axis])];
        let reached = start;
        share(thickness, weights, needs).forEach((thick, seat) => {
          lots[run[seat]] = {
            middle: sidesOf(reached + thick / 2, side + long / 2),
            sides: sidesOf(thick, long),
          };
          reached += thick;
        });
        side += long;
      });
      start += thickness;
    });
    return lots;
  };
  return {
    intended: () =>
      divide(
        cells.map(() => [0, 0]),
        [width, depth],
      ).map(({ sides }) => sides),
    least: (least) =>
      sidesOf(
        sum(plan.map((strip) => thicknessOf(strip, least))),
        Math.max(...plan.map((strip) => sum(lengthsOf(strip, least)))),
      ),
    divide,
  };
}
