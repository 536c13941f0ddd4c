import type { Room } from '../arrangement';

const LONGEST_RUN = 9;
/** A fold is harder to read than a straight flow, so that may be this much bigger. */
const TOLERANCE = 1.35;
/** How far a step sideways goes down, in gaps. */
const SLOPE = 0.3;

/** A rank as a whole. */
export interface Band {
  left: number;
  right: number;
  height: number;
  /** The room for the labels of the edges that come into it, as width and height. */
  label: readonly [number, number];
  /** It holds one node, so the flow can pass through it sideways. */
  single: boolean;
}

export interface Stacking {
  /** For each band: how far it is moved sideways, and how far down its middle is. */
  shifts: number[];
  drops: number[];
  width: number;
  height: number;
}

/** Stacks the bands, letting up to `run` in a row step sideways before the flow turns back. */
function stack(bands: readonly Band[], run: number, gap: number): Stacking {
  const shifts: number[] = [];
  const drops: number[] = [];
  let [shift, ceiling, bottom, steps, heading] = [0, 0, 0, 0, 1];
  let [left, right] = [Infinity, -Infinity];
  bands.forEach((band, index) => {
    const previous = bands[index - 1];
    if (index > 0 && steps < run && band.single && previous.single) {
      const clearance = heading > 0 ? previous.right - band.left : band.right - previous.left;
      shift += heading * (clearance + band.label[0] + gap / 2);
      drops.push(Math.max(drops[index - 1] + SLOPE * gap, ceiling + band.height / 2));
      steps++;
    } else {
      if (steps === run) [steps, heading] = [0, -heading];
      ceiling = bottom + band.label[1];
      drops.push(ceiling + band.height / 2);
    }
    shifts.push(shift);
    bottom = Math.max(bottom, drops[index] + band.height / 2);
    left = Math.min(left, band.left + shift);
    right = Math.max(right, band.right + shift);
  });
  return { shifts, drops, width: right - left, height: bottom };
}

/** One band under another if they fit the room. If not, chains wind down like a mountain road, never uphill. */
export function stackBands(bands: readonly Band[], room: Room, mayFold: boolean): Stacking {
  const cost = ({ width, height }: Stacking): number => Math.max(width / room.width, height / room.height);
  let best = stack(bands, 0, room.gap);
  if (!mayFold || best.height <= TOLERANCE * room.height) return best;
  let least = cost(best) / TOLERANCE;
  for (let run = 1; run <= Math.min(LONGEST_RUN, bands.length - 1); run++) {
    const folded = stack(bands, run, room.gap);
    if (cost(folded) < least) [best, least] = [folded, cost(folded)];
  }
  return best;
}
