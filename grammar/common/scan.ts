// Scanners look for the first character that stops them, so a token of any length needs no backtracking.
// One that fails has either stopped where the next of its kind starts, or gives up the rest of its line:
// that keeps lexing linear on any text.

/** Where a token ends, and what it holds. */
export interface Scanned<Value> {
  end: number;
  value: Value;
}

/** What the sticky `pattern` matches at `at`. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the global `stop` next matches, or the end of the text. */
export const findStop = (stop: RegExp, text: string, from: number): number =>
  matchAt(stop, text, from)?.index ?? text.length;

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

export const skipSpace = (text: string, from: number): number => findStop(/\S/g, text, from);

const HTML_ATTRIBUTE_VALUE = /(?<=<\w[^<>]{0,300}\w=)"[^"\n]*"/y;

/** Just past the string that opens at `at`, or -1. Quotes around an HTML attribute's value do not close it. */
export function endOfString(text: string, at: number): number {
  let quote = text.indexOf('"', at + 1);
  while (quote >= 0) {
    const attribute = text[quote - 1] === '=' && matchAt(HTML_ATTRIBUTE_VALUE, text, quote);
    if (!attribute) return quote + 1;
    quote = text.indexOf('"', quote + attribute[0].length);
  }
  return -1;
}

/** Past the string that a text starts with; `from` if it starts with none that closes. */
export function skipString(text: string, from: number): number {
  const first = skipSpace(text, from);
  return text[first] === '"' ? Math.max(from, endOfString(text, first)) : from;
}

/** Past the `%%` comment or the `%%{ … }%%` directive at `at`. Only a directive may span lines. */
export function endOfComment(text: string, at: number): number {
  const close = text[at + 2] === '{' ? text.indexOf('%%', at + 2) : -1;
  const isClosed = close >= 0 && text.slice(at, close).trimEnd().endsWith('}');
  return isClosed ? close + 2 : endOfLine(text, at);
}

/** Past blank space and comments. */
export function skipTrivia(text: string, from: number): number {
  let at = skipSpace(text, from);
  while (text.startsWith('%%', at)) at = skipSpace(text, endOfComment(text, at));
  return at;
}
