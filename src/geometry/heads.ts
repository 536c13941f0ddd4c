import { ellipse, polyline } from './contours';
import type { Point2 } from './outline';

/** A flat mark at the end of a line, in world units. Its tip is at the origin, and the line comes from -x. */
export interface Head {
  /** Loops that are filled with the line's colour. */
  fills: Point2[][];
  /** Lines drawn with the line's pen. */
  strokes: Point2[][];
  /** How far short of the tip the line stops. */
  inset: number;
  length: number;
}

const filled = (inset: number, length: number, loop: Point2[]): Head => ({
  fills: [loop],
  strokes: [],
  inset,
  length,
});
const drawn = (inset: number, length: number, ...strokes: Point2[][]): Head => ({
  fills: [],
  strokes,
  inset,
  length,
});
const closed = (loop: Point2[]): Point2[] => [...loop, loop[0]];

const DIAMOND = polyline(0, 0, -0.26, 0.15, -0.52, 0, -0.26, -0.15);
// The parts of a crow's foot: a bar for one, three toes for many, and a ring for none.
const bar = (x: number): Point2[] => polyline(x, 0.16, x, -0.16);
const TOES = polyline(0, 0.17, -0.3, 0, 0, -0.17);
const RING = [closed(ellipse(0.11, 0.11, [-0.45, 0])), polyline(0, 0, -0.34, 0)];

export const HEADS = {
  arrow: filled(0.26, 0.34, polyline(0, 0, -0.34, 0.15, -0.28, 0, -0.34, -0.15)),
  circle: filled(0.13, 0.26, ellipse(0.13, 0.13, [-0.13, 0])),
  cross: drawn(0.17, 0.29, polyline(-0.05, 0.12, -0.29, -0.12), polyline(-0.05, -0.12, -0.29, 0.12)),
  open: drawn(0, 0.28, polyline(-0.28, 0.16, 0, 0, -0.28, -0.16)),
  triangle: drawn(0.4, 0.4, closed(polyline(0, 0, -0.4, 0.21, -0.4, -0.21))),
  diamond: filled(0.48, 0.52, DIAMOND),
  'hollow-diamond': drawn(0.52, 0.52, closed(DIAMOND)),
  // Left and right are as the line sees them.
  'left-half': filled(0.05, 0.34, polyline(0, 0, -0.34, 0.19, -0.34, 0)),
  'right-half': filled(0.05, 0.34, polyline(0, 0, -0.34, 0, -0.34, -0.19)),
  'left-barb': drawn(0, 0.3, polyline(0, 0, -0.3, 0.18)),
  'right-barb': drawn(0, 0.3, polyline(0, 0, -0.3, -0.18)),
  one: drawn(0, 0.36, bar(-0.2), bar(-0.34)),
  'zero-or-one': drawn(0.56, 0.56, bar(-0.2), ...RING),
  'one-or-more': drawn(0, 0.4, TOES, bar(-0.38)),
  'zero-or-more': drawn(0.56, 0.56, TOES, ...RING),
  many: drawn(0, 0.3, TOES),
  bar: drawn(0.08, 0.12, bar(-0.08)),
  ring: drawn(0.26, 0.26, closed(ellipse(0.13, 0.13, [-0.13, 0]))),
} satisfies Record<string, Head>;

export type HeadName = keyof typeof HEADS;
