import type { Span } from './diagnostic';

/** Turns offsets in a text into lines and columns. It is quickest when asked in the order of the text. */
export class Locator {
  private readonly lineStarts: number[] = [0];
  private lastLine = 0;

  constructor(text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  span(start: number, end: number): Span {
    const line = this.lineOf(start);
    const endLine = this.lineOf(end);
    return {
      line: line + 1,
      column: start - this.lineStarts[line] + 1,
      endLine: endLine + 1,
      endColumn: end - this.lineStarts[endLine] + 1,
    };
  }

  private lineOf(offset: number): number {
    const starts = this.lineStarts;
    let line = this.lastLine;
    while (line + 1 < starts.length && starts[line + 1] <= offset) line++;
    while (starts[line] > offset) line--;
    return (this.lastLine = line);
  }
}
