// What a site's prose has and a lone page's has not: mended links, images, HTML, and other generators' markup.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { readFenceInfo } from '../../../document/markdown/fences';
import { plainText } from '../../../document/markdown/parser';
import { escapeHtml } from '../../../text/escape';
import { readAttributeLists } from './attribute-lists';
import { readContainers } from './containers';
import { readDefinitionLists } from './definitions';
import { readEmoji } from './emoji';
import { addHeadingAliases } from './heading-aliases';
import { highlight } from './highlight';
import type { ProseHost } from './host';
import { readSvgs } from './inline-svg';
import { mathHtml, readMath } from './math';
import { asBlock, safeHtml, type RawHtml } from './raw-html';
import { readOpenReferences } from './references';
import { directiveIn, readUnexpanded } from './unexpanded';

/** It stays in its sentence. After a dollar, it is an expression of GitHub Actions that the page is about. */
const MACRO = /(?<!\$)\{\{ [\w.]+ \}\}/;

function hideImports(tokens: Token[], isMdx: boolean): void {
  tokens.forEach((token, at) => {
    if (token.type !== 'paragraph_open' || token.level > 0) return;
    const inline = tokens[at + 1];
    const isImport = /^import\s[^]*\bfrom\s+(['"]).*\1;?$/.test(inline.content);
    if (!isImport && !(isMdx && /^(?:import|export)\s/.test(inline.content))) return;
    token.hidden = tokens[at + 2].hidden = true;
    inline.content = '';
  });
}

function replaceAttribute(token: Token, key: string, value: string | undefined): void {
  token.attrs = token.attrs?.filter(([name]) => name !== key) ?? null;
  if (value !== undefined) (token.attrs ??= []).unshift([key, value]);
}

/** Whatever of a token needs the site, or is told to it. HTML that is ready becomes the token's `meta`. */
function finish(token: Token, line: number, host: ProseHost, page: Pick<RawHtml, 'isMdx' | 'closed'>): void {
  const { type, content, info } = token;
  if (type.startsWith('html_')) {
    const raw = {
      ...page,
      html: content,
      line,
      isMdx: page.isMdx || token.markup === 'mdx',
      isBlock: token.block,
    };
    token.meta = { html: safeHtml(raw, host) };
  } else if (type === 'math')
    token.meta = { html: mathHtml(content, info === 'display', (message) => host.note(message, line)) };
  else if (type === 'link_open')
    replaceAttribute(token, 'href', host.mend(String(token.attrGet('href')), line));
  else if (type === 'image')
    replaceAttribute(token, 'src', host.mend(String(token.attrGet('src')), line, true));
  else if (type === 'reference_open') replaceAttribute(token, 'href', host.resolve(info, line));
  else if (type === 'unexpanded' || (type === 'code_inline' && info)) host.setApart(info, line);
  else if (type === 'text' && MACRO.test(content)) host.setApart('{{ … }}', line);
  else if (type === 'icon_code') host.setApart(':icon:', line);
  else if (type === 'fence' && !content.trim().includes('\n')) {
    const kind = directiveIn(content.trim());
    if (kind && /^(?:-|\{!)/.test(kind)) host.setApart(kind, line);
  } else if (type === 'code_inline') token.content = content.replace(/^#![a-z]+ (?=\S)/, '');
}

function finishAll({ tokens, src }: StateCore, host: ProseHost, isMdx: boolean): void {
  const closed = new Set(Array.from(src.matchAll(/<\/(\w+)/g), ([, name]) => name.toLowerCase()));
  let line = 1;
  for (const block of tokens) {
    if (block.map) line = block.map[0] + 1;
    for (const token of block.children ?? [block]) {
      if (token.type === 'softbreak' || token.type === 'hardbreak') line++;
      finish(token, line, host, { isMdx, closed });
    }
  }
}

function setRules({ renderer }: MarkdownIt): void {
  const { rules } = renderer;
  rules.html_inline =
    rules.html_block =
    rules.math =
      (tokens, at) => {
        const { block, level, meta } = tokens[at];
        const { html } = meta as { html: string };
        return block && level === 0 ? asBlock(html) : html;
      };
  rules.image = (tokens, at) => {
    const alt = escapeHtml(plainText(tokens[at]));
    replaceAttribute(tokens[at], 'alt', undefined);
    return tokens[at].attrGet('src') === null ? alt : `<img${renderer.renderAttrs(tokens[at])} alt="${alt}">`;
  };
  rules.fence = (tokens, at) => {
    const { language, options } = readFenceInfo(tokens[at].info);
    const title = options.get('title');
    const named = title ? ` data-title="${escapeHtml(title)}"` : '';
    return `<pre${named}><code>${highlight(tokens[at].content, language)}</code></pre>\n`;
  };
}

/** A markdown-it plugin. */
export const siteMarkdown =
  (host: ProseHost, isMdx = false) =>
  (parser: MarkdownIt): void => {
    for (const read of [
      readDefinitionLists,
      readUnexpanded,
      readContainers,
      readMath,
      readSvgs,
      readOpenReferences,
      readEmoji,
      readAttributeLists,
    ])
      read(parser);
    const { ruler } = parser.core;
    ruler.before('inline', 'imports', ({ tokens }) => hideImports(tokens, isMdx));
    ruler.push('finish', (state) => finishAll(state, host, isMdx));
    ruler.push('heading_aliases', addHeadingAliases);
    setRules(parser);
  };
