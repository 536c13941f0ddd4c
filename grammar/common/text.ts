import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { aroundFormulas } from '../labels/formulas';
import type { Label } from '../labels/label';
import { HTML, readLabel } from '../labels/read';
import { endOfString } from './scan';

/** The text without the quotes around it, or around its first part. */
export function unquote(written: string): string {
  const text = written.trimStart();
  if (text[0] !== '"') return written;
  const end = text.trimEnd().endsWith('"') ? text.trimEnd().length : endOfString(text, 0);
  return end < 2 ? written : text.slice(1, end - 1).replaceAll('\\"', '"') + text.slice(end);
}

/** A flowchart's label, with or without quotes. */
export const flowchartLabel = (written: string): Label => readLabel(unquote(written), HTML);

/** Mermaid writes `List~int~` for `List<int>`. A tilde without a partner stays, as the one for package visibility. */
export const withGenerics = (text: string): string =>
  text.includes('~') ? aroundFormulas(text, withAngles, String).join('') : text;

function withAngles(text: string): string {
  const pieces = text.split('~');
  let [result, depth] = [pieces[0], 0];
  for (let at = 1; at < pieces.length; at++) {
    const canOpen = /\S$/.test(pieces[at - 1].slice(-1)) && /^[^\s,)\]]/.test(pieces[at]);
    const opens = canOpen && pieces.length - at > depth + 1;
    const mark = opens ? '<' : depth > 0 ? '>' : '~';
    depth = Math.max(0, depth + (opens ? 1 : -1));
    result += mark + pieces[at];
  }
  return result;
}

/** Each name of a list such as `A, B`, which stands on one line and may be in quotes. */
export const namesIn = (written: string, { line, column }: Span): Word[] =>
  Array.from(written.matchAll(/[^,"`\s](?:[^,"`]*[^,"`\s])?/g), ({ 0: text, index }) => ({
    text,
    span: { line, column: column + index, endLine: line, endColumn: column + index + text.length },
  }));
