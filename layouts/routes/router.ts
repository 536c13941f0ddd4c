import type { PlacedBoxes } from '../types';
import type { Obstacles } from './obstacles';

/** All that a route has to find its way through. */
export interface Router {
  /** Of the obstacles. */
  placement: PlacedBoxes;
  obstacles: Obstacles;
  /** The obstacle that stands for each solid's name. */
  nameBoxes: ReadonlyMap<number, number>;
  /** The distance between boxes, which bends and clearances are measured by. */
  gap: number;
}

/** A link's place among those that join the same two boxes. */
export interface Strand {
  index: number;
  count: number;
}

/** Up to this many parallel links fan out side by side; more make a spindle. */
export const FLAT_FAN = 6;

/** The angle between the segments of a curve, in radians. */
export const CURVE_STEP = 0.2;
