import { endOfString, findStop, matchAt, skipString, type Scanned } from '../common/scan';

export interface ShapedText {
  /** The shape's name in `@{ shape: … }`. */
  shape: string;
  text: string;
}

/** Longer brackets come first. */
const BRACKETS = [
  ['(((', ')))', 'dbl-circ'],
  ['((', '))', 'circle'],
  ['([', '])', 'stadium'],
  ['(-', '-)', 'ellipse'],
  ['(', ')', 'rounded'],
  ['[[', ']]', 'subproc'],
  ['[(', ')]', 'cyl'],
  ['[/', '/]', 'lean-r'],
  ['[/', '\\]', 'trap-b'],
  ['[\\', '\\]', 'lean-l'],
  ['[\\', '/]', 'trap-t'],
  ['[', ']', 'rect'],
  ['{{', '}}', 'hex'],
  ['{', '}', 'diam'],
  ['>', ']', 'odd'],
].map(([open, close, shape]) => ({ open, close, shape }));

export const CLOSING_BRACKETS = new Map<string, string>(
  BRACKETS.filter(({ open }) => open.length === 1).map(({ open, close }) => [open, close]),
);

const NOT_IN_BARE_TEXT = /[[\](){}"|]/g;

/** Mermaid's own rule: maybe a string, then text without brackets, over any number of lines. */
function scanStrictly(text: string, at: number): Scanned<ShapedText> | undefined {
  for (const { open, close, shape } of BRACKETS) {
    if (!text.startsWith(open, at)) continue;
    const start = at + open.length;
    const stop = findStop(NOT_IN_BARE_TEXT, text, skipString(text, start));
    const closeAt = '/\\-'.includes(close[0]) ? stop - 1 : stop;
    if (closeAt >= start && text.startsWith(close, closeAt)) {
      return { end: closeAt + close.length, value: { shape, text: text.slice(start, closeAt) } };
    }
  }
  return undefined;
}

/** Past the bracket on this line that balances the one at `at`, or -1. */
function endOfBalanced(text: string, at: number, close: string): number {
  const open = text[at] === '>' ? '[' : text[at];
  const startsQuoted = matchAt(/[[({>]{1,3}[/\\]?[ \t]*"/y, text, at) !== null;
  let [depth, isQuoted] = [1, false];
  for (let index = at + 1; index < text.length && text[index] !== '\n'; index++) {
    const character = text[index];
    if (character === '"' && startsQuoted && text[index - 1] !== '\\') isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (character === open) depth++;
    else if (character === close && --depth === 0) return index + 1;
  }
  return -1;
}

/** A node's brackets. Beyond Mermaid's rule, text on one line may hold quotes and balanced brackets. */
export function scanShape(text: string, at: number): Scanned<ShapedText> | undefined {
  const close = CLOSING_BRACKETS.get(text[at]);
  if (close === undefined) return undefined;
  const strict = scanStrictly(text, at);
  if (strict) return strict;
  const end = endOfBalanced(text, at, close);
  if (end < 0) return undefined;
  // `[|borders:lt|text]` is a rectangle with only some of its sides.
  const whole = text.slice(at, end).replace(/^\[\|\w+:\w+\|/, '[');
  for (const { open, close, shape } of BRACKETS) {
    if (!whole.startsWith(open) || !whole.slice(open.length).endsWith(close)) continue;
    return { end, value: { shape, text: whole.slice(open.length, -close.length) } };
  }
  return undefined;
}

/** A link's `|text|`. */
export function scanPipes(text: string, at: number): Scanned<string> | undefined {
  if (text[at] !== '|') return undefined;
  const from = skipString(text, at + 1);
  let stop = findStop(NOT_IN_BARE_TEXT, text, from);
  if (text[stop] !== '|') stop = findStop(/[|\n]/g, text, at + 1);
  return text[stop] === '|' ? { end: stop + 1, value: text.slice(at + 1, stop) } : undefined;
}

/** `@{ … }`, with what stands between the braces. */
export function scanData(text: string, at: number): Scanned<string> | undefined {
  if (!text.startsWith('@{', at)) return undefined;
  for (let stop = at + 2; stop >= 0; stop = endOfString(text, stop)) {
    stop = findStop(/["}]|@\{/g, text, stop);
    if (text[stop] === '}') return { end: stop + 1, value: text.slice(at + 2, stop) };
    if (text[stop] !== '"') break;
  }
  return undefined;
}
