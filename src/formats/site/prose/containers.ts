// `:::note` of Docusaurus, VitePress and Starlight, and `/// note` of MkDocs.
import type { MarkdownIt, Token } from 'markdown-it';
import { isCodeIndented, textOf, type BlockRule } from '../../../document/markdown/lines';
import { capitalized } from '../../../text/capitalized';

const COLONS = /^:{3,}\s*(?:\{?([\w-]+)(?![\w.-])\}?\s*(?:\[(.*)\]|(.*)))?$/;
const SLASHES = /^\/{3,}(?:\s*([\w-]+)(?:\s*\|\s*(.*))?)?$/;

const containerMark: BlockRule = (state, start, _end, isProbe) => {
  const text = textOf(state, start).trimEnd();
  const found = COLONS.exec(text) ?? SLASHES.exec(text);
  if (!found || isCodeIndented(state, start)) return false;
  if (isProbe) return true;
  const [, kind = '', bracketed, bare] = found;
  const content = bracketed || bare || capitalized(kind).replace(/(?!^)-/g, ' ');
  Object.assign(state.push('container_mark', '', 0), { info: kind, content, markup: ':::' });
  state.line = start + 1;
  return true;
};

/** Marks become admonitions, each closed by the end of the page. */
function pairMarks(tokens: Token[], close: () => Token): void {
  let depth = 0;
  for (const token of tokens) {
    if (token.type !== 'container_mark' || (!token.info && depth === 0)) continue;
    token.type = token.info ? 'admonition_open' : 'admonition_close';
    depth += token.info ? 1 : -1;
  }
  for (; depth > 0; depth--) tokens.push(close());
}

export function readContainers({ block, core, renderer }: MarkdownIt): void {
  block.ruler.after('fence', 'container_mark', containerMark, { alt: ['paragraph', 'blockquote', 'list'] });
  core.ruler.before('inline', 'containers', (state) =>
    pairMarks(state.tokens, () => new state.Token('admonition_close', '', 0)),
  );
  renderer.rules.container_mark = () => '';
}
