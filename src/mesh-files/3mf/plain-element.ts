import type { Cursor } from './xml';
import { NUMBER } from './values';

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, MINUS, POINT, ZERO] = Array.from('\t\n\r "-.0', (sign) =>
  sign.charCodeAt(0),
);
/** Up to here, digits and their power of ten are both exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/**
 * Scans an empty element of numeric attributes, spelt in the usual way. Nearly all of a large file is
 * such vertices and triangles, and this reads them several times faster than the XML parser. The cursor
 * moves only past a whole element, so anything unusual is left for the parser.
 */
export class PlainElement {
  private readonly cursor: Cursor;
  private readonly text: string;
  private at = 0;
  private line = 0;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
    this.text = cursor.text;
  }

  /** `opening` is such as `<vertex`. */
  begin(opening: string): boolean {
    const { text } = this;
    let { offset: at, line } = this.cursor;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) line++;
      else if (code !== SPACE && code !== TAB && !(code === RETURN && text[at + 1] === '\n')) break;
    }
    this.at = at;
    this.line = line;
    return this.skip(opening);
  }

  /** `opening` is such as ` v1="`. Gives -1, and stays put, unless it is next and holds an index. */
  index(opening: string): number {
    const start = this.at;
    if (!this.skip(opening)) return -1;
    const first = this.at;
    const value = this.digits(0);
    if (this.at > first && this.at - first < 10 && this.take(QUOTE)) return value;
    this.at = start;
    return -1;
  }

  /** NaN unless the attribute is next and holds a number. */
  number(opening: string): number {
    if (!this.skip(opening)) return NaN;
    const start = this.at;
    const sign = this.take(MINUS) ? -1 : 1;
    const first = this.at;
    let value = this.digits(0);
    const whole = this.at - first;
    if (this.take(POINT)) value = this.digits(value);
    const decimals = Math.max(0, this.at - first - whole - 1);
    if (whole > 0 && whole + decimals <= EXACT_DIGITS && this.take(QUOTE))
      return (sign * value) / POWERS_OF_TEN[decimals];
    const end = this.text.indexOf('"', start);
    const spelt = this.text.slice(start, Math.max(start, end));
    this.at = end + 1;
    return /^[-+.\deE]+$/.test(spelt) ? (NUMBER.parse(spelt) ?? NaN) : NaN;
  }

  /** If the element ends here, moves the cursor past it. */
  end(): boolean {
    this.take(SPACE);
    if (!this.skip('/>')) return false;
    this.cursor.offset = this.at;
    this.cursor.line = this.line;
    return true;
  }

  private take(code: number): boolean {
    const found = this.at < this.text.length && this.text.charCodeAt(this.at) === code;
    if (found) this.at++;
    return found;
  }

  private skip(literal: string): boolean {
    const { text, at } = this;
    if (at + literal.length > text.length) return false;
    for (let i = 0; i < literal.length; i++)
      if (text.charCodeAt(at + i) !== literal.charCodeAt(i)) return false;
    this.at += literal.length;
    return true;
  }

  private digits(value: number): number {
    const { text } = this;
    let { at } = this;
    for (let digit; at < text.length && (digit = text.charCodeAt(at) - ZERO) >= 0 && digit <= 9; at++)
      value = 10 * value + digit;
    this.at = at;
    return value;
  }
}
