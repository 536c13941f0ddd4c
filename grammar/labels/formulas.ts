// `$$…$$`, which is found before any other markup: TeX has its own use for all of those characters.
import { matchAt } from '../common/scan';

export interface Formula {
  start: number;
  /** Just past its last dollar. */
  end: number;
}

/** Whether the dollars around `inner` are prices, or parts of names such as `$$props` and `Shop$$Proxy$$1`. */
function areStray(before: string, inner: string, after: string): boolean {
  if (inner.trim() === '' || /<\/?br\b/i.test(inner) || /^\$(?!\$)/.test(after)) return true;
  if (/[\\^_=]/.test(inner)) return false;
  return (
    inner.includes('\n') || (/^\w/.test(after) && (/\w/.test(before) || /[\s,/(-]/.test(inner.slice(-1))))
  );
}

/** Past the formula that opens at `at`, or -1. `close` finds its dollars, or what it may not run over. */
function endOfFormula(text: string, at: number, close: RegExp): number {
  if (text[at + 2] === '$') return -1;
  let found = matchAt(close, text, at + 2);
  while (found?.[0][0] === '\\') found = close.exec(text);
  if (found?.[0] !== '$$') return -1;
  const end = found.index + 2;
  return areStray(text.charAt(at - 1), text.slice(at + 2, end - 2), text.slice(end, end + 2)) ? -1 : end;
}

export function findFormulas(text: string): Formula[] {
  const formulas: Formula[] = [];
  for (let start = text.indexOf('$$'); start >= 0;) {
    let end = endOfFormula(text, start, /\\\\|\\\$(?!\$(?!\$))|\$\$/g);
    if (end >= 0) formulas.push({ start, end });
    else for (end = start; text[end] === '$';) end++;
    start = text.indexOf('$$', end);
  }
  return formulas;
}

/** For a lexer: where the global `stop` next matches outside a formula. It must match `$$` too. */
export function findStopPastFormulas(stop: RegExp, text: string, from: number): number {
  for (let at = from; ;) {
    const found = matchAt(stop, text, at);
    if (found?.[0] !== '$$') return found?.index ?? text.length;
    at = Math.max(found.index + 2, endOfFormula(text, found.index, /\$\$|\n/g));
  }
}

/** The stretches between the formulas, and the formulas with their dollars, each as its function gives it. */
export function aroundFormulas<Piece>(
  text: string,
  outside: (text: string) => Piece,
  inside: (formula: string) => Piece,
): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { start, end } of findFormulas(text)) {
    pieces.push(outside(text.slice(at, start)), inside(text.slice(start, end)));
    at = end;
  }
  pieces.push(outside(text.slice(at)));
  return pieces;
}

/** Mermaid halves backslashes in some kinds of diagram, so people double them: all, or only a row break's. */
export function texOf(formula: string): string {
  const tex = formula.slice(2, -2).replace(/\s+/g, ' ');
  const hasSingle = /(?<!\\)(?:\\\\)*\\[a-z]/i.test(tex);
  if (!hasSingle && /\\\\[a-z]{2}/i.test(tex)) return tex.replaceAll('\\\\', '\\');
  return tex.replace(/(?<!\\)(?:\\{4}|\\{3}(?=[\s\d]))/g, '\\\\');
}
