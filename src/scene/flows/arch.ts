// The way of a step that has no connection, where the layout has left it no room: over whatever is between its ends.
import { cubicAt } from '../../geometry/bezier';
import { AXES, boxAround, type BoundingBox } from '../../geometry/box';
import { CUBOID, exitPoint } from '../../geometry/placed-solid';
import {
  add,
  addScaled,
  clamp,
  distance,
  lerp,
  normalize,
  subtract,
  vec,
  type Vec3,
} from '../../geometry/vector';
import { cornersOf } from '../projection';
import type { SceneNode } from '../types';

/** Enough for a curve that fills a screen to look smooth. */
const SEGMENTS = 24;
/** How far its handles stand out: this share of its span, but clear of a node. Seen from above, a height looks less. */
const RISE = { share: 0.3, least: 1.6, most: 8 };
/** Between the two feet of an arch from a node to itself. */
const LOOP = 0.7;

function curve(a: Vec3, b: Vec3, c: Vec3, d: Vec3): Vec3[] {
  return Array.from({ length: SEGMENTS + 1 }, (_, at) => {
    const [x, y, z] = AXES.map((axis) => cubicAt(a[axis], b[axis], c[axis], d[axis], at / SEGMENTS));
    return vec(x, y, z);
  });
}

/** From top to top; in an upright drawing from edge to edge, bent to its left and towards the reader. */
export function archBetween(from: SceneNode, to: SceneNode, isUpright: boolean): Vec3[] {
  const boxes = [from, to].map((node) => boxAround(cornersOf(node)));
  const way = { ...subtract(boxes[1].center, boxes[0].center), [isUpright ? 'z' : 'y']: 0 };
  const span = distance(way, vec(0, 0, 0));
  const isLoop = span < LOOP;
  const ahead = isLoop ? vec(1, 0, 0) : normalize(way);
  const out = isUpright ? vec(-ahead.y, ahead.x, 0) : vec(0, 1, 0);
  const footOn = ({ center, size, max }: BoundingBox, side: number): Vec3 => {
    const inside = addScaled(center, ahead, isLoop ? (-side * Math.min(LOOP, size.x / 2)) / 2 : 0);
    if (!isUpright) return { ...inside, y: max.y };
    const edge = exitPoint({ shape: CUBOID, center, size }, inside, addScaled(out, ahead, isLoop ? 0 : side));
    return { ...edge, z: max.z };
  };
  const [start, end] = [footOn(boxes[0], 1), footOn(boxes[1], -1)];
  const rise = clamp(RISE.share * span, RISE.least, RISE.most / (isUpright ? 2 : 1));
  const handle = (share: number): Vec3 =>
    add(
      addScaled(lerp(start, end, isLoop ? 3 * share - 1 : share), out, rise),
      vec(0, 0, isUpright ? 0.5 : 0),
    );
  return curve(start, handle(0.2), handle(0.8), end);
}
