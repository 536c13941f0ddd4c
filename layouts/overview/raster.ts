import { cubicAt } from '../../src/geometry/bezier';
import { dot, subtract, type Vec3 } from '../../src/geometry/vector';
import { pointOfText, type PlacedText, type Plane } from '../../src/text/placed-text';

/** In ems: a cell's side, how far lines keep from a text, and how far apart two ends have room for their heads. */
const CELL = 0.33;
const MARGIN = 0.3;
const HEAD_ROOM = 1.8;
/** In cells. A zoom level is about half as wide, and whatever lies outside counts as free. */
const SIDE = 512;
/** A curve is followed as so many straight pieces: near enough for a raster, and quick for the many that are tried. */
const PIECES = 12;
const [TEXT, LINE] = [1, 2];

/**
 * What the first view shows of one zoom level: where its texts are, and the lines that are drawn so far.
 * A line is given as the four control points of its Bézier curve.
 */
export class Raster {
  private readonly cells = new Uint8Array(SIDE * SIDE);
  private readonly ends: number[][] = [];
  private readonly axes: Plane;
  private readonly middle: Vec3;
  /** In world units. */
  private readonly cell: number;

  constructor(axes: Plane, middle: Vec3, em: number) {
    this.axes = axes;
    this.middle = middle;
    this.cell = CELL * em;
  }

  addText(text: PlacedText): void {
    for (const cell of this.cellsUnder(text)) this.cells[cell] |= TEXT;
  }

  /** Whether it would cover no other text. */
  hasRoomFor(text: PlacedText): boolean {
    return this.cellsUnder(text).every((cell) => !(this.cells[cell] & TEXT));
  }

  /** Marks the cells beside it too, so that the next line keeps its distance. */
  addLine(curve: readonly Vec3[]): void {
    const covered: number[] = [];
    this.costOf(curve, { text: 0, line: 0 }, 1, covered);
    for (const cell of covered) for (const step of [0, 1, -1, SIDE, -SIDE]) this.cells[cell + step] |= LINE;
    this.ends.push(this.seen(curve[0]), this.seen(curve[3]));
  }

  strikesText(curve: readonly Vec3[]): boolean {
    return this.costOf(curve, { text: 1, line: 0 }, 1) > 0;
  }

  /** How bad a place it is for a line's end: 1 for a text, and 1 for each other end, which falls to 0 at `HEAD_ROOM`. */
  crowding(point: Vec3): number {
    const [x, y] = this.seen(point);
    let crowding = this.cells[Math.round(x) + SIDE * Math.round(y)] & TEXT ? 1 : 0;
    for (const end of this.ends)
      crowding += Math.max(0, 1 - (CELL * Math.sqrt((end[0] - x) ** 2 + (end[1] - y) ** 2)) / HEAD_ROOM);
    return crowding;
  }

  /**
   * What a line costs, at these prices for each cell of a text and of another line. Counting stops at `most`.
   * `covered` is given the cells.
   */
  costOf(
    curve: readonly Vec3[],
    { text, line }: { text: number; line: number },
    most: number,
    covered?: number[],
  ): number {
    const { cells } = this;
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
        cost += (cells[cell] & TEXT ? text : 0) + (cells[cell] & LINE ? line : 0);
        if (cost >= most) return cost;
      }
      fromX += right;
      fromY += up;
    }
    return cost;
  }

  /** Where a point is seen, in cells. */
  private seen(point: Vec3): [number, number] {
    const offset = subtract(point, this.middle);
    return [
      SIDE / 2 + dot(offset, this.axes.right) / this.cell,
      SIDE / 2 + dot(offset, this.axes.up) / this.cell,
    ];
  }

  private cellsUnder(text: PlacedText): number[] {
    if (text.lines.length === 0) return [];
    const [x, y] = [text.width / 2, text.height / 2 - text.size / 8];
    const corners = [-x, x].flatMap((right) =>
      [-y, y].map((up) => this.seen(pointOfText(text, this.axes, [right, up]))),
    );
    const [left, bottom] = [0, 1].map((axis) =>
      Math.max(0, Math.round(Math.min(...corners.map((corner) => corner[axis])) - MARGIN / CELL)),
    );
    const [right, top] = [0, 1].map((axis) =>
      Math.min(SIDE - 1, Math.round(Math.max(...corners.map((corner) => corner[axis])) + MARGIN / CELL)),
    );
    const cells = [];
    for (let row = bottom; row <= top; row++)
      for (let column = left; column <= right; column++) cells.push(column + SIDE * row);
    return cells;
  }
}
