// An ordered treemap (Bederson, Shneiderman and Wattenberg, 2002): strips, in which small cells are stacked.
// The breaks are the best there are, found as Knuth and Plass find those of a paragraph.
import { shortenLinks } from './shorten';
import type { Arrangement, Demand, Matrix, Sides } from './types';

/** What it costs to stack a cell, which blurs the order, against 0.5 for being twice as long as it should be. */
const STACKING = 0.2;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Where to break `count` items into runs of up to `longest`, at the least cost: for each end, where its run starts. */
function bestBreaks(count: number, longest: number, costOf: (from: number, to: number) => number): number[] {
  const costs = [0];
  const starts = [0];
  for (let to = 1; to <= count; to++) {
    let least = Infinity;
    for (let from = to - 1; from >= 0 && to - from <= longest; from--) {
      // No run costs less than nothing.
      if (costs[from] >= least) continue;
      const cost = costs[from] + costOf(from, to);
      if (cost >= least) continue;
      least = cost;
      starts[to] = from;
    }
    costs.push(least);
  }
  return starts;
}

function runsOf<Item>(items: readonly Item[], starts: readonly number[]): Item[][] {
  const ends = [];
  for (let to = items.length; to > 0; to = starts[to]) ends.push(to);
  return ends.reverse().map((to) => items.slice(starts[to], to));
}

interface Stacker {
  /** Of the best stacks for the cells from `first` up to `end`. */
  costOf: (first: number, end: number) => number;
  /** Their breaks, after that. */
  starts: number[];
}

/** The best stacks for some cells as one strip of this length. `shapes` are their squared sides along the strip. */
function stacker(areas: number[], shapes: number[], length: number, usual: number): Stacker {
  // Running totals. A cell that is r times too long or too short costs r + 1/r - 2, and a big one more.
  const [area, weight, tooLong, tooShort, costs] = [[0], [0], [0], [0], [0]];
  for (let at = 0; at < areas.length; at++) {
    const own = Math.max(1, Math.sqrt(areas[at] / usual));
    area.push(area[at] + areas[at]);
    weight.push(weight[at] + own);
    tooLong.push(tooLong[at] + own / shapes[at]);
    tooShort.push(tooShort[at] + own * shapes[at]);
  }
  const starts = [0];
  // As `bestBreaks`, but with the cost written in: this is the innermost loop of a city's layout.
  const costOf = (first: number, end: number): number => {
    const thickness = (area[end] - area[first]) / length;
    for (let to = first + 1; to <= end; to++) {
      let least = Infinity;
      for (let from = to - 1; from >= first; from--) {
        const side = (area[to] - area[from]) / thickness;
        const long = side * side * (tooLong[to] - tooLong[from]);
        const short = (tooShort[to] - tooShort[from]) / (side * side);
        // A stack that is far too long only gets worse.
        if (to - from > 1 && long > 16 * short) break;
        const own = long + short - (weight[to] - weight[from]) * (to - from > 1 ? 2 - STACKING : 2);
        if (costs[from - first] + own >= least) continue;
        least = costs[from - first] + own;
        starts[to - first] = from;
      }
      costs[to - first] = least;
    }
    return costs[end - first];
  };
  return { costOf, starts };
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

const areaIn = (cells: readonly Demand[], some: readonly number[]): number =>
  some.reduce((area, cell) => area + cells[cell].area, 0);

/** For each strip its stacks, and for each stack its cells. `aspect` is a strip's length over that of them all. */
function planOf(
  cells: readonly Demand[],
  aspect: number,
  axis: 0 | 1,
  { across, costOf, ties }: StripOptions,
): number[][][] {
  const all = cells.map((_, cell) => cell);
  const length = Math.sqrt(areaIn(cells, all) * aspect);
  const usual = areaIn(cells, all) / all.length;
  const stackerOf = (some: number[]): Stacker =>
    stacker(
      some.map((cell) => cells[cell].area),
      some.map((cell) => cells[cell].area * (axis ? cells[cell].aspect : 1 / cells[cell].aspect)),
      length,
      usual,
    );
  // Strips that are far longer than those of a square are never the best, and cost most to try.
  const longest = 2 * Math.sqrt(all.length * Math.max(1, aspect)) + 2;
  const stack = stackerOf(all);
  const breaks = bestBreaks(
    all.length,
    longest,
    (from, to) => stack.costOf(from, to) + (costOf?.(from, to) ?? 0),
  );
  const plan = runsOf(all, breaks).map((strip) => {
    const own = stackerOf(across ? strip.sort(across) : strip);
    own.costOf(0, strip.length);
    return runsOf(strip, own.starts);
  });
  if (ties) shortenLinks(plan, (some) => areaIn(cells, some), ties);
  return plan;
}

/** The cells in their order, in strips that follow each other along `axis`: 0 is left to right, 1 back to front. */
export function strips(
  cells: readonly Demand[],
  [width, depth]: Sides,
  axis: 0 | 1,
  options: StripOptions = {},
): Arrangement {
  const other = 1 - axis;
  const sidesOf = (thickness: number, length: number): Sides =>
    axis ? [length, thickness] : [thickness, length];
  const plan = planOf(cells, axis ? width / depth : depth / width, axis, options);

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
    const areas = plan.map((strip) => strip.map((run) => areaIn(cells, run)));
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
