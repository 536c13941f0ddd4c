import { NOWHERE, type Span } from '../../grammar/diagnostic';
import { limitError, type Limits } from '../../grammar/limits';
import { lastWhere } from '../text/last-where';

const LINE_END = /\r\n?|\n/;
// Sorting a run of marks takes quadratic time, so a long run is broken up, as Unicode's stream-safe form does.
const ENDLESS_MARKS = /[^\P{M}\u034f]{30}(?=[^\P{M}\u034f])/gu;

/** Joiners and direction marks shape other scripts and emoji, and do nothing between ASCII characters. */
export const IDLE_MARKS = /(?<![\u0080-\uffff])[\u200c-\u200f]+(?![\u0080-\uffff])/g;

/** The text without what editors add unseen, so that it means what it looks like. No line is added or lost. */
export function cleanText(text: string): string {
  const unix = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  if (!/[\u00a0-\uffff]/.test(unix)) return unix;
  return unix
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(IDLE_MARKS, '')
    .replace(ENDLESS_MARKS, '$&\u034f')
    .normalize('NFC');
}

/** A user's text: `text` is what gets parsed, and `locate` leads back to what they see in their editor. */
export class Source {
  readonly text: string;
  private readonly original: string;
  private originalLines?: string[];
  private cleanLines?: string[];

  constructor(original: string, limits: Limits) {
    if (typeof original !== 'string')
      throw new TypeError(`The diagram must be a string, not ${typeof original}`);
    if (original.length > limits.sourceSize) throw limitError(limits, 'sourceSize', NOWHERE);
    this.original = original;
    this.text = cleanText(original);
  }

  /** A line of `text`, counted from 1. */
  line(line: number): string {
    return (this.cleanLines ??= this.text.split('\n'))[line - 1] ?? '';
  }

  readonly locate = (span: Span): Span =>
    this.text === this.original
      ? span
      : {
          ...span,
          column: this.column(span.line, span.column),
          endColumn: this.column(span.endLine, span.endColumn),
        };

  /** The last column of the user's line that cleaning moves to `column` or before it. */
  private column(line: number, column: number): number {
    const written =
      (this.originalLines ??= this.original.replace(/^\ufeff/, '').split(LINE_END))[line - 1] ?? '';
    if (written.length === this.line(line).length || written.length > 10_000) return column;
    return 1 + lastWhere(0, written.length, (length) => cleanText(written.slice(0, length)).length < column);
  }
}
