// The distances that all layouts keep, in world units.
import { SIGHT } from '../src/geometry/lens';
import { reach, type Shape } from '../src/geometry/placed-solid';
import { vec, type Vec3 } from '../src/geometry/vector';
import type { Extent, LayoutOptions } from './types';

/** The least distance between two solids. It stays above 0, so that routes can pass. */
export const gapOf = ({ nodeSpacing }: LayoutOptions): number =>
  Math.max(nodeSpacing - 1, 0.2 * nodeSpacing, 0.01);

/** In gaps. Blocks have their names inside, so they stand closer than solids: side by side, and with an arrow between. */
export const BLOCK_GAP = { across: 0.3, along: 0.52 } as const;
/** Between a solid and its name. */
export const NAME_GAP = 0.12;
/** Beside a line, past its head, before the text at its end. */
export const END_LABEL_GAP = 0.22;
/** The straight piece that an arrowhead needs, with the bend before it. */
export const HEAD_ROOM = 0.6;

/** What a solid covers in the first view, where its depth shows beside it. It is never less than its box. */
export function footprint(shape: Shape, size: Vec3): Extent {
  const solid = { shape, center: vec(0, 0, 0), size };
  const span = (x: number, y: number, z: number): number =>
    2 * Math.max(reach(solid, vec(x, y, -z)), reach(solid, vec(-x, -y, z)));
  return { width: Math.max(size.x, span(1, 0, SIGHT.x)), height: Math.max(size.y, span(0, 1, SIGHT.y)) };
}
