// The reader's own moves of the camera, kept within limits so that the diagram is never lost.
import { MODES } from '../../layouts/modes';
import type { Rect } from '../geometry/rects';
import { clamp } from '../geometry/vector';
import type { Point } from '../scene/pick';
import type { Director } from './director';
import { freeArea, overhangs } from './room';
import { ZOOM_STEP, type Steered } from './stage/gestures';
import { depthOf } from './stage/orbit';
import { EASE, type Stage } from './stage/stage';

/** A drag leaves the drawing at least this share of the way into the picture. */
const LEAST_SHOWN = 0.25;
/** A smaller overhang, in pixels, is little more than the margin, and a smaller zoom, as a factor, is only rounding. */
const SLACK = { pixels: 20, zoom: 1.02 };

export class Steering implements Steered {
  private readonly stage: Stage;
  private readonly director: Director;

  constructor(stage: Stage, director: Director) {
    this.stage = stage;
    this.director = director;
  }

  get isFlat(): boolean {
    return MODES[this.director.home.mode].isUpright === true;
  }

  get isLong(): boolean {
    return this.director.opensInPart && !MODES[this.director.home.mode].isOverview;
  }

  get isZoomed(): boolean {
    return this.zoomLevel > SLACK.zoom;
  }

  turn(across: number, down: number): void {
    this.stage.turn(across, down);
  }

  pan(across: number, down: number): void {
    const { width, height } = this.stage.viewport;
    // Turned inside out: the drawing's right side stays to the right of its left, and so on.
    const [x, y] = [width, height].map((side) => (1 - LEAST_SHOWN) * side);
    this.stage.pan(...this.limited(across, down, { x, y, width: width - 2 * x, height: height - 2 * y }));
  }

  canScroll(across: number, down: number): boolean {
    const [x, y] = [across, down].map((by) => Math.sign(by) * 2 * SLACK.pixels);
    return this.isZoomed && Math.hypot(...this.limited(x, y, this.director.scrollArea)) > SLACK.pixels;
  }

  scroll(across: number, down: number, isFlung = false): void {
    const [x, y] = this.limited(across, down, this.director.scrollArea);
    if (x || y) this.stage.pan(x, y, isFlung ? EASE.step : undefined);
  }

  /** Out to one step past the whole, or with `toWhole` no further than the whole. Near there it is drawn back into view. */
  zoom(factor: number, at?: Point, toWhole = false): void {
    const least = Math.min(1, (toWhole ? 1 : 1 / ZOOM_STEP) / this.zoomLevel);
    this.stage.zoom(Math.max(factor, least), at);
    const rect = factor < 1 && this.director.extent(this.stage.view);
    if (!rect) return;
    const [across, down] = overhangs(rect, freeArea(this.director.room)).map(([before, after]) =>
      before + after > 0 ? 0 : clamp(0, before, -after),
    );
    if (across || down) this.stage.pan(across, down);
  }

  showWhole(): void {
    this.stage.jumpTo(this.director.whole, EASE.flight);
  }

  /** How many times as big as when it is shown whole. */
  private get zoomLevel(): number {
    return depthOf(this.director.whole) / depthOf(this.stage.view);
  }

  /** As much of the move as brings no side of the drawing into `area`. */
  private limited(across: number, down: number, area: Rect): [across: number, down: number] {
    const rect = this.director.extent(this.stage.view);
    if (!rect) return [across, down];
    const [x, y] = overhangs(rect, area).map(([before, after], axis) =>
      clamp([across, down][axis], Math.min(0, -after), Math.max(0, before)),
    );
    return [x, y];
  }
}
