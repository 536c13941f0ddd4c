import { cubicAt } from '../../src/geometry/bezier';
import { FIELD_OF_VIEW } from '../../src/geometry/lens';
import { dot, subtract, type Vec3 } from '../../src/geometry/vector';
import { pointOfText, type PlacedText } from '../../src/text/placed-text';
import type { Facing } from './tree';

/** In ems: a cell's side, how far lines keep from a text, and how far apart two ends have room for their heads. */
const CELL = 0.33;
const MARGIN = 0.35;
const HEAD_ROOM = 1.8;
/** In ems: so far beyond the parts, a line costs the picture next to nothing. */
const SPARE = 1;
/** In cells. A zoom level is about half as wide, and whatever lies outside counts as free. */
const SIDE = 512;
/** A curve is followed as so many straight pieces: near enough for a raster, and quick for the many that are tried. */
const PIECES = 12;
/** A cell holds a text, is beside one, or is on or beside a line. */
const [TEXT, BESIDE, LINE] = [1, 2, 4];

const SEVERAL = 255;

/** What a line pays for each such cell. */
interface Prices {
  text: number;
  margin: number;
  line: number;
  /** For each cell that it is outside the frame, at each of its pieces. */
  outside?: number;
}

/**
 * What the first view shows of one zoom level: where its texts are, and the lines that are drawn so far.
 * A line is given as the four control points of its Bézier curve.
 */
export class Raster {
  private readonly cells = new Uint8Array(SIDE * SIDE);
  private readonly ends: number[][] = [];
  private readonly axes: Facing;
  private readonly middle: Vec3;
  /** In world units. */
  private readonly cell: number;
  private readonly distance: number;
  /** Its left, right, bottom and top, in cells. */
  private frame = [0, SIDE, 0, SIDE];
  /** For each cell, the last line that runs through it, from 1, or `SEVERAL`. */
  private readonly lines = new Uint8Array(SIDE * SIDE);

  /** `width` is that of the zoom level, which says from how far it is seen. */
  constructor(axes: Facing, middle: Vec3, em: number, width: number) {
    this.axes = axes;
    this.middle = middle;
    this.cell = CELL * em;
    this.distance = width / (2 * Math.tan((FIELD_OF_VIEW * Math.PI) / 360));
  }

  /** A line that leaves the frame around these points makes the whole picture smaller. */
  setFrame(points: readonly Vec3[]): void {
    const seen = points.map((point) => this.seen(point));
    this.frame = [0, 1].flatMap((axis) => {
      const along = seen.map((point) => point[axis]);
      return [Math.min(...along) - SPARE / CELL, Math.max(...along) + SPARE / CELL];
    });
  }

  addText(text: PlacedText): void {
    for (const cell of this.cellsUnder(text, MARGIN)) this.cells[cell] |= BESIDE;
    for (const cell of this.cellsUnder(text, 0)) this.cells[cell] |= TEXT;
  }

  /** Whether it would cover no other text, and no line but that with this index. */
  hasRoomFor(text: PlacedText, line: number): boolean {
    const { cells, lines } = this;
    return this.cellsUnder(text, MARGIN).every(
      (cell) => !(cells[cell] & BESIDE) && (lines[cell] === 0 || lines[cell] === line + 1),
    );
  }

  /** Marks the cells beside it too, so that the next line keeps its distance. */
  addLine(curve: readonly Vec3[]): void {
    const covered: number[] = [];
    this.costOf(curve, { text: 0, margin: 0, line: 0 }, 1, covered);
    const own = this.ends.length / 2 + 1;
    for (const cell of covered) this.lines[cell] = [0, own].includes(this.lines[cell]) ? own : SEVERAL;
    for (const cell of covered) for (const step of [0, 1, -1, SIDE, -SIDE]) this.cells[cell + step] |= LINE;
    this.ends.push(this.seen(curve[0]), this.seen(curve[3]));
  }

