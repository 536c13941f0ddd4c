import { LENS, type Camera } from '../../src/geometry/lens';
import { addScaled, cross, dot, normalize, scale, vec, type Vec3 } from '../../src/geometry/vector';
import { farthest } from '../nesting/enclose';
import { boundsOf, solidAt } from '../space/boxes';
import type { Box, PlacedBoxes, Routes } from '../types';

/** From high enough that names on roofs are hardly squeezed, and from the right, so that two walls show. */
const FROM_ABOVE = normalize(vec(0.1, 0.8, 0.6));
/** For a wall of pinned nodes, which has no ground to look down on. */
const FROM_THE_FRONT = normalize(vec(0.3, 0.3, 1));
const MARGIN = 1.03;

/** The nearest view of all the boxes and routes: each side of the frustum is pushed in until it touches one. */
export function cameraOver(boxes: readonly Box[], placement: PlacedBoxes, { points }: Routes): Camera {
  const { center, extent } = boundsOf(placement.positions, placement.sizes);
  const back = extent.y > 2 * extent.z ? FROM_THE_FRONT : FROM_ABOVE;
  const right = normalize(cross(vec(0, 1, 0), back));
  const tops = [...boxes.keys()]
    .filter((box) => boxes[box].parent < 0)
    .map((box) => solidAt(boxes, placement, box));
  const reachOfAll = (direction: Vec3): number => {
    const { x, y, z } = direction;
    let most = farthest(tops, direction);
    for (let slot = 0; slot < points.length; slot += 3)
      most = Math.max(most, x * points[slot] + y * points[slot + 1] + z * points[slot + 2]);
    return most;
  };
  const slope = Math.tan((LENS.fieldOfView * Math.PI) / 360) / MARGIN;
  const squeeze = (axis: Vec3, spread: number): { middle: Vec3; depth: number } => {
    const [low, high] = [-1, 1].map((side) => reachOfAll(addScaled(back, axis, side / spread)));
    return { middle: scale(axis, (spread * (high - low)) / 2), depth: (low + high) / 2 };
  };
  const [across, up] = [squeeze(right, slope * LENS.aspect), squeeze(cross(back, right), slope)];
  const middle = addScaled(across.middle, up.middle, 1);
  return {
    position: addScaled(middle, back, Math.max(across.depth, up.depth)),
    target: addScaled(middle, back, dot(center, back)),
  };
}
