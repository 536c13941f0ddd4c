// Most of a picture is path data. Gathered as bytes, it takes a third of the time that a string for each number does.
export type Point = { x: number; y: number };

const [SPACE, MINUS, POINT, ZERO] = Array.from(' -.0', (character) => character.charCodeAt(0));
/** In tenths of a pixel. More would not fit in 32 bits. */
const FURTHEST = 1e9;
/** The characters of the longest such number, and a space. */
const LONGEST = 12;

/** Markup that holds none of the user's text. */
export class Ascii {
  private readonly decoder = new TextDecoder();
  private bytes = new Uint8Array(1 << 12);
  private length = 0;

  add(text: string): this {
    this.reserve(text.length);
    for (let at = 0; at < text.length; at++) this.bytes[this.length++] = text.charCodeAt(at);
    return this;
  }

  /** The data of an open path, to a tenth of a pixel. */
  addLine(points: readonly Point[]): this {
    for (let at = 0; at < points.length; at++) {
      if (at === 0) this.add('M');
      this.addTenths(Math.round(points[at].x * 10));
      this.addTenths(Math.round(points[at].y * 10));
    }
    if (points.length > 0) this.length--;
    return this;
  }

  /** All that was added since the last time. */
  take(): string {
    const text = this.decoder.decode(this.bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  /** With a space after it. */
  private addTenths(tenths: number): void {
    if (!(Math.abs(tenths) < FURTHEST)) return void this.add(`${tenths / 10} `);
    this.reserve(LONGEST);
    const { bytes } = this;
    let end = this.length;
    if (tenths < 0) bytes[end++] = MINUS;
    const size = Math.abs(tenths) | 0;
    for (let rest = size; rest >= 100; rest = (rest / 10) | 0) end++;
    let at = end++;
    for (let rest = (size / 10) | 0; at === end - 1 || rest > 0; rest = (rest / 10) | 0)
      bytes[at--] = ZERO + (rest % 10);
    if (size % 10 > 0) {
      bytes[end++] = POINT;
      bytes[end++] = ZERO + (size % 10);
    }
    bytes[end++] = SPACE;
    this.length = end;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const more = new Uint8Array(2 * (this.length + count));
    more.set(this.bytes);
    this.bytes = more;
  }
}