  strikesText(curve: readonly Vec3[]): boolean {
    return this.costOf(curve, { text: 1, margin: 0, line: 0 }, 1) > 0;
  }

  nearsText(curve: readonly Vec3[]): boolean {
    return this.costOf(curve, { text: 0, margin: 1, line: 0 }, 1) > 0;
  }

  /** How bad a place it is for a line's end: 1 for a text, and 1 for each other end, which falls to 0 at `HEAD_ROOM`. */
  crowding(point: Vec3): number {
    const [x, y] = this.seen(point);
    let crowding = this.cells[Math.round(x) + SIDE * Math.round(y)] & BESIDE ? 1 : 0;
    for (const end of this.ends)
      crowding += Math.max(0, 1 - (CELL * Math.sqrt((end[0] - x) ** 2 + (end[1] - y) ** 2)) / HEAD_ROOM);
    return crowding;
  }

  /**
   * What a line costs, at these prices. Counting stops at `most`.
   * `covered` is given the cells.
   */
  costOf(
    curve: readonly Vec3[],
    { text, margin, line, outside = 0 }: Prices,
    most: number,
    covered?: number[],
  ): number {
    const { cells, frame } = this;
    const [a, b, c, d] = [this.seen(curve[0]), this.seen(curve[1]), this.seen(curve[2]), this.seen(curve[3])];
    let fromX = a[0];
    let fromY = a[1];
    let cost = 0;
    for (let piece = 1; piece <= PIECES; piece++) {
      const right = cubicAt(a[0], b[0], c[0], d[0], piece / PIECES) - fromX;
      const up = cubicAt(a[1], b[1], c[1], d[1], piece / PIECES) - fromY;
      const steps = Math.min(SIDE, Math.ceil(Math.sqrt(right * right + up * up)));
      for (let step = 1; step <= steps; step++) {
        // Rounds as `Math.round` does, which would take most of this loop's time.
        const x = fromX + (right * step) / steps + 0.5;
        const y = fromY + (up * step) / steps + 0.5;
        if (!(x >= 1 && y >= 1 && x < SIDE - 1 && y < SIDE - 1)) continue;
        const cell = (x | 0) + SIDE * (y | 0);
        covered?.push(cell);
        if (cells[cell] === 0) continue;
        cost +=
          (cells[cell] & TEXT ? text : 0) +
          (cells[cell] & BESIDE ? margin : 0) +
          (cells[cell] & LINE ? line : 0);
        if (cost >= most) return cost;
      }
      fromX += right;
      fromY += up;
      cost += outside * Math.max(0, frame[0] - fromX, fromX - frame[1], frame[2] - fromY, fromY - frame[3]);
    }
    return cost;
  }

  /** Where a point is seen, in cells. */
  private seen(point: Vec3): [number, number] {
    const offset = subtract(point, this.middle);
    // A line high in the air passes before other ground at the picture's edge than in its middle.
    const cell = this.cell * (1 - dot(offset, this.axes.toEye) / this.distance);
    return [SIDE / 2 + dot(offset, this.axes.right) / cell, SIDE / 2 + dot(offset, this.axes.up) / cell];
  }

  private cellsUnder(text: PlacedText, margin: number): number[] {
    if (text.lines.length === 0) return [];
    const [x, y] = [text.width / 2, text.height / 2 - text.size / 8];
    const corners = [-x, x].flatMap((right) =>
      [-y, y].map((up) => this.seen(pointOfText(text, this.axes, [right, up]))),
    );
    const [left, bottom] = [0, 1].map((axis) =>
      Math.max(0, Math.round(Math.min(...corners.map((corner) => corner[axis])) - margin / CELL)),
    );
    const [right, top] = [0, 1].map((axis) =>
      Math.min(SIDE - 1, Math.round(Math.max(...corners.map((corner) => corner[axis])) + margin / CELL)),
    );
    const cells = [];
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) cells.push(column + SIDE * row);
    return cells;
  }
}
