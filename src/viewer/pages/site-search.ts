import type { SearchPage } from '../../formats/site/search-index';

export interface Found {
  page: SearchPage;
  /** With its `#`, or empty. */
  fragment: string;
  name: string;
  detail: string;
  /** The lower, the better. */
  rank: number;
}

/** Characters of text on each side of a word that was found. */
const CONTEXT = 40;

const fold = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ');

function excerpt(text: string, word: string): string {
  const at = Math.max(0, fold(text).indexOf(word));
  // Cut at spaces, where the script has them.
  const from = at > CONTEXT ? Math.max(text.lastIndexOf(' ', at - CONTEXT) + 1, at - 2 * CONTEXT) : 0;
  const space = text.indexOf(' ', at + word.length + CONTEXT);
  const to = Math.min(space < 0 ? text.length : space, at + word.length + 2 * CONTEXT);
  return `${from > 0 ? '…' : ''}${text.slice(from, to).trim()}${to < text.length ? '…' : ''}`;
}

/** The nodes, pages and sections that have every word of the query: whole names first, and running text last. */
export function search(pages: readonly SearchPage[], query: string): Found[] {
  const wanted = fold(query).trim();
  const words = wanted.split(' ');
  const hasAll = (text: string): boolean => words.every((word) => text.includes(word));
  const rankOf = (name: string): number => {
    const text = fold(name);
    return text === wanted ? 0 : text.startsWith(wanted) ? 1 : hasAll(text) ? 2 : Infinity;
  };
  const found: Found[] = [];
  for (const page of wanted ? pages : []) {
    const add = (rank: number, name: string, detail: string, fragment: string): unknown =>
      rank < Infinity && found.push({ page, rank, name, detail, fragment });
    add(rankOf(page.title), page.title, 'Page', '');
    page.diagrams.forEach(({ title, nodes }, at) => {
      const detail = `Node in ${page.title}${title && title !== page.title ? ` › ${title}` : ''}`;
      for (const [node, name] of nodes) {
        const rank = Math.min(rankOf(name), rankOf(node));
        if (rank < Infinity)
          add(rank, name || node, detail, `#${new URLSearchParams({ node, diagram: `${at + 1}` })}`);
      }
    });
    for (const { id, heading, text } of page.sections) {
      const [name, fragment] = [heading || page.title, id && `#${encodeURIComponent(id)}`];
      if (rankOf(name) < Infinity)
        add(name === page.title ? Infinity : rankOf(name), name, page.title, fragment);
      else if (hasAll(fold(`${heading} ${text}`))) add(3, name, excerpt(text, words[0]), fragment);
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}
