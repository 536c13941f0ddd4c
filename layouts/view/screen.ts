// The first view that small diagrams are laid out for, and how text is expected to be drawn in it.
import { isCuboid } from '../space/solid';
import { along, dot, minus, times, vecAt } from '../space/vector';
import { LENS, type Box, type Placement, type Vec3 } from '../types';

/** In pixels. */
export const SCREEN = { width: 1100, height: 1100 / LENS.aspect, letter: 6.8, line: 15 } as const;

/** Up to this many boxes, placement and routes take the first view and its names into account. */
export const NAMED_LIMIT = 120;

/** Longer names are wrapped. */
const LINE_LENGTH = 18;

/** The tangent of half the vertical field of view. */
export const SLOPE = Math.tan((LENS.fieldOfView * Math.PI) / 360);

export interface Size {
  width: number;
  height: number;
}

export function nameSize({ nameLength, longestWord = 0 }: Box): Size {
  if (nameLength === 0) return { width: 0, height: 0 };
  // Lines break at spaces, so they are seldom full.
  const wrapped = nameLength <= LINE_LENGTH ? nameLength : Math.min(0.65 * nameLength, LINE_LENGTH);
  const letters = Math.max(wrapped, Math.min(longestWord, 2 * LINE_LENGTH));
  const lines = longestWord >= nameLength ? 1 : Math.min(Math.ceil(nameLength / letters), 3);
  return { width: letters * SCREEN.letter, height: lines * SCREEN.line + 3 };
}

export const labelSize = (length: number): Size => ({
  width: Math.min(length, LINE_LENGTH) * SCREEN.letter * 0.85,
  height: length > 0 ? SCREEN.line + 3 : 0,
});

/** A camera's place and its axes, all of length 1. `back` points from the scene to the camera. */
export interface Eye {
  position: Vec3;
  right: Vec3;
  up: Vec3;
  back: Vec3;
}

/** In pixels from the middle of the screen, with y up. */
export interface Rectangle {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface Point {
  x: number;
  y: number;
}

export function rectangleAround(points: readonly Point[]): Rectangle {
  const rectangle = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { x, y } of points) {
    if (x < rectangle.left) rectangle.left = x;
    if (x > rectangle.right) rectangle.right = x;
    if (y < rectangle.bottom) rectangle.bottom = y;
    if (y > rectangle.top) rectangle.top = y;
  }
  return rectangle;
}

export function project(eye: Eye, point: Vec3): Point {
  const offset = minus(point, eye.position);
  const scale = SCREEN.height / 2 / SLOPE / Math.max(-dot(offset, eye.back), 1e-9);
  return { x: dot(offset, eye.right) * scale, y: dot(offset, eye.up) * scale };
}

export const intersect = (a: Rectangle, b: Rectangle): boolean =>
  a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;

/** Where each box and its name appear. A name is under its box, or inside the top of a container. */
export function outlines(
  eye: Eye,
  boxes: readonly Box[],
  { positions, sizes }: Placement,
): { body: Rectangle; name: Rectangle; holds: boolean }[] {
  const containers = new Set(boxes.map(({ parent }) => parent));
  return boxes.map(({ shape }, box) => {
    const [center, size] = [vecAt(positions, box), vecAt(sizes, box)];
    const body = rectangleAround(
      shape.corners.map((corner) => project(eye, along(center, times(corner, size)))),
    );
    const { width, height } = nameSize(boxes[box]);
    const holds = containers.has(box);
    const middle = holds && isCuboid(shape) ? body.left + width / 2 : (body.left + body.right) / 2;
    const top = holds ? body.top : body.bottom;
    return {
      body,
      holds,
      name: { left: middle - width / 2, right: middle + width / 2, bottom: top - height, top },
    };
  });
}
