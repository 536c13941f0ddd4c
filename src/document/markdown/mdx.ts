// In MDX a tag does not swallow the lines after it, and an indent makes no code.
import type { StateBlock } from 'markdown-it';
import { isCodeIndented, offsetOf, readIndented, textOf, type BlockRule } from './lines';

/** What one parse knows. */
export interface MdxEnvironment {
  /** The offset up to which MDX's rules hold: all of an MDX file, and else the inside of a component. */
  mdxUntil: number;
  /** For the offset of each opening tag, that of its closing tag. */
  closings?: Map<number, number>;
  /** No comment starts before this offset: remembered so that no text is searched twice. */
  noCommentUntil?: number;
}

const environmentOf = (state: StateBlock): MdxEnvironment => state.env as unknown as MdxEnvironment;

export const isInMdx = (state: StateBlock, line: number): boolean =>
  offsetOf(state, line) <= environmentOf(state).mdxUntil;

const TAG_START = /^<(?:\/?([A-Za-z][\w.-]*)(?=[\s/>]|$)|\/?>)/;
/** `<Tabs>` but not `<TABLE>`; or an element that MkDocs and kramdown are told holds markdown. */
const HOLDS_MARKDOWN = /^<(?:\/?[A-Z][\w.]*[a-z]|[^>]*\smarkdown[\s=>])/;
const VERBATIM = new Set(['pre', 'script', 'style', 'textarea']);
/** Bounds the search for a tag's end, which a text of unclosed tags would make quadratic. */
const LONGEST_TAG = 100;

function closingsIn(text: string): Map<number, number> {
  const closings = new Map<number, number>();
  const open = new Map<string, number[]>();
  for (const { 1: slash, 2: name, index } of text.matchAll(/<(\/?)([A-Za-z][\w.-]*)(?=[\s>])/g)) {
    const stack = open.get(name) ?? [];
    open.set(name, stack);
    if (!slash) stack.push(index);
    else if (stack.length > 0) closings.set(stack.pop() as number, index);
  }
  return closings;
}

function pushLines(state: StateBlock, type: string, start: number, after: number): true {
  const content = state.getLines(start, after, state.blkIndent, true);
  Object.assign(state.push(type, '', 0), { content, markup: 'mdx', map: [start, after] });
  state.line = after;
  return true;
}

/** The line after a tag and whatever else ends in `>` on its last line. */
function afterTag(state: StateBlock, start: number, end: number): number | undefined {
  for (let line = start; line < Math.min(end, start + LONGEST_TAG); line++) {
    const text = textOf(state, line).trimEnd();
    if (/(?<!=)>$/.test(text)) return line + 1;
    if (text === '' || (line === start && /(?<!=)>/.test(text))) return undefined;
  }
  return undefined;
}

/** A tag on lines of its own is an HTML block of those lines alone. */
export const mdxTag: BlockRule = (state, start, end, isProbe) => {
  const text = textOf(state, start);
  const found = TAG_START.exec(text);
  if (!found || VERBATIM.has(found[1])) return false;
  if (!isInMdx(state, start) && (!HOLDS_MARKDOWN.test(text) || isCodeIndented(state, start))) return false;
  const after = afterTag(state, start, end);
  if (after === undefined || isProbe) return after !== undefined;
  const environment = environmentOf(state);
  if (environment.mdxUntil < Infinity) {
    const closing = (environment.closings ??= closingsIn(state.src)).get(offsetOf(state, start));
    environment.mdxUntil = Math.max(environment.mdxUntil, closing ?? -1);
  }
  return pushLines(state, 'html_block', start, after);
};

/** A comment in braces, from the start of one line to the end of another. */
export const mdxComment: BlockRule = (state, start, end, isProbe) => {
  if (!/^\{ ?\/\*/.test(textOf(state, start))) return false;
  const from = offsetOf(state, start);
  const environment = environmentOf(state);
  if (from < (environment.noCommentUntil ?? 0)) return false;
  const close = state.src.indexOf('*/', from);
  let last = start;
  while (last < end && state.eMarks[last] < close) last++;
  if (close < 0 || last === end || !/^\*\/\s*\}\s*$/.test(state.src.slice(close, state.eMarks[last]))) {
    environment.noCommentUntil = close < 0 ? Infinity : close;
    return false;
  }
  return isProbe || pushLines(state, 'mdx_comment', start, last + 1);
};

/** Indented lines are read as if they were not. */
export const mdxIndent: BlockRule = (state, start, end) => {
  if (state.sCount[start] <= state.blkIndent || !isInMdx(state, start)) return false;
  readIndented(state, start, end, state.sCount[start]);
  return true;
};
