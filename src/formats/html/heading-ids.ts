import Slugger from 'github-slugger';
import type { Token } from 'markdown-it';

/** What GitHub makes an id of: no image's text, an emoji's name, and the spaces around both. */
export const headingWords = ({ children }: Pick<Token, 'children'>): string =>
  (children ?? [])
    .map(({ type, content, markup }) =>
      type === 'emoji' ? markup : ['text', 'code_inline', 'math'].includes(type) ? content : '',
    )
    .join('');

/** As GitHub does, so that a document's own links to its headings work. An id that the author gave is kept. */
export function addHeadingIds(tokens: Token[]): void {
  const slugger = new Slugger();
  for (const token of tokens) if (token.attrGet('id')) slugger.occurrences[String(token.attrGet('id'))] = 0;
  tokens.forEach((token, at) => {
    if (token.type !== 'heading_open' || token.attrGet('id')) return;
    const id = slugger.slug(headingWords(tokens[at + 1]));
    if (id) token.attrSet('id', id);
  });
}
