// Where DOT's two kinds of string end. Each gives -1 for one that is never closed.
import { findStop } from '../common/scan';

const IN_STRING = /["\\]/g;
const IN_HTML = /[<>]/g;

export function endOfQuoted(text: string, start: number): number {
  for (
    let at = findStop(IN_STRING, text, start + 1);
    at < text.length;
    at = findStop(IN_STRING, text, at + 2)
  )
    if (text[at] === '"') return at + 1;
  return -1;
}

/** As in Graphviz, only the angle brackets count, also those in a comment or an attribute's value. */
export function endOfHtml(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at = findStop(IN_HTML, text, at + 1))
    if ((depth += text[at] === '<' ? 1 : -1) === 0) return at + 1;
  return -1;
}
