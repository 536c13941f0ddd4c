import { atDepth, FIELD_OF_VIEW, onPicture } from '../../src/geometry/lens';
import { clamp, vec, type Vec3 } from '../../src/geometry/vector';
import { withRoundCorners } from '../routes/corners';
import { HEAD_ROOM } from '../spacing';

/** How far a message to oneself goes out, and down. */
export const LOOP = { width: 0.95, height: 0.46 } as const;
/** A bow's depth for each unit of its length, by its way: from above, a call and its answer are two arcs. */
const BOW = { rightwards: 0.2, leftwards: 0.12 } as const;
/** Perspective bends a deeper bow, which should look straight in the first view. */
const DEEPEST = 3;
const STEPS = 12;

/** The point of a message that is seen at `x`. Its ends are level, for the sake of the heads. */
export function onMessage(from: number, to: number, x: number, y: number): Vec3 {
  const length = Math.abs(to - from) - 2 * HEAD_ROOM;
  const share = length > 0 ? clamp((Math.abs(x - from) - HEAD_ROOM) / length, 0, 1) : 0;
  const depth = Math.min(DEEPEST, length * BOW.rightwards) * (to > from ? 1 : BOW.leftwards / BOW.rightwards);
  return atDepth(vec(x, y, 0), Math.max(0, depth) * Math.sin(Math.PI * share) ** 2);
}

/** It bows out along the line of sight, in front of the lifelines that it passes. */
export function messagePath(from: number, to: number, y: number): Vec3[] {
  const inner = Math.abs(to - from) - 2 * HEAD_ROOM;
  const xs = Array.from(
    { length: inner > 0 ? STEPS + 1 : 0 },
    (_, step) => from + Math.sign(to - from) * (HEAD_ROOM + (inner * step) / STEPS),
  );
  return [vec(from, y, 0), ...xs.map((x) => onMessage(from, to, x, y)), vec(to, y, 0)];
}

export function loopPath(from: number, to: number, y: number): Vec3[] {
  const [out, low] = [Math.max(from, to) + LOOP.width, y - LOOP.height];
  return withRoundCorners([vec(from, y, 0), vec(out, y, 0), vec(out, low, 0), vec(to, low, 0)]);
}

/**
 * Perspective moves what is nearer away from the picture's middle, which would bend the bows at its top and bottom.
 * This moves them back by as much. `middle` is that y, and `extent` the picture's longer side.
 */
export function straighten(points: Iterable<Vec3 | undefined>, middle: number, extent: number): void {
  const distance = extent / 2 / Math.tan((FIELD_OF_VIEW * Math.PI) / 360);
  for (const point of points) if (point) point.y += ((middle - onPicture(point)[1]) * point.z) / distance;
}
