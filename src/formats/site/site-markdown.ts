// What a site's prose has and a lone page's has not: mended links, images, HTML, coloured code and containers.
import type { MarkdownIt, Token } from 'markdown-it';
import { readFenceInfo } from '../../document/markdown/fences';
import { isCodeIndented, textOf, type BlockRule } from '../../document/markdown/lines';
import { plainText } from '../../document/markdown/parser';
import { capitalized } from '../../text/capitalized';
import { escapeHtml } from '../../text/escape';
import { highlight } from './highlight';
import type { Mend } from './links';
import { asBlock, safeHtml } from './raw-html';

const CONTAINER = /^:{3,}\s*(?:\{?([\w-]+)(?![\w.-])\}?\s*(?:\[(.*)\]|(.*)))?$/;
const OWN_ID = /\s*\{#([^\s{}]+)\}$/;

/** A line that opens or closes `:::note`, as in Docusaurus, VitePress and Starlight. */
const containerMark: BlockRule = (state, start, _end, isProbe) => {
  const found = CONTAINER.exec(textOf(state, start).trimEnd());
  if (!found || isCodeIndented(state, start)) return false;
  if (isProbe) return true;
  const [, kind = '', bracketed, bare] = found;
  const content = bracketed || bare || capitalized(kind).replace(/(?!^)-/g, ' ');
  Object.assign(state.push('container_mark', '', 0), { info: kind, content, markup: ':::' });
  state.line = start + 1;
  return true;
};

/** Marks become admonitions, each closed by the end of the page. */
function pairContainers(tokens: Token[], close: () => Token): void {
  let depth = 0;
  for (const token of tokens) {
    if (token.type !== 'container_mark' || (!token.info && depth === 0)) continue;
    token.type = token.info ? 'admonition_open' : 'admonition_close';
    depth += token.info ? 1 : -1;
  }
  for (; depth > 0; depth--) tokens.push(close());
}

/** Before the inline pass: `## Title {#id}`, and MDX's imports. */
function readBlocks(tokens: Token[], isMdx: boolean): void {
  tokens.forEach((token, at) => {
    const inline = tokens[at + 1];
    const id = token.type === 'heading_open' ? OWN_ID.exec(inline.content) : null;
    if (id) {
      token.attrSet('id', id[1]);
      inline.content = inline.content.slice(0, id.index);
    }
    if (token.type !== 'paragraph_open' || token.level > 0) return;
    const isImport = /^import\s[^]*\bfrom\s+(['"]).*\1;?$/.test(inline.content);
    if (!isImport && !(isMdx && /^(?:import|export)\s/.test(inline.content))) return;
    token.hidden = tokens[at + 2].hidden = true;
    inline.content = '';
  });
}

function mendTokens(tokens: Token[], mend: Mend, isMdx: boolean): void {
  let line = 1;
  for (const block of tokens) {
    if (block.map) line = block.map[0] + 1;
    for (const token of block.children ?? [block]) {
      const { type, content, markup } = token;
      if (type === 'softbreak' || type === 'hardbreak') line++;
      if (type.startsWith('html_'))
        token.content = safeHtml(content, (link) => mend(link, line), isMdx || markup === 'mdx');
      const key = type === 'link_open' ? 'href' : type === 'image' ? 'src' : undefined;
      if (!key) continue;
      const address = mend(String(token.attrGet(key)), line);
      if (address === undefined) token.attrs = null;
      else token.attrSet(key, address);
    }
  }
}

/** A markdown-it plugin. */
export const siteMarkdown =
  (mend: Mend, isMdx = false) =>
  ({ block, core, renderer: { rules } }: MarkdownIt): void => {
    block.ruler.after('fence', 'container_mark', containerMark, { alt: ['paragraph', 'blockquote', 'list'] });
    core.ruler.before('inline', 'site_blocks', (state) => {
      readBlocks(state.tokens, isMdx);
      pairContainers(state.tokens, () => new state.Token('admonition_close', '', 0));
    });
    core.ruler.push('site_links', ({ tokens }) => mendTokens(tokens, mend, isMdx));
    rules.container_mark = () => '';
    rules.html_inline = (tokens, at) => tokens[at].content;
    rules.html_block = (tokens, at) =>
      tokens[at].level === 0 ? asBlock(tokens[at].content) : tokens[at].content;
    rules.image = (tokens, at, _options, _env, renderer) => {
      const alt = escapeHtml(plainText(tokens[at]));
      tokens[at].attrs = tokens[at].attrs?.filter(([key]) => key !== 'alt') ?? null;
      return tokens[at].attrs ? `<img${renderer.renderAttrs(tokens[at])} alt="${alt}">` : alt;
    };
    rules.fence = (tokens, at) => {
      const { language, options } = readFenceInfo(tokens[at].info);
      const title = options.get('title');
      const named = title ? ` data-title="${escapeHtml(title)}"` : '';
      return `<pre${named}><code>${highlight(tokens[at].content, language)}</code></pre>\n`;
    };
  };
