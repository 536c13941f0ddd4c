import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { plainText } from './plain-text';

/** For text that Mermaid does not read as HTML: only `<br>` and entity codes mean something. */
export const literalText = (written: string): string =>
  plainText(written.replace(/<(?!\/?br\b)|[\\`]|:(?=fa-)/gi, (character) => `&#${character.charCodeAt(0)};`));

/** Mermaid writes `List~int~` for `List<int>`. A tilde without a partner stays, as the one for package visibility. */
export function withGenerics(text: string): string {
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
