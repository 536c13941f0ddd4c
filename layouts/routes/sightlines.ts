import type { Box, Placement, Vec3 } from '../types';
import { firstEye } from '../view/camera';
import {
  intersect,
  outlines,
  project,
  rectangleAround,
  type Eye,
  type Point,
  type Rectangle,
} from '../view/screen';
import type { Obstacles } from './obstacles';

/** What it costs a route to run across each of these on screen. */
const COSTS = { box: 8, container: 5, name: 1.1, title: 0.7, route: 2.5, crossing: 0.9 };
/** In pixels: around a box, and around the middle of another route, where its label is. */
const HALO = { box: 4, route: 7 };

interface Patch extends Rectangle {
  cost: number;
}

const widen = ({ left, right, bottom, top }: Rectangle, by: number, cost: number): Patch => ({
  left: left - by,
  right: right + by,
  bottom: bottom - by,
  top: top + by,
  cost,
});

function cuts(patch: Rectangle, a: Point, b: Point): boolean {
  const { left, right, bottom, top } = patch;
  if ((a.x < left && b.x < left) || (a.x > right && b.x > right)) return false;
  if ((a.y < bottom && b.y < bottom) || (a.y > top && b.y > top)) return false;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const aside = dx * (bottom + top - 2 * a.y) - dy * (left + right - 2 * a.x);
  return Math.abs(aside) < Math.abs(dx) * (top - bottom) + Math.abs(dy) * (right - left);
}

/** At most five points of a path: enough to tell what it crosses. */
const thinned = <T>(path: readonly T[]): T[] =>
  path.length <= 5
    ? [...path]
    : [0, 1, 2, 3, 4].map((step) => path[Math.round((step * (path.length - 1)) / 4)]);

const isLeftOf = (a: Point, b: Point, point: Point): boolean =>
  (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

function linesCross(one: readonly Point[], other: readonly Point[]): boolean {
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++) {
      const a = one[i - 1];
      const b = one[i];
      const c = other[j - 1];
      const d = other[j];
      if (isLeftOf(a, b, c) !== isLeftOf(a, b, d) && isLeftOf(c, d, a) !== isLeftOf(c, d, b)) return true;
    }
  }
  return false;
}

/** The first view of a small diagram. A route that is clear in space can still seem to run through a box in it. */
export class Sightlines {
  readonly eye: Eye;
  private readonly shown: ReturnType<typeof outlines>;
  private readonly middles: Rectangle[] = [];
  private readonly drawn: { source: number; target: number; points: Point[]; reach: Rectangle }[] = [];
  private ends = { source: -1, target: -1 };
  private patches: Patch[] = [];

  constructor(boxes: readonly Box[], placement: Placement) {
    this.eye = firstEye(boxes, placement);
    this.shown = outlines(this.eye, boxes, placement);
  }

  /** Gets ready to judge routes between two boxes, which pass freely through the open containers. */
  focus(source: number, target: number, obstacles: Obstacles): void {
    this.ends = { source, target };
    this.patches = [];
    this.shown.forEach(({ body, name, holds }, box) => {
      if (box === source || box === target) return;
      if (!obstacles.isOpen(box))
        this.patches.push(widen(body, HALO.box, holds ? COSTS.container : COSTS.box));
      if (name.top > name.bottom) this.patches.push(widen(name, -1, holds ? COSTS.title : COSTS.name));
    });
  }

  /** The cost of all that the path seems to run across. The count stops at `limit`. */
  cost(path: readonly Vec3[], limit = Infinity): number {
    const points = path.map((point) => project(this.eye, point));
    const reach = rectangleAround(points);
    let sum = 0;
    for (const patch of this.patches) {
      if (!intersect(patch, reach)) continue;
      let index = 1;
      while (index < points.length && !cuts(patch, points[index - 1], points[index])) index++;
      if (index < points.length && (sum += patch.cost) >= limit) return sum;
    }
    const outline = thinned(points);
    const { source, target } = this.ends;
    for (const other of this.drawn) {
      if (
        other.source === source ||
        other.source === target ||
        other.target === source ||
        other.target === target
      )
        continue;
      if (
        intersect(other.reach, reach) &&
        linesCross(outline, other.points) &&
        (sum += COSTS.crossing) >= limit
      )
        return sum;
    }
    if (path.length === 2) return sum;
    const middle = this.middleOf(path);
    return this.middles.some((other) => intersect(middle, other)) ? sum + COSTS.route : sum;
  }

  /** Keeps later curves from crossing this path, and off its middle. */
  take(path: readonly Vec3[]): void {
    const points = thinned(path).map((point) => project(this.eye, point));
    this.drawn.push({ ...this.ends, points, reach: rectangleAround(points) });
    this.middles.push(this.middleOf(path));
  }

  private middleOf(path: readonly Vec3[]): Rectangle {
    const a = project(this.eye, path[(path.length - 1) >> 1]);
    const b = project(this.eye, path[path.length >> 1]);
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2];
    return widen({ left: x, right: x, bottom: y, top: y }, HALO.route, 0);
  }
}
