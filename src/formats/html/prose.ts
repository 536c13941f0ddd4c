import type { MarkdownIt, Renderer, Token } from 'markdown-it';
import { cleanText } from '../../compiler/source';
import { pageMatter, type PageMatter } from '../../document/markdown/page-matter';
import { createParser, parseArguments, plainText } from '../../document/markdown/parser';
import { escapeHtml } from '../../text/escape';
import type { DiagramDocument } from '../types';
import { showAdmonitions } from './admonitions';
import { readFootnotes } from './footnotes';
import { readGithubMarks } from './github-marks';
import { addHeadingIds } from './heading-ids';
import { languageTag } from './language-tag';

export interface Prose {
  /** The front matter's, else the first top heading. */
  title?: string;
  /** The front matter's. */
  lang?: string;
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
  let isInLink = false;
  rules.link_open = rules.link_close = (tokens, at, options, _env, renderer) => {
    isInLink = tokens[at].nesting === 1;
    return renderer.renderToken(tokens, at, options);
  };
  rules.image = (tokens, at) => imageHtml(tokens[at], isInLink);
}

/** GitHub links `www.example.org`, though not `example.org`, which may be a file's name, nor `pool.d/www.conf`. */
function linkWww({ linkify }: MarkdownIt): void {
  linkify.add('www.', {
    validate: (text, at) =>
      /[/.\\@=-]/.test(text[at - 'www.'.length - 1] ?? '')
        ? 0
        : Math.max(0, linkify.testSchemaAt(`//www.${text.slice(at)}`, 'http:', 0) - '//www.'.length),
    normalize: (match) => void (match.url = `http://${match.url}`),
  });
}

/** Renders the markdown around a document's diagrams. Raw HTML becomes text, unless `plugin` says otherwise. */
export function renderProse(
  { markdown = '', isMdx, diagrams }: DiagramDocument,
  plugin?: (parser: MarkdownIt) => void,
): Prose & { matter: PageMatter } {
  // HTML is parsed, though never passed on, so that the fences are those that the compiler found.
  const parser = createParser();
  setRules(parser.renderer);
  readFootnotes(parser);
  linkWww(parser);
  parser.core.ruler.push('heading_ids', ({ tokens }) => addHeadingIds(tokens));
  plugin?.(parser);
  showAdmonitions(parser);
  const diagramLines = new Set(diagrams.map(({ lineStart }) => lineStart));
  const text = cleanText(markdown);
  const matter = pageMatter(text);
  const tokens = parser.parse(...parseArguments(text, { isMdx }));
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
  const title = matter.fields.get('title') || (top < 0 ? undefined : plainText(tokens[top + 1]));
  return { title, lang: languageTag(matter.fields.get('lang')), pieces, matter };
}
