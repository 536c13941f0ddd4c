import { add, cross, dot, length, multiply, normalize, subtract, vec, type Vec3 } from '../geometry/vector';
import { SOLIDS } from '../geometry/solids';
import type { Rect } from './rects';
import type { SceneNode } from './types';

/** In CSS pixels. */
export interface Viewport {
  width: number;
  height: number;
}

export interface View {
  position: Vec3;
  target: Vec3;
  /** Vertical, in degrees. */
  fieldOfView: number;
}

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
  /** A world direction in view space: x right, y up, z to the viewer. */
  turn: (direction: Vec3) => Vec3;
}

/** The camera's axes in the world. */
export function axesOf({ position, target }: View): { right: Vec3; up: Vec3; back: Vec3 } {
  const offset = subtract(position, target);
  const back = length(offset) > 0 ? normalize(offset) : vec(0, 0, 1);
  const right = Math.hypot(back.x, back.z) > 1e-9 ? normalize(cross(vec(0, 1, 0), back)) : vec(1, 0, 0);
  return { right, up: cross(back, right), back };
}

/** Pixels for each world unit at a depth of 1. */
export const focalLength = (view: View, { height }: Viewport): number =>
  height / 2 / Math.tan((view.fieldOfView * Math.PI) / 360);

export function projectionOf(view: View, { width, height }: Viewport): Projection {
  const { right, up, back } = axesOf(view);
  const focal = focalLength(view, { width, height });
  const turn = (direction: Vec3): Vec3 =>
    vec(dot(direction, right), dot(direction, up), dot(direction, back));
  const project = (point: Vec3): ScreenPoint => {
    const { x, y, z } = turn(subtract(point, view.position));
    const scale = focal / Math.max(-z, 1e-6);
    return { x: width / 2 + x * scale, y: height / 2 - y * scale, depth: -z, scale };
  };
  return { width, height, eye: view.position, project, turn };
}

/** World points whose hull is the node's outline, near enough. */
export function cornersOf({ geometry, position, size, model }: SceneNode): Vec3[] {
  const { corners } = SOLIDS[model ? 'cube' : geometry];
  const sides = model ? multiply(model.model.extent, vec(model.scale, model.scale, model.scale)) : size;
  return corners.map((corner) => add(position, multiply(corner, sides)));
}

/** The rectangle around a node on the screen; undefined if part of it is behind the camera. */
export function screenRect(node: SceneNode, { project }: Projection): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const corner of cornersOf(node)) {
    const { x, y, depth } = project(corner);
    if (depth <= 0) return undefined;
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}
