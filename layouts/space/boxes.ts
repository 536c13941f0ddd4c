// Many boxes at once, as arrays that hold x, y, z for each.
import type { PlacedSolid } from '../../src/geometry/placed-solid';
import { scale, vecAt } from '../../src/geometry/vector';
import type { Box, Drawing, PlacedBoxes, Vec3 } from '../types';

/** With room for this many boxes. */
export const blankDrawing = (count: number): Drawing => ({
  positions: new Float64Array(3 * count),
  sizes: new Float64Array(3 * count),
  names: [],
  paths: [],
  labels: [],
});

export function boundsOf(positions: Float64Array, sizes?: Float64Array): { center: Vec3; extent: Vec3 } {
  const center = [0, 0, 0];
  const extent = [0, 0, 0];
  for (let axis = 0; axis < 3 && positions.length > 0; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let slot = axis; slot < positions.length; slot += 3) {
      const half = sizes ? sizes[slot] / 2 : 0;
      low = Math.min(low, positions[slot] - half);
      high = Math.max(high, positions[slot] + half);
    }
    center[axis] = (low + high) / 2;
    extent[axis] = high - low;
  }
  return { center: vecAt(center, 0), extent: vecAt(extent, 0) };
}

export function translate(positions: Float64Array, { x, y, z }: Vec3): void {
  for (let slot = 0; slot < positions.length; slot += 3) {
    positions[slot] += x;
    positions[slot + 1] += y;
    positions[slot + 2] += z;
  }
}

/** Moves the boxes so that their bounds are centred on the origin, and returns the size of those. */
export function recenter(positions: Float64Array, sizes: Float64Array): Vec3 {
  const { center, extent } = boundsOf(positions, sizes);
  translate(positions, scale(center, -1));
  return extent;
}

export function gather(vectors: Float64Array, chosen: readonly number[]): Float64Array {
  const result = new Float64Array(3 * chosen.length);
  for (let index = 0; index < chosen.length; index++) {
    for (let axis = 0; axis < 3; axis++) result[3 * index + axis] = vectors[3 * chosen[index] + axis];
  }
  return result;
}

/** The inverse of `gather`. */
export function scatter(vectors: Float64Array, chosen: readonly number[], into: Float64Array): void {
  for (let index = 0; index < chosen.length; index++) {
    for (let axis = 0; axis < 3; axis++) into[3 * chosen[index] + axis] = vectors[3 * index + axis];
  }
}

/** The sum over all boxes of the product of their sides along `axes`: a length, an area or a volume. */
export function total(sizes: Float64Array, axes: readonly number[]): number {
  let sum = 0;
  for (let slot = 0; slot < sizes.length; slot += 3) {
    let product = 1;
    for (const axis of axes) product *= sizes[slot + axis];
    sum += product;
  }
  return sum;
}

export const solidAt = (
  boxes: readonly Box[],
  { positions, sizes }: PlacedBoxes,
  box: number,
): PlacedSolid => ({ shape: boxes[box].shape, center: vecAt(positions, box), size: vecAt(sizes, box) });
