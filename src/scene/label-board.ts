import { between, type Point, type Spot } from './label-spots';
import type { Viewport } from './projection';
import { grow, RectGrid, type Rect } from './rects';

const MARGIN = 2;
const STEP = 4;
const HEAD_REACH = 12;

/** What is already on the picture, and so what a new label would cover. */
export class LabelBoard {
  private readonly taken: RectGrid;
  private readonly solids: RectGrid;
  /** How much line passes through each cell of `STEP` pixels. */
  private readonly ink: Float32Array;
  private readonly columns: number;
  private readonly viewport: Viewport;

  constructor(viewport: Viewport) {
    this.viewport = viewport;
    this.taken = new RectGrid(viewport);
    this.solids = new RectGrid(viewport);
    this.columns = Math.ceil(viewport.width / STEP) + 1;
    this.ink = new Float32Array(this.columns * (Math.ceil(viewport.height / STEP) + 1));
  }

  /** No label may touch it. */
  take(rect: Rect): void {
    this.taken.add(grow(rect, MARGIN));
  }

  addSolid(rect: Rect): void {
    this.solids.add(rect);
  }

  /** A negative weight takes the line away again. */
  addLine(line: readonly Point[], weight: number): void {
    const { width, height } = this.viewport;
    for (let index = 1; index < line.length; index++) {
      const [from, to] = [line[index - 1], line[index]];
      const span = Math.hypot(to.x - from.x, to.y - from.y);
      const steps = Math.min(2000, Math.ceil(span / STEP));
      for (let step = 0.5; step < steps; step++) {
        const { x, y } = between(from, to, step / steps);
        if (x >= 0 && y >= 0 && x < width && y < height)
          this.ink[Math.floor(y / STEP) * this.columns + Math.floor(x / STEP)] += (weight * span) / steps;
      }
    }
  }

  /** An arrowhead at `tip`, whose line comes from `tail`. Hiding one costs as much as hiding two lines. */
  addHead(tip: Point, tail: Point): void {
    const share = Math.min(1, HEAD_REACH / Math.hypot(tail.x - tip.x, tail.y - tip.y));
    this.addLine([tip, between(tip, tail, share)], 3);
  }

  /** The length of line that passes under the rectangle. */
  inkUnder({ x, y, width, height }: Rect): number {
    let ink = 0;
    for (let row = Math.floor(y / STEP); row * STEP < y + height; row++)
      for (let column = Math.floor(x / STEP); column * STEP < x + width; column++)
        ink += this.ink[row * this.columns + column];
    return ink;
  }

  /** Infinite where a label cannot go. About 1 for each line that it hides, and more for a solid. */
  costOf(spot: Spot, own?: Rect): number {
    const { x, y, width, height } = spot;
    const isInside =
      x >= MARGIN &&
      y >= MARGIN &&
      x + width <= this.viewport.width - MARGIN &&
      y + height <= this.viewport.height - MARGIN;
    if (!isInside || this.taken.covered(spot) > 0) return Infinity;
    const ink = this.inkUnder(spot);
    const hidden = this.solids.covered(spot) / (width * height);
    // Next to another node, a name could be taken for that one's.
    const doubt = this.solids.covered(grow(spot, own ? 7 : 2), own) > 0 ? (own ? 2.2 : 1) : 0;
    const crossing = spot.leader && this.isBlocked(spot.leader, own) ? 3 : 0;
    return (
      spot.cost + Math.min(4, ink / 14) + doubt + crossing + (hidden > 0 ? 4 + 14 * Math.min(1, hidden) : 0)
    );
  }

  private isBlocked([from, to]: [Point, Point], own?: Rect): boolean {
    const steps = Math.hypot(to.x - from.x, to.y - from.y) / (2 * STEP);
    for (let step = 0.5; step < steps; step++) {
      const dot = { ...between(from, to, step / steps), width: 1, height: 1 };
      if (this.taken.covered(dot) + this.solids.covered(dot, own) > 0) return true;
    }
    return false;
  }
}
