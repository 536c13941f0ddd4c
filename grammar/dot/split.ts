import { findStop, matchAt } from '../common/scan';
import { Locator } from '../locator';
import { skipDotTrivia } from '../sources';
import { endOfHtml, endOfQuoted } from './scan';

export interface GraphText {
  content: string;
  start: { line: number; column: number };
  /** As of a fence: the line before its first, and its last. */
  lineStart: number;
  lineEnd: number;
}

const MARK = /["<{}#/]/g;
const HEADER = /(?:strict|digraph|graph)\b/iy;

/** Where each graph but the first starts. */
export function* laterGraphs(text: string): Generator<number> {
  for (let at = 0, depth = 0; (at = findStop(MARK, text, at)) < text.length;) {
    const mark = text[at];
    if (mark === '"' || mark === '<') at = (mark === '"' ? endOfQuoted : endOfHtml)(text, at);
    else if (mark === '#' || mark === '/') {
      const end = skipDotTrivia(text, at);
      at = end > at ? end : text[at + 1] === '*' ? -1 : at + 1;
    } else {
      depth = Math.max(0, depth + (mark === '{' ? 1 : -1));
      at = skipDotTrivia(text, at + 1);
      if (depth === 0 && matchAt(HEADER, text, at)) yield at;
    }
    if (at < 0) return;
  }
}

/** A file's graphs. Together they are all of its text. */
export function splitGraphs(text: string): GraphText[] {
  const starts = [0, ...laterGraphs(text)];
  const locator = new Locator(text);
  return starts.map((offset, at) => {
    const next = starts.at(at + 1);
    const { line, column } = locator.span(offset, offset);
    const lineEnd = next === undefined ? Infinity : locator.span(next - 1, next - 1).line;
    return { content: text.slice(offset, next), start: { line, column }, lineStart: line - 1, lineEnd };
  });
}
