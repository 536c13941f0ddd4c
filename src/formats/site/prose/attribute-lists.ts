// `{#id .class key=value}` of MkDocs, Pandoc and Docusaurus, and kramdown's `{: … }`.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { isCodeIndented, textOf, type BlockRule } from '../../../document/markdown/lines';

const ITEM = /\s*(?:#([^\s{}]+)|\.[\w-]+|([\w:-]+)=(?:"([^"]*)"|'([^']*)'|([^\s"'{}]+))|([\w-]+))(?=\s|$)/gy;
/** Classes and styles are written for another theme's style sheet, so they go. */
const KEPT = new Set(['id', 'width', 'height', 'title', 'align', 'lang', 'dir']);

/** A list has at least one of these. Without, it is more likely a value, as `{:ok}` and `{status=up}` are. */
const TELLING = new RegExp(
  `^(?:[#.]|data-|(?:no_)?toc$|(?:${[...KEPT].join('|')}|class|style|target|rel|loading|download|markdown)=)`,
);

const AT_START = /^\{([^{}\n]*)\}/;
const AT_END = /(?<=^|\s)\{([^{}\n]*)\}$/;
/** MDX takes braces for code, so Docusaurus also has ids in comments. */
const HEADING_END = /\{\/\*\s*(#\S+)\s*\*\/\}$|<!--\s*(#\S+)\s*-->$|\{(#[^\s{}]+)\}$/;

type Attributes = [string, string][];

/** Undefined unless the text between two braces is an attribute list. `{name}` and `{ a, b }` are not. */
function attributesIn(text: string): Attributes | undefined {
  const list = text.replace(/^:/, '').trimEnd();
  const items = [...list.matchAll(ITEM)];
  if (items.map(([item]) => item).join('') !== list) return undefined;
  if (!items.some(([item]) => TELLING.test(item.trim()))) return undefined;
  return items
    .map(([, id, key, double, single, bare]): [string, string] =>
      id ? ['id', id] : [key, double ?? single ?? bare],
    )
    .filter(([key]) => KEPT.has(key));
}

function give(token: Token, attributes: Attributes): void {
  for (const [key, value] of attributes)
    token.attrSet(key, key === 'width' || key === 'height' ? value.replace(/px$/, '') : value);
}

/** A list on a line of its own, beside a block that is no paragraph. */
const listLine: BlockRule = (state, start) => {
  const found = /^\{(:[^{}]*|\s*[#.][^{}]*)\}\s*$/.exec(textOf(state, start));
  const attributes = found && !isCodeIndented(state, start) && attributesIn(found[1]);
  if (!attributes) return false;
  const id = attributes.filter(([key]) => key === 'id');
  if (id.length > 0) give(state.push('anchor', 'div', 0), id);
  state.line = start + 1;
  return true;
};

/** At the end of a heading or a cell, and on a paragraph's last line. */
function readOfBlocks({ tokens }: StateCore): void {
  tokens.forEach((inline, at) => {
    if (inline.type !== 'inline' || !/[}>]$/.test(inline.content)) return;
    const [holder, { content }] = [tokens[at - 1], inline];
    const isHeading = holder.type === 'heading_open';
    const found = (isHeading && HEADING_END.exec(content)) || AT_END.exec(content);
    if (!found) return;
    const [before, list] = [content.slice(0, found.index), found[1] ?? found[2] ?? found[3]];
    // In a cell, `{.js}` or `{id=1}` is as likely to be what the cell is about.
    const isMarked = /^(?::|\s+[#.])/.test(list) && before !== '';
    const fits = isHeading || /\n[ \t]*$/.test(before) || (holder.type !== 'paragraph_open' && isMarked);
    const attributes = fits && attributesIn(list);
    if (!attributes) return;
    // The paragraph of a tight list has no tag.
    give(holder.hidden && tokens[at - 2].type === 'list_item_open' ? tokens[at - 2] : holder, attributes);
    inline.content = before.trimEnd();
  });
}

/** Right after a link, an image, code, emphasis or an emoji. */
function readOfSpans({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    const open: Token[] = [];
    let owner: Token | undefined;
    for (const token of children ?? []) {
      const found = owner && token.type === 'text' ? AT_START.exec(token.content) : null;
      const attributes = found && attributesIn(found[1]);
      if (attributes) {
        give(owner as Token, attributes);
        token.content = token.content.slice(found[0].length);
      }
      if (token.nesting === 1) open.push(token);
      if (token.nesting === -1) owner = open.pop();
      else if (token.type !== 'text' || token.content !== '')
        owner = ['image', 'code_inline', 'emoji', 'icon_code'].includes(token.type) ? token : undefined;
    }
  }
}

/** After the emoji. */
export function readAttributeLists({ block, core, renderer }: MarkdownIt): void {
  block.ruler.before('paragraph', 'attribute_list', listLine);
  core.ruler.before('inline', 'block_attributes', readOfBlocks);
  core.ruler.after('emoji', 'span_attributes', readOfSpans);
  renderer.rules.anchor = (tokens, at) => `<div${renderer.renderAttrs(tokens[at])}></div>\n`;
}
