// What a frame of the user's own shape asks of a layout.
import { GROUND_VIEW } from '../src/geometry/ground';
import { dot, vec, type Vec3 } from '../src/geometry/vector';
import { MODES } from './modes';
import type { Placement } from './placement';
import type { Extent, LayoutInput } from './types';

/** How high a frame of this aspect must be to hold a picture. The lower it is, the bigger the text. */
const heightToHold = ({ width, height }: Extent, aspect: number): number => Math.max(width / aspect, height);

/** The width over the height that a plane should have, to fill the frame as it is seen. */
export function planeAspect({ seenAs }: LayoutInput, aspect: number): number {
  if (!seenAs) return aspect;
  const heightOf = (own: number): number =>
    heightToHold(seenAs({ width: Math.sqrt(own), height: 1 / Math.sqrt(own) }), aspect);
  return Array.from({ length: 41 }, (_, step) => 10 ** (step / 20 - 1)).reduce((best, next) =>
    heightOf(next) < heightOf(best) ? next : best,
  );
}

/** The same for a drawing that is whole, by its boxes and lines. */
export function heightOfFrame({ mode, nodes, connections }: Placement, aspect: number): number {
  const { right, up } = MODES[mode].hasObjects ? GROUND_VIEW : { right: vec(1, 0, 0), up: vec(0, 1, 0) };
  const spanAlong = (axis: Vec3): number => {
    let [low, high] = [Infinity, -Infinity];
    const take = (point: Vec3, reach = 0): void => {
      low = Math.min(low, dot(point, axis) - reach);
      high = Math.max(high, dot(point, axis) + reach);
    };
    // A terrace's box reaches far above and below what is drawn of it.
    const sides = vec(Math.abs(axis.x), MODES[mode].hasObjects ? 0 : axis.y, Math.abs(axis.z));
    for (const { position, size } of nodes) take(position, dot(size, sides) / 2);
    for (const { points } of connections) for (const point of points) take(point);
    return high - low;
  };
  return heightToHold({ width: spanAlong(right), height: spanAlong(up) }, aspect);
}
