// What only the source's own generator can expand, such as a module's API or a snippet of another file.
import type { MarkdownIt, StateBlock, StateCore } from 'markdown-it';
import { isCodeIndented, offsetOf, textOf, type BlockRule } from '../../../document/markdown/lines';
import { cached } from '../../../text/memoize';
import { escapeHtml } from '../../../text/escape';

/** Whole lines, by what a note calls them. */
const DIRECTIVES = Object.entries({
  '--8<--': /^-+8<-+(?:\s|$)/,
  '{{ … }}': /^\{\{.*\}\}$/,
  '{% … %}': /^\{%.*%\}$/,
  '{! … !}': /^\{!.*!\}$/,
  '{* … *}': /^\{\*.*\*\}$/,
  '<<< file': /^<<<\s+[@./]/,
  '<!--@include-->': /^<!--\s*@include:.*-->$/,
});
const SNIPPET_LIST = /^-+8<-+$/;
const MODULE = /^:::\s+([A-Za-z_][\w/:-]*)((?:\.[\w/:-]+)*)$/;
const ADMONITIONS = /^(?:note|tip|info|important|warning|caution|danger|details|success|example)$/i;

export const directiveIn = (line: string): string | undefined =>
  DIRECTIVES.find(([, pattern]) => pattern.test(line))?.[0];

/** The source, in a frame that says why it is there. It is folded if it has several lines. */
export function setApartHtml(source: string): string {
  const [first, ...rest] = source.trim().split('\n').map(escapeHtml);
  const head = `<span>Not expanded</span> <code>${first}</code>`;
  return rest.length === 0
    ? `<div class="unexpanded">${head}</div>\n`
    : `<details class="unexpanded"><summary>${head}</summary><pre><code>${rest.join('\n')}</code></pre></details>\n`;
}

const lastClosings = new WeakMap<StateBlock, number>();

/** mkdocstrings's `::: module` looks like a container, but has a dotted name or options, or nothing closes it. */
function isModule(state: StateBlock, line: number): boolean {
  const [, name, dotted] = MODULE.exec(textOf(state, line).trimEnd()) ?? [];
  if (!name || (!dotted && ADMONITIONS.test(name))) return false;
  const lastClosing = (): number => [...state.src.matchAll(/:::[ \t]*$/gm)].at(-1)?.index ?? -1;
  return (
    dotted !== '' ||
    /^(?:options|handler):/.test(textOf(state, line + 1)) ||
    cached(lastClosings, state, lastClosing) < offsetOf(state, line)
  );
}

/** The line after a module's options. */
function afterIndented(state: StateBlock, start: number, end: number): number {
  let line = start + 1;
  while (line < end && !state.isEmpty(line) && state.sCount[line] > state.sCount[start]) line++;
  return line;
}

/** The line after a list of files between two scissors, which has no blank line. */
function afterList(state: StateBlock, start: number, end: number): number {
  for (let line = start + 1; line < end && !state.isEmpty(line); line++)
    if (SNIPPET_LIST.test(textOf(state, line).trimEnd())) return line + 1;
  return start + 1;
}

const unexpanded: BlockRule = (state, start, end, isProbe) => {
  const text = textOf(state, start).trimEnd();
  const hasOptions = isModule(state, start);
  const info = hasOptions ? '::: module' : directiveIn(text);
  if (!info || isCodeIndented(state, start)) return false;
  // In a paragraph, a macro on a line of its own is a word of the sentence.
  if (isProbe) return !text.startsWith('{{');
  const isAlone =
    state.isEmpty(start + 1) || start + 1 >= end || directiveIn(textOf(state, start + 1).trimEnd());
  if (text.startsWith('{{') && !isAlone && !/^\{\{[<%]/.test(text)) return false;
  const after = hasOptions ? afterIndented : SNIPPET_LIST.test(text) ? afterList : undefined;
  state.line = after?.(state, start, end) ?? start + 1;
  const content = state.getLines(start, state.line, state.sCount[start], false);
  Object.assign(state.push('unexpanded', '', 0), { info, content, map: [start, state.line] });
  return true;
};

/** A heading or a term that is only a comment is one that the generator fills in. It shows the comment's words. */
function showFilledIn({ tokens, Token }: StateCore): void {
  tokens.forEach((token, at) => {
    const isName = token.type === 'inline' && ['heading_open', 'dt_open'].includes(tokens[at - 1].type);
    const words = isName ? /^<!--([^<>]*)-->$/.exec(token.content)?.[1].trim() : undefined;
    if (words)
      token.children = [
        Object.assign(new Token('code_inline', 'code', 0), { content: words, info: '<!-- … -->' }),
      ];
  });
}

export function readUnexpanded({ block, core, renderer }: MarkdownIt): void {
  core.ruler.after('inline', 'filled_in', showFilledIn);
  block.ruler.before('fence', 'unexpanded', unexpanded, { alt: ['paragraph', 'blockquote', 'list'] });
  renderer.rules.unexpanded = (tokens, at) => setApartHtml(tokens[at].content);
}
