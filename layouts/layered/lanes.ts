// Channel routing: between two layers, each line that has to travel sideways gets a lane to do it in.
import { clamp } from '../../src/geometry/vector';

/** Where a line comes down into the channel, and where it goes on. One that leaves by a side wall has ±Infinity. */
export interface Run {
  upper: number;
  lower: number;
}

/** Lines that are nearer than this count as touching. */
const CLEAR = 0.2;
/** Two round corners, and the bridge between them. */
const WIDEST_DOGLEG = 0.9;
/** Two lines that run on top of each other are worse than any number of crossings. */
const OVERLAP = 100;

const spans = ({ upper, lower }: Run, at: number): boolean =>
  Number.isFinite(at) && at > Math.min(upper, lower) - CLEAR && at < Math.max(upper, lower) + CLEAR;

const meet = (one: Run, other: Run): boolean =>
  Math.min(one.upper, one.lower) < Math.max(other.upper, other.lower) + CLEAR &&
  Math.min(other.upper, other.lower) < Math.max(one.upper, one.lower) + CLEAR;

/** What it costs to give `one` an earlier lane than `other`. */
const costAbove = (one: Run, other: Run): number =>
  Number(spans(other, one.lower)) +
  Number(spans(one, other.upper)) +
  (Math.abs(one.lower - other.upper) < CLEAR / 2 ? OVERLAP : 0);

/** The lane of each run, from 0 at the top, such that few cross. */
export function assignLanes(runs: readonly Run[]): number[] {
  const regret = (one: Run, other: Run): number =>
    meet(one, other) ? Math.max(0, costAbove(one, other) - costAbove(other, one)) : 0;
  const regrets = runs.map((run) => runs.reduce((sum, other) => sum + regret(run, other), 0));
  const lanes = runs.map(() => -1);
  for (let placed = 0; placed < runs.length; placed++) {
    let next = lanes.indexOf(-1);
    for (let index = next; index < runs.length; index++)
      if (lanes[index] < 0 && regrets[index] < regrets[next]) next = index;
    let lane = 0;
    runs.forEach((other, index) => {
      if (lanes[index] < 0) regrets[index] -= regret(other, runs[next]);
      else if (meet(other, runs[next])) lane = Math.max(lane, lanes[index] + 1);
    });
    lanes[next] = lane;
  }
  return lanes;
}

/**
 * Two lines that swap places cannot both go first, so one would come down on top of the other. That one takes a
 * dogleg: this gives where it steps aside to before the first lane, or undefined.
 */
export const doglegsOf = (runs: readonly Run[], lanes: readonly number[]): (number | undefined)[] =>
  runs.map(({ upper, lower }, index) => {
    if (!runs.some((other, at) => lanes[at] < lanes[index] && Math.abs(other.lower - upper) < CLEAR / 2))
      return undefined;
    // Nearly half way to the next line, so that two doglegs stay apart and the crossing is clear of the corners.
    const way = Math.sign(lower - upper);
    const room = runs
      .flatMap((run) => [way * (run.upper - upper), way * (run.lower - upper)])
      .reduce((least, ahead) => (ahead > CLEAR / 2 ? Math.min(least, ahead) : least), Infinity);
    return upper + way * clamp((room - CLEAR) / 2, CLEAR, WIDEST_DOGLEG);
  });
