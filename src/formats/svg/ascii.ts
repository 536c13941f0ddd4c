// Most of a picture is path data. Gathered as bytes, it takes a third of the time that a string for each number does.
export type Point = { x: number; y: number };

const [SPACE, MINUS, POINT, ZERO, MOVE] = Array.from(' -.0M', (character) => character.charCodeAt(0));
/** In tenths of a pixel. More would not fit in 32 bits. */
const FURTHEST = 1e9;
/** The characters of the longest such number, and a space. */
const LONGEST = 12;

export const tenthsOf = (pixels: number): number => Math.round(pixels * 10);

/** Writes a number of tenths at `end`, and returns the new end. */
function writeTenths(bytes: Uint8Array, end: number, tenths: number): number {
  if (tenths < 0) bytes[end++] = MINUS;
  const size = tenths < 0 ? -tenths : tenths;
  const whole = (size / 10) | 0;
  const first = end++;
  for (let bound = 10; whole >= bound; bound *= 10) end++;
  for (let at = end - 1, rest = whole; at >= first; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  if (size > 10 * whole) {
    bytes[end++] = POINT;
    bytes[end++] = ZERO + size - 10 * whole;
  }
  return end;
}

/** Markup that holds none of the user's text. */
export class Ascii {
  private readonly decoder = new TextDecoder();
  private buffer = new ArrayBuffer(1 << 12);
  private bytes = new Uint8Array(this.buffer);
  private length = 0;

  add(text: string): this {
    const { length } = text;
    this.reserve(length);
    const { bytes, length: end } = this;
    for (let at = 0; at < length; at++) bytes[end + at] = text.charCodeAt(at);
    this.length += length;
    return this;
  }

  /** The data of an open path, to a tenth of a pixel. */
  addLine(points: readonly Point[]): this {
    for (let at = 0; at < points.length; at++)
      this.addPoint(tenthsOf(points[at].x), tenthsOf(points[at].y), at === 0);
    return this;
  }

  /** The same from each point's x and y in turn, as `tenthsOf` gives them. Whole numbers need no memory of their own. */
  addTenths(tenths: readonly number[]): this {
    for (let at = 0; at < tenths.length; at += 2) this.addPoint(tenths[at], tenths[at + 1], at === 0);
    return this;
  }

  private addPoint(x: number, y: number, isFirst: boolean): void {
    this.reserve(2 * LONGEST);
    const { bytes } = this;
    bytes[this.length++] = isFirst ? MOVE : SPACE;
    if (!(Math.abs(x) < FURTHEST && Math.abs(y) < FURTHEST)) return void this.add(`${x / 10} ${y / 10}`);
    const end = writeTenths(bytes, this.length, x | 0);
    bytes[end] = SPACE;
    this.length = writeTenths(bytes, end + 1, y | 0);
  }

  /** All that was added since the last time. */
  take(): string {
    const text = this.decoder.decode(new Uint8Array(this.buffer, 0, this.length));
    this.length = 0;
    return text;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    this.buffer = new ArrayBuffer(2 * (this.length + count));
    const more = new Uint8Array(this.buffer);
    more.set(this.bytes);
    this.bytes = more;
  }
}
