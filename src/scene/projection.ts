import { isAlongSight, SIGHT } from '../geometry/lens';
import type { Point2 } from '../geometry/outline';
import type { Rect } from '../geometry/rects';
import { SOLIDS } from '../geometry/solids';
import {
  add,
  clamp,
  cross,
  distance,
  dot,
  length,
  lerp,
  multiply,
  normalize,
  subtract,
  vec,
  type Vec3,
} from '../geometry/vector';
import type { SceneBlock, SceneNode, View } from './types';

/** In CSS pixels. */
export interface Viewport {
  width: number;
  height: number;
}

export type { View };

/** From the top left corner. A point behind the camera has a depth of zero or less. */
export interface ScreenPoint {
  x: number;
  y: number;
  depth: number;
  /** Pixels for each world unit at that depth. */
  scale: number;
}

export interface Projection extends Viewport {
  eye: Vec3;
  project: (point: Vec3) => ScreenPoint;
  /** The same, for a caller who would have to make the point first. */
  projectAt: (x: number, y: number, z: number) => ScreenPoint;
  /** A world direction in view space: x right, y up, z to the viewer. */
  turn: (direction: Vec3) => Vec3;
}

/** The camera's axes in the world, and how far its lens is shifted. */
export interface Axes {
  right: Vec3;
  up: Vec3;
  /** At right angles to the picture plane. */
  back: Vec3;
  /** How far the eye is to the right of its target and above it, for each unit that it is back. */
  shift: Point2;
}

/** This far from the first view, in radians, the lens is an ordinary one. Less would make the picture lurch. */
const SHIFT_RANGE = 0.7;

/** In the first view of an upright drawing, the picture plane is parallel to it: rows are level and faces true. */
export function axesOf({ position, target, upright }: View): Axes {
  const offset = subtract(position, target);
  const toEye = length(offset) > 0 ? normalize(offset) : vec(0, 0, 1);
  const turned = upright
    ? clamp(Math.acos(Math.min(1, dot(toEye, normalize(SIGHT)))) / SHIFT_RANGE, 0, 1)
    : 1;
  const back = normalize(lerp(vec(0, 0, 1), toEye, turned * turned * (3 - 2 * turned)));
  const right = Math.hypot(back.x, back.z) > 1e-9 ? normalize(cross(vec(0, 1, 0), back)) : vec(1, 0, 0);
  const up = cross(back, right);
  return {
    right,
    up,
    back,
    shift: [dot(toEye, right) / dot(toEye, back), dot(toEye, up) / dot(toEye, back)],
  };
}

/** Whether an upright drawing is seen as it was laid out to be, which a caller's own camera need not do. */
export const isFirstView = (view: View): boolean => view.upright === true && isAlongSight(view);

/** Pixels for each world unit at a depth of 1. */
export const focalLength = (view: View, { height }: Viewport): number =>
  height / 2 / Math.tan((view.fieldOfView * Math.PI) / 360);

/** How many times its distance the eye of a parallel view is taken to be. Its rays are then parallel to a hundredth of a pixel. */
const FAR_AWAY = 1e4;

export const eyeOf = ({ position, target, isParallel }: View): Vec3 =>
  isParallel ? lerp(target, position, FAR_AWAY) : position;

export function projectionOf(view: View, { width, height }: Viewport): Projection {
  const { right, up, back, shift } = axesOf(view);
  const focal = focalLength(view, { width, height });
  const turn = (direction: Vec3): Vec3 =>
    vec(dot(direction, right), dot(direction, up), dot(direction, back));
  const range = view.isParallel ? distance(view.position, view.target) : undefined;
  const eye = eyeOf(view);
  const projectAt = (x: number, y: number, z: number): ScreenPoint => {
    x -= eye.x;
    y -= eye.y;
    z -= eye.z;
    const depth = -(x * back.x + y * back.y + z * back.z);
    const scale = focal / (range ?? Math.max(depth, 1e-6));
    return {
      x: width / 2 + (x * right.x + y * right.y + z * right.z) * scale + shift[0] * focal,
      y: height / 2 - (x * up.x + y * up.y + z * up.z) * scale - shift[1] * focal,
      depth,
      scale,
    };
  };
  return { width, height, eye, project: ({ x, y, z }) => projectAt(x, y, z), projectAt, turn };
}

/** A point or a direction of a block, in the world's axes. */
export const blockPoint = ({ lying }: SceneBlock, x: number, y: number, z: number): Vec3 =>
  lying ? vec(x, z, -y) : vec(x, y, z);

const placeCorners = (corners: readonly Vec3[], middle: Vec3, sides: Vec3): Vec3[] =>
  corners.map(({ x, y, z }) => vec(middle.x + x * sides.x, middle.y + y * sides.y, middle.z + z * sides.z));

/** World points whose hull is the node's outline, near enough. */
export function cornersOf({ geometry, position, size, model, block, object }: SceneNode): Vec3[] {
  if (block) {
    let left = Infinity;
    let foot = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    for (const point of block.outline) {
      left = Math.min(left, point[0]);
      foot = Math.min(foot, point[1]);
      right = Math.max(right, point[0]);
      top = Math.max(top, point[1]);
    }
    const low = blockPoint(block, left, foot, Math.min(block.back, block.front));
    const high = blockPoint(block, right, top, Math.max(block.back, block.front));
    const middle = add(position, lerp(low, high, 0.5));
    const sides = subtract(high, low);
    return placeCorners(SOLIDS.cube.corners, middle, sides);
  }
  const { corners } = SOLIDS[(model ?? object) ? 'cube' : geometry];
  const sides = model ? multiply(model.model.extent, vec(model.scale, model.scale, model.scale)) : size;
  return placeCorners(corners, position, sides);
}

/** The rectangle around points on the screen; undefined if there are none, or one is behind the camera. */
export function projectedRect(points: readonly Vec3[], { project }: Projection): Rect | undefined {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const point of points) {
    const { x, y, depth } = project(point);
    if (depth <= 0) return undefined;
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return left > right ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}

export const screenRect = (node: SceneNode, projection: Projection): Rect | undefined =>
  projectedRect(cornersOf(node), projection);
