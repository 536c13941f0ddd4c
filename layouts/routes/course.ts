import type { Box, Placement, Vec3 } from '../types';
import type { Obstacles } from './obstacles';
import type { Sightlines } from './sightlines';

/** All that a route has to find its way through. */
export interface Course {
  boxes: readonly Box[];
  placement: Placement;
  obstacles: Obstacles;
  /** Only a small diagram has this. */
  sight?: Sightlines;
  /** The distance between boxes, which bends and clearances are measured by. */
  gap: number;
  /** The angle between the segments of a curve. */
  step: number;
  /** What a swing costs, as a factor. Among many links, swings only add to the tangle. */
  stiffness: number;
  /** How many steps a detour may take. At 0, routes are drawn without looking. */
  patience: number;
}

/** A link's place among those that join the same two boxes. */
export interface Strand {
  index: number;
  count: number;
}

/** Up to this many parallel links fan out side by side; more make a spindle. */
export const FLAT_FAN = 6;

export const isClear = ({ obstacles, patience }: Course, path: readonly Vec3[]): boolean =>
  patience === 0 || obstacles.isClear(path);
