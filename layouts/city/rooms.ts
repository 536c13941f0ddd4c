// Where a container that is no cuboid keeps its members.
import { gauge, isCuboid, type Shape } from '../../src/geometry/placed-solid';
import { add, multiply, vec, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import type { Box } from '../types';
import type { Parts } from './types';

/** A box inside a shape that fills the box from -0.5 to 0.5. */
export interface Room {
  center: Vec3;
  size: Vec3;
}

const WHOLE: Room = { center: vec(0, 0, 0), size: vec(1, 1, 1) };
/** A low room wastes least ground, but makes its solid a spire. Height counts for this much, and each side for 1. */
const HEIGHT_WEIGHT = 0.3;
/** Each room multiplies a container's size. Around more levels than this, it is fitted to its members afterwards. */
const MOST_LEVELS = 4;
const CORNERS = [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].flatMap((y) => [-0.5, 0.5].map((z) => vec(x, y, z))));

/** Of those in the shape's middle or on its floor. */
function bestRoom(shape: Shape): Room {
  let [best, most] = [WHOLE, 0];
  for (const height of [1 / 8, 1 / 4, 3 / 8]) {
    for (const center of [0, -0.125, -0.25].flatMap((z) => [vec(0, 0, z), vec(0, (height - 1) / 2, z)])) {
      const reach = (side: number): number =>
        Math.max(
          ...CORNERS.map((corner) => gauge(shape, add(center, multiply(corner, vec(side, height, side))))),
        );
      let side = 0;
      for (let step = 0.5; step > 0.005; step /= 2) if (reach(side + step) <= 1 + 1e-9) side += step;
      const worth = side * side * height ** HEIGHT_WEIGHT;
      if (worth > most) [best, most] = [{ center, size: vec(side, height, side) }, worth];
    }
  }
  return best;
}

/** The containers that are planned as cuboids, and get their own shape last. */
export function fittedLast(boxes: readonly Box[], { root, parents, containers }: Tree): Set<number> {
  const levels = new Int32Array(root + 1);
  const fitted = new Set<number>();
  for (const container of containers.slice(1).reverse()) {
    if (!isCuboid(boxes[container].shape) && ++levels[container] > MOST_LEVELS) fitted.add(container);
    levels[parents[container]] = Math.max(levels[parents[container]], levels[container]);
  }
  return fitted;
}

const known = new WeakMap<Shape, Room>();

export function roomOf({ boxes, fitted }: Parts, part: number): Room {
  const shape = boxes[part]?.shape as Shape | undefined;
  if (!shape || isCuboid(shape) || fitted.has(part)) return WHOLE;
  if (!known.has(shape)) known.set(shape, bestRoom(shape));
  return known.get(shape)!;
}
