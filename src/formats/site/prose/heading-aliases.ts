// Each generator makes other ids from punctuation. A heading has them all, so that a link written for any arrives.
import Slugger from 'github-slugger';
import type { StateCore, Token } from 'markdown-it';
import { escapeHtml } from '../../../text/escape';
import { headingWords } from '../../html/heading-ids';
import { anchorsIn } from '../sections';

const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** Python-Markdown's, whose second "Usage" is `usage_1`. */
function mkDocsIds(): (words: string) => string {
  const counts = new Map<string, number>();
  return (words) => {
    const id = withoutAccents(words)
      .replace(/[^\w\s-]/g, '')
      .trim()
      .toLowerCase()
      .replace(/[-\s]+/g, '-');
    const count = counts.get(id) ?? (id ? 0 : 1);
    counts.set(id, count + 1);
    return count ? `${id}_${count}` : id;
  };
}

/** Docusaurus 1's and VitePress's, where punctuation is a hyphen. */
const dashedId = (words: string): string =>
  withoutAccents(words)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '');

const shownWords = ({ children }: Token): string =>
  headingWords({ children: (children ?? []).filter(({ type }) => type !== 'emoji') });

/** After the headings have their own ids. */
export function addHeadingAliases(state: StateCore): void {
  const { tokens } = state;
  const taken = new Set(tokens.flatMap((token) => [token, ...(token.children ?? [])]).flatMap(idsOf));
  const [gitHub, docusaurus, mkDocsId] = [new Slugger(), new Slugger(), mkDocsIds()];
  tokens.forEach((token, at) => {
    if (token.type !== 'heading_open') return;
    const inline = tokens[at + 1];
    const words = shownWords(inline);
    const ids = [gitHub.slug(headingWords(inline)), docusaurus.slug(words), mkDocsId(words), dashedId(words)];
    const html = ids
      .filter((id) => id !== '' && !taken.has(id) && taken.add(id))
      .map((id) => `<span id="${escapeHtml(id)}"></span>`)
      .join('');
    if (html)
      inline.children?.unshift(Object.assign(new state.Token('html_inline', '', 0), { meta: { html } }));
  });
}

function idsOf(token: Token): string[] {
  const id = token.attrGet('id');
  return id
    ? [String(id)]
    : token.type.startsWith('html_')
      ? anchorsIn((token.meta as { html: string }).html)
      : [];
}
