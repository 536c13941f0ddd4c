// Where a label might go. Each list is in a fixed order, so that a spot's index names it from frame to frame.
import { clamp } from './look';
import type { Viewport } from './projection';
import type { Rect } from './rects';

export interface Point {
  x: number;
  y: number;
}

export interface Spot extends Rect {
  /** How much worse it is than the best kind of spot. */
  cost: number;
  align: 'left' | 'center' | 'right';
  /** From the label to its node, if they are apart. */
  leader?: [Point, Point];
}

const GAP = 3;
/** In pixels: a label should leave this much of its line to be seen, or the head is lost. */
const LEAST_SHOWING = 22;

export const between = (from: Point, to: Point, share: number): Point => ({
  x: from.x + (to.x - from.x) * share,
  y: from.y + (to.y - from.y) * share,
});

const centered = ({ x, y }: Point, { width, height }: Viewport, cost: number): Spot => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
  cost,
  align: 'center',
});

const centerOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Steps from a node's centre, where 1 is just clear of it, and what each costs. */
const SIDES = [
  [0, 1, 0],
  [1, 0, 0.5],
  [-1, 0, 0.7],
  [0, -1, 0.8],
  [0.25, 1, 0.6],
  [-0.25, 1, 0.65],
  [0.6, 1, 1.3],
  [-0.6, 1, 1.4],
  [0.6, -1, 1.7],
  [-0.6, -1, 1.8],
  [1, 0.6, 1.3],
  [-1, 0.6, 1.4],
  [1, -0.6, 1.3],
  [-1, -0.6, 1.4],
] as const;

export function spotsBeside(node: Rect, size: Viewport): Spot[] {
  const { x, y } = centerOf(node);
  const [across, down] = [(node.width + size.width) / 2 + GAP, (node.height + size.height) / 2 + GAP];
  return SIDES.map(([right, below, cost]) => ({
    ...centered({ x: x + right * across, y: y + below * down }, size, cost),
    align: right === 1 ? 'left' : right === -1 ? 'right' : 'center',
  }));
}

const nearestIn = (rect: Rect, { x, y }: Point): Point => ({
  x: clamp(x, rect.x, rect.x + rect.width),
  y: clamp(y, rect.y, rect.y + rect.height),
});

/** Spots all round a node, `reach` pixels clear of it. They need a leader line. */
export function spotsAround(node: Rect, size: Viewport, reach: number): Spot[] {
  const { x, y } = centerOf(node);
  return Array.from({ length: 20 }, (_, step) => {
    const [right, below] = [Math.sin((step * Math.PI) / 10), Math.cos((step * Math.PI) / 10)];
    const across = right * ((node.width + size.width) / 2 + reach);
    const down = below * ((node.height + size.height) / 2 + reach);
    const spot = centered({ x: x + across, y: y + down }, size, 3.5 + reach / 12);
    const start = nearestIn(spot, { x, y });
    spot.leader = [start, nearestIn(node, start)];
    return spot;
  });
}

/** Like a heading: along the edge from `from` to `to`, on its `side` (1 is below, -1 above). */
export function spotsAlong(from: Point, to: Point, size: Viewport, side: 1 | -1, cost: number): Spot[] {
  const slope = (to.y - from.y) / Math.max(1, to.x - from.x);
  const room = to.x - from.x - size.width - 4 * GAP;
  const clearance = size.height / 2 + GAP + Math.min(size.height, (Math.abs(slope) * size.width) / 2);
  return [0, 1, 0.5, 0.25, 0.75].map((share, rank) => {
    const x = room < 0 ? (from.x + to.x) / 2 : from.x + 2 * GAP + size.width / 2 + share * room;
    const y = from.y + slope * (x - from.x) + side * clearance;
    return centered({ x, y }, size, cost + 0.35 * rank + (room < 0 ? 1 : 0));
  });
}

/** The point that lies `share` of the way along a line on the screen. */
function pointAlong(line: readonly Point[], share: number): Point {
  const steps = line
    .slice(1)
    .map((point, index) => Math.hypot(point.x - line[index].x, point.y - line[index].y));
  let left = share * steps.reduce((sum, step) => sum + step, 0);
  for (const [index, step] of steps.entries()) {
    if (left < step) return between(line[index], line[index + 1], left / step);
    left -= step;
  }
  return line[line.length - 1];
}

/** On the line; or beside its middle, for a line too short to hold a label. */
export function spotsOnLine(line: readonly Point[], size: Viewport): Spot[] {
  const [from, middle, to] = [0.45, 0.5, 0.55].map((share) => pointAlong(line, share));
  const isUpright = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
  const [across, down] = isUpright ? [size.width / 2 + GAP, 0] : [0, -size.height / 2 - GAP];
  const [start, end] = [line[0], line[line.length - 1]];
  const showing = Math.hypot(end.x - start.x, end.y - start.y) - (isUpright ? size.height : size.width);
  const [onIt, besideIt] = showing < LEAST_SHOWING ? [0.6, 0.1] : [0, 1.5];
  return [
    ...[0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18].map((share) =>
      centered(pointAlong(line, share), size, onIt + 2 * Math.abs(share - 0.5)),
    ),
    ...[1, -1].map((side) =>
      centered({ x: middle.x + side * across, y: middle.y + side * down }, size, besideIt - 0.1 * side),
    ),
  ];
}
