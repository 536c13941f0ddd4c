import type { Point2 } from './outline';
import { addScaled, clamp, distance, normalize, subtract, vec, type Vec3 } from './vector';

export interface Camera {
  position: Vec3;
  target: Vec3;
}

/** The lens that a graph's `camera` frames it for: vertical degrees, and width over height. */
export const LENS = { fieldOfView: 30, aspect: 1.6 } as const;

/** In degrees, along the picture's longer side. A long lens, so that the nodes at the picture's edges show the same three sides as those in its middle. */
export const FIELD_OF_VIEW = 8;

/**
 * From an upright drawing towards the eye of the first view: up and to the right, so that tops and sides show.
 * In the picture, what lies one unit further back appears this much to the right and higher.
 */
export const SIGHT: Vec3 = vec(0.36, 0.36, 1);

/** The tolerance is for a camera that was rounded to four decimals. */
export const isAlongSight = ({ position, target }: Camera): boolean =>
  distance(normalize(subtract(position, target)), normalize(SIGHT)) < 1e-3;

/** Where two lines of an upright drawing cross, one passes this far in front. */
export const BRIDGE_HEIGHT = 0.16;

/** Where a point appears in the first view, as a point of the plane z = 0. */
export const onPicture = ({ x, y, z }: Vec3): Point2 => [x - SIGHT.x * z, y - SIGHT.y * z];

/** The point at depth `z` that appears where this one does. */
export const atDepth = (point: Vec3, z: number): Vec3 =>
  vec(point.x + SIGHT.x * (z - point.z), point.y + SIGHT.y * (z - point.z), z);

/**
 * In radians above level. A diagram on the ground shows nothing from under `lowest`. `overhead` is a hair short of a
 * right angle, which would leave the camera no side to call its right.
 */
export const PITCHES = { lowest: 0.15, overhead: Math.PI / 2 - 1e-4 } as const;

/** Where the eye is from its target: round from the front to the right, up from level, and how far. */
export function anglesOf({ position, target }: Camera): { yaw: number; pitch: number; range: number } {
  const back = normalize(subtract(position, target));
  return {
    yaw: Math.atan2(back.x, back.z),
    pitch: Math.asin(clamp(back.y, -1, 1)),
    range: distance(position, target),
  };
}

export function viewFrom<Own extends Camera>(
  target: Vec3,
  yaw: number,
  pitch: number,
  range: number,
  lens: Own,
): Own {
  const back = vec(Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch));
  return { ...lens, position: addScaled(target, back, range), target };
}
