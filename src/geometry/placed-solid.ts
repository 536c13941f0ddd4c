import {
  add,
  addScaled,
  clamp,
  divide,
  dot,
  length,
  multiply,
  normalize,
  subtract,
  type Vec3,
} from './vector';

/** A convex solid that holds the origin and fills the box from -0.5 to 0.5. */
export interface Shape {
  /** A point on each, and its outward unit normal. */
  readonly faces: readonly { readonly center: Vec3; readonly normal: Vec3 }[];
  readonly corners: readonly Vec3[];
  /** An ellipsoid: its faces touch it at its six poles, which are its corners. */
  readonly round: boolean;
}

/** A shape where it stands. */
export interface PlacedSolid {
  shape: Shape;
  center: Vec3;
  size: Vec3;
}

/** Whether the shape is its own bounding box. */
export const isCuboid = (shape: Shape): boolean => !shape.round && shape.faces.length === 6;

/** One of the shape's faces, where the solid stands. */
export function faceOf({ shape, center, size }: PlacedSolid, index: number): Shape['faces'][number] {
  const face = shape.faces[index];
  return { center: add(center, multiply(face.center, size)), normal: normalize(divide(face.normal, size)) };
}

/** The scale at which the shape's surface would pass through `point`. */
export function gauge(shape: Shape, point: Vec3): number {
  if (shape.round) return 2 * length(point);
  let most = 0;
  for (const { normal, center } of shape.faces)
    most = Math.max(most, dot(point, normal) / dot(center, normal));
  return most;
}

/** How far a solid reaches in a direction, as a multiple of that direction's length. */
export function reach({ shape, center, size }: PlacedSolid, direction: Vec3): number {
  const { x, y, z } = multiply(direction, size);
  const base = dot(center, direction);
  if (shape.round) return base + Math.sqrt(x * x + y * y + z * z) / 2;
  if (isCuboid(shape)) return base + (Math.abs(x) + Math.abs(y) + Math.abs(z)) / 2;
  let most = -Infinity;
  for (const corner of shape.corners) most = Math.max(most, corner.x * x + corner.y * y + corner.z * z);
  return base + most;
}

/** Where a ray from a point inside the solid leaves it. `heading` is not zero. */
export function exitPoint({ shape, center, size }: PlacedSolid, from: Vec3, heading: Vec3): Vec3 {
  const start = divide(subtract(from, center), size);
  const step = divide(heading, size);
  if (shape.round) {
    const [square, lead] = [dot(step, step), dot(start, step)];
    const root = Math.sqrt(Math.max(0, lead * lead - square * (dot(start, start) - 0.25)));
    return addScaled(from, heading, (root - lead) / square);
  }
  let nearest = Infinity;
  for (const face of shape.faces) {
    const speed = dot(step, face.normal);
    if (speed > 0)
      nearest = Math.min(nearest, (dot(face.center, face.normal) - dot(start, face.normal)) / speed);
  }
  return addScaled(from, heading, nearest);
}

/** Whether the segment passes through the solid. */
export function crosses({ shape, center, size }: PlacedSolid, from: Vec3, to: Vec3): boolean {
  const start = divide(subtract(from, center), size);
  const end = divide(subtract(to, center), size);
  if (shape.round) {
    const chord = subtract(end, start);
    const nearest = addScaled(start, chord, clamp(-dot(start, chord) / (dot(chord, chord) || 1), 0, 1));
    return length(nearest) < 0.5;
  }
  let enter = 0;
  let leave = 1;
  for (const face of shape.faces) {
    const level = dot(face.center, face.normal);
    const before = dot(start, face.normal) - level;
    const after = dot(end, face.normal) - level;
    if (before >= 0 && after >= 0) return false;
    if (before > 0) enter = Math.max(enter, before / (before - after));
    if (after > 0) leave = Math.min(leave, before / (before - after));
  }
  return enter < leave;
}

const SIGNS = [-0.5, 0.5];

/** The unit box. */
export const CUBOID: Shape = {
  round: false,
  corners: SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z) => ({ x, y, z })))),
  faces: ['x', 'y', 'z'].flatMap((axis) =>
    SIGNS.map((sign) => ({
      center: { x: 0, y: 0, z: 0, [axis]: sign },
      normal: { x: 0, y: 0, z: 0, [axis]: 2 * sign },
    })),
  ),
};
