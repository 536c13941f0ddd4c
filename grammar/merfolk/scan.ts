// Where things end, for the tokens that a regular expression cannot match in linear time.
// Each function returns the offset just past the thing, or -1.
import { endOfLine } from '../common/scan';

const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ['“', '”“'],
  ['”', '”'],
  ['„', '“”'],
  ['‘', '’‘'],
  ['’', '’'],
  ['«', '»'],
]);

export const QUOTES = [...CLOSING_QUOTES.keys()];

/** The end of a sticky pattern's match. */
export function patternEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

const SPACES = /[^\S\n]*/y;

/** Printable ASCII, which is no space. Looking at one code costs a fraction of starting a pattern. */
const isVisible = (code: number): boolean => code > 32 && code < 127;

export function skipSpaces(text: string, start: number): number {
  const at = text.charCodeAt(start) === 32 ? start + 1 : start;
  const code = text.charCodeAt(at);
  return isVisible(code) || code === 10 ? at : patternEnd(SPACES, text, start);
}

/** Skips blank lines and comment lines. */
export function gapEnd(text: string, start: number): number {
  for (let at = start; ;) {
    at = skipSpaces(text, at);
    if (text.startsWith('%%', at) || text.startsWith('//', at)) at = endOfLine(text, at);
    if (text[at] !== '\n') return at;
    at++;
  }
}

/** Nearly every string. Its length is bounded, so that a failed try costs little. */
const PLAIN_STRING = /"[^"\\\n]{0,200}"/y;

export function stringEnd(text: string, start: number): number {
  const closers = CLOSING_QUOTES.get(text[start]);
  if (closers === undefined) return -1;
  const plainEnd = patternEnd(PLAIN_STRING, text, start);
  if (plainEnd >= 0) return plainEnd;
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '\\' && text[at + 1] !== '\n') at++;
    else if (closers.includes(text[at])) return at + 1;
    // Without this, a line of quotes that never close would be scanned once for each.
    else if (text[at] === text[start]) break;
  }
  return -1;
}

const ID_LETTERS = /[\w$/]+|[\p{L}\p{N}\p{M}]|\u200c|\u200d/uy;
/** Nearly every id: ASCII letters, and then something that cannot go on. */
const PLAIN_ID = /[\w$/]{1,200}(?=[ \n[({<:])/y;
const ARROW_START = /-(?:[->—–]|\.{1,9}[->])|\.{2,9}>/y;

/** An id ends where an arrow starts. */
export function idEnd(text: string, start: number): number {
  const plainEnd = patternEnd(PLAIN_ID, text, start);
  if (plainEnd >= 0) return plainEnd;
  const first = text[start] === '@' ? start + 1 : start;
  let at = first;
  for (;;) {
    const isJoiner = text[at] === '-' || text[at] === '.';
    const next = isJoiner
      ? patternEnd(ARROW_START, text, at) < 0
        ? at + 1
        : -1
      : patternEnd(ID_LETTERS, text, at);
    if (next < 0) return at > first ? at : -1;
    at = next;
  }
}

/** The bracket at `start` and those of its kind inside it must balance on this line. */
export function balancedEnd(text: string, start: number, close: string): number {
  const open = text[start];
  let depth = 1;
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === close && --depth === 0) return at + 1;
    if (text[at] === open) depth++;
  }
  return -1;
}

const startsComment = (text: string, at: number): boolean =>
  text.startsWith('%%', at) || (text.startsWith('//', at) && /\s/.test(text[at - 1]));

function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && /\s/.test(text[end - 1])) end--;
  return end > start ? end : -1;
}

/** Unquoted text runs to a comment, a `;` or the end of the line. */
export function textEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && text[at] !== '\n' && text[at] !== ';' && !startsComment(text, at)) at++;
  return trimmedEnd(text, start, at);
}

/** An unquoted label leaves the tags at its end alone. A number, as in `bug #7`, is part of the label. */
export function labelEnd(text: string, start: number): number {
  for (let end = textEnd(text, start); ;) {
    if (end < 0) return -1;
    let word = end;
    while (word > start && !/\s/.test(text[word - 1])) word--;
    const isTag =
      text[word] === '#' && idEnd(text, word + 1) === end && !/^\d+$/.test(text.slice(word + 1, end));
    if (!isTag) return end;
    end = trimmedEnd(text, start, word);
  }
}

/** A bare property value. Commas inside parentheses belong to it, as in `rgb(0, 0, 0)`. */
export function bareValueEnd(text: string, start: number): number {
  let depth = 0;
  let at = start;
  for (; at < text.length && !'\n{}[];'.includes(text[at]) && !startsComment(text, at); at++) {
    if (text[at] === ',' && depth <= 0) break;
    depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
  }
  return trimmedEnd(text, start, at);
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };

/** A string's text. */
export const unquote = (image: string): string => unescaped(image.slice(1, -1));

/** A backslash that starts no escape stays, as in `"C:\docs"`. */
export function unescaped(inner: string): string {
  if (!inner.includes('\\')) return inner;
  return inner.replace(
    /\\(?:u([\da-fA-F]{4})|([ntr\\/"'“”„‘’«»]))/g,
    (_, code: string | undefined, letter: string) =>
      code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(code, 16)),
  );
}

/** A string's text if all of `text` is one string, and else `text` itself. */
export const maybeQuoted = (text: string): string =>
  stringEnd(text, 0) === text.length ? unquote(text) : text;
