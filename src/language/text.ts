import { lastWhere } from '../text/last-where';

/** Offsets in UTF-16 units. The end is just past the last character. */
export interface Range {
  start: number;
  end: number;
}

export interface Edit extends Range {
  text: string;
}

export const touches = ({ start, end }: Range, offset: number): boolean => start <= offset && offset <= end;

/** `edits` are in order, and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts = edits.map((edit, at) => text.slice(at > 0 ? edits[at - 1].end : 0, edit.start) + edit.text);
  return parts.join('') + text.slice(edits.at(-1)?.end ?? 0);
}

/** A text's lines, counted from 1 as in a Span, whatever ends them. A byte-order mark stands before the first. */
export class Lines {
  private readonly text: string;
  private readonly starts: number[];

  constructor(text: string) {
    this.text = text;
    this.starts = [text.startsWith('\ufeff') ? 1 : 0];
    for (const { 0: lineEnd, index } of text.matchAll(/\r\n?|\n/g)) this.starts.push(index + lineEnd.length);
  }

  get count(): number {
    return this.starts.length;
  }

  start(line: number): number {
    return this.starts[Math.max(line, 1) - 1] ?? this.text.length;
  }

  /** Before the line end. */
  end(line: number): number {
    if (line >= this.count) return this.text.length;
    const next = this.start(line + 1);
    return next - (this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }

  content(line: number): string {
    return this.text.slice(this.start(line), this.end(line));
  }

  /** How this line ends or, for the last, how the one before it does. */
  lineEnd(line: number): string {
    const ended = Math.min(line, this.count - 1);
    return ended < 1 ? '\n' : this.text.slice(this.end(ended), this.start(ended + 1));
  }

  lineAt(offset: number): number {
    return lastWhere(1, this.count, (line) => this.start(line) <= offset);
  }

  offsetAt(line: number, column: number): number {
    return Math.min(this.start(line) + column - 1, this.end(line));
  }
}
