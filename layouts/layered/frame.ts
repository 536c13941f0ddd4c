import { vec, type Vec3 } from '../../src/geometry/vector';
import type { Box, Direction, Extent } from '../types';
import type { Frame, Point } from './types';

/** Across always runs in reading order: to the right, or down. */
export const FRAMES: Record<Direction, Frame> = {
  TB: { across: vec(1, 0, 0), along: vec(0, -1, 0) },
  BT: { across: vec(1, 0, 0), along: vec(0, 1, 0) },
  LR: { across: vec(0, -1, 0), along: vec(1, 0, 0) },
  RL: { across: vec(0, -1, 0), along: vec(-1, 0, 0) },
};

/** The frame of a container's members: by its own direction, or else by that of the nearest around it. */
export function flowOf(boxes: readonly Box[], container: number, direction: Direction): Frame {
  let at = container;
  while (boxes[at] && !boxes[at].direction) at = boxes[at].parent;
  return FRAMES[boxes[at]?.direction ?? direction];
}

export const isSideways = ({ along }: Frame): boolean => along.x !== 0;

export const toWorld = (frame: Frame, { across, along }: Point): Vec3 =>
  vec(frame.across.x * across + frame.along.x * along, frame.across.y * across + frame.along.y * along, 0);

/** A width and a height as lengths across and along. */
export const inFrame = (frame: Frame, { width, height }: Extent): Point =>
  isSideways(frame) ? { across: height, along: width } : { across: width, along: height };
