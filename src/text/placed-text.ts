import type { Point2 } from '../geometry/outline';
import { vec, type Vec3 } from '../geometry/vector';
import type { MeasuredText } from './measure';

export interface Plane {
  right: Vec3;
  up: Vec3;
}

/** On the ground, with its top at the back. */
export const LYING: Plane = { right: vec(1, 0, 0), up: vec(0, 0, -1) };

/** Measured text in its place. Each line is drawn exactly as wide as `widths` says, in world units. */
export interface PlacedText extends MeasuredText {
  origin: Vec3;
  /** From `origin` to the text's middle, to the right and up in its own plane. */
  offset: Point2;
  /** The face that it is written on. Without one it turns about `origin` to face the reader. */
  plane?: Plane;
  /** Of its lines within its width. */
  align: 'left' | 'center';
}

/** For the texts that come in thousands. V8 is slow to spread an object and then add fields to it. */
export function placeText(
  { lines, widths, size, bold, width, height, styled }: MeasuredText,
  origin: Vec3,
  offset: Point2,
  color: string,
  align: PlacedText['align'] = 'center',
): PlacedText & { color: string } {
  return { lines, widths, size, bold, width, height, styled, origin, offset, align, color };
}

/** A point of a text, given from its middle, in the world. `facing` has the axes for one that faces the reader. */
export function pointOfText(
  { origin, offset, plane }: PlacedText,
  facing: Plane,
  point: Point2 = [0, 0],
): Vec3 {
  const { right, up } = plane ?? facing;
  const x = offset[0] + point[0];
  const y = offset[1] + point[1];
  return vec(
    origin.x + right.x * x + up.x * y,
    origin.y + right.y * x + up.y * y,
    origin.z + right.z * x + up.z * y,
  );
}

export const resized = <Text extends MeasuredText>(text: Text, factor: number): Text => ({
  ...text,
  size: factor * text.size,
  widths: text.widths.map((width) => factor * width),
  width: factor * text.width,
  height: factor * text.height,
});

/** Made bigger or smaller about its origin. */
export const zoomed = <Text extends PlacedText>(text: Text, factor: number): Text => ({
  ...resized(text, factor),
  offset: [factor * text.offset[0], factor * text.offset[1]],
});
