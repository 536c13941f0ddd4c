import type { MarkdownIt, Renderer, Token } from 'markdown-it';
import { readFrontMatter } from '../../../grammar/front-matter';
import { cleanText } from '../../compiler/source';
import { createParser, parseArguments, plainText } from '../../document/markdown/parser';
import { escapeHtml } from '../../text/escape';
import type { DiagramDocument } from '../types';
import { readGithubMarks } from './github-marks';

export interface Prose {
  /** The front matter's, else the first top heading. */
  title?: string;
  /** HTML, and for each diagram the line of its fence and the heading above it. */
  pieces: (string | { line: number; heading?: string })[];
}

const isComment = (html: string): boolean => /^\s*<!--(?:(?!-->)[^])*-->\s*$/.test(html);

/** The page asks for nothing, so a picture that is not inside the text becomes a link to it. */
function imageHtml(token: Token, isInLink: boolean): string {
  const [address, alt] = [String(token.attrGet('src')), plainText(token)];
  if (address.startsWith('data:')) return `<img src="${escapeHtml(address)}" alt="${escapeHtml(alt)}">`;
  const text = escapeHtml(alt || address);
  return isInLink ? text : `<a href="${escapeHtml(address)}">${text}</a>`;
}

function setRules({ rules }: Renderer): void {
  rules.html_inline = (tokens, at) => (isComment(tokens[at].content) ? '' : escapeHtml(tokens[at].content));
  rules.html_block = (tokens, at) =>
    isComment(tokens[at].content) ? '' : `<pre><code>${escapeHtml(tokens[at].content)}</code></pre>\n`;
  rules.mdx_comment = () => '';
  rules.admonition_open = (tokens, at) => {
    const { markup, content } = tokens[at];
    const title = escapeHtml(content);
    return markup.startsWith('?')
      ? `<details class="admonition"${markup.endsWith('+') ? ' open' : ''}><summary>${title}</summary>\n`
      : `<section class="admonition">${title && `<header>${title}</header>`}\n`;
  };
  rules.admonition_close = (tokens, at) =>
    tokens[at].markup.startsWith('?') ? '</details>\n' : '</section>\n';
  let isInLink = false;
  rules.link_open = rules.link_close = (tokens, at, options, _env, renderer) => {
    isInLink = tokens[at].nesting === 1;
    return renderer.renderToken(tokens, at, options);
  };
  rules.image = (tokens, at) => imageHtml(tokens[at], isInLink);
}

/** As GitHub does, so that a document's own links to its headings work. */
function addHeadingIds(tokens: Token[]): void {
  const uses = new Map<string, number>();
  tokens.forEach((token, at) => {
    if (token.type !== 'heading_open' || token.attrGet('id')) return;
    const words = plainText(tokens[at + 1]).toLowerCase();
    const slug = words.replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '').replaceAll(' ', '-');
    const count = uses.get(slug) ?? 0;
    uses.set(slug, count + 1);
    if (slug) token.attrSet('id', count ? `${slug}-${count}` : slug);
  });
}

/** Renders the markdown around a document's diagrams. Raw HTML becomes text, unless `plugin` says otherwise. */
export function renderProse(
  { markdown = '', isMdx, diagrams }: DiagramDocument,
  plugin?: (parser: MarkdownIt) => void,
): Prose & { tokens: Token[] } {
  // HTML is parsed, though never passed on, so that the fences are those that the compiler found.
  const parser = createParser();
  setRules(parser.renderer);
  plugin?.(parser);
  const diagramLines = new Set(diagrams.map(({ lineStart }) => lineStart));
  const text = cleanText(markdown);
  const { title } = readFrontMatter(text);
  const tokens = parser.parse(...parseArguments(text, { isMdx }));
  addHeadingIds(tokens);
  readGithubMarks(tokens);

  const pieces: Prose['pieces'] = [];
  let start = 0;
  const renderUpTo = (stop: number): void => {
    if (stop > start) pieces.push(parser.renderer.render(tokens.slice(start, stop), parser.options, {}));
    start = stop + 1;
  };
  let heading: string | undefined;
  tokens.forEach(({ type, map }, at) => {
    if (type === 'heading_open') heading = plainText(tokens[at + 1]);
    if (type !== 'fence' || !map || !diagramLines.has(map[0] + 1)) return;
    renderUpTo(at);
    pieces.push({ line: map[0] + 1, heading });
  });
  renderUpTo(tokens.length);
  const top = tokens.findIndex(({ tag }) => tag === 'h1');
  return { title: title ?? (top < 0 ? undefined : plainText(tokens[top + 1])), pieces, tokens };
}
