import type { SearchIndex, SearchPage } from '../../formats/site/search-index';
import { cached } from '../../text/memoize';
import { addressOf } from '../address';
import { Query, RANK } from '../matching';

export interface Target {
  page: SearchPage;
  /** With its `#`, or empty. */
  fragment: string;
  /** Where that is, in words. */
  label: string;
}

export interface Found {
  name: string;
  /** What matched, unless the name did. */
  reason?: string;
  /** For a node, each diagram that shows it. */
  targets: Target[];
  isNode?: boolean;
  rank: number;
}

/** An excerpt takes about three lines of the side bar. */
const CONTEXT = 40;

/**
 * The nodes, labels, pages and sections that have every word of the query: whole names first, and running text last.
 * Nodes that would read the same are one hit, so that one which many diagrams show buries no other.
 */
export function search({ pages, nodes }: SearchIndex, typed: string): Found[] {
  const query = new Query(typed, CONTEXT);
  if (query.text === '') return [];
  const matches = nodes.map((node) => query.match(node));
  const found: Found[] = [];
  const byLook = new Map<string, Found>();
  for (const page of pages) {
    const add = (rank: number | undefined, name: string, label: string, fragment = ''): unknown =>
      rank !== undefined && found.push({ rank, name, targets: [{ page, fragment, label }] });
    add(query.rankOf(page.title), page.title, 'Page');
    page.diagrams.forEach(({ title, nodes: shown, labels }, at) => {
      const label = `${page.title}${title && title !== page.title ? ` › ${title}` : ''}`;
      for (const index of shown) {
        const [match, { id, name }] = [matches[index], nodes[index]];
        if (!match) continue;
        const hit = cached(byLook, JSON.stringify([id, name, match.reason]), () => ({
          ...match,
          name: name || id,
          targets: [],
          isNode: true,
        }));
        if (hit.targets.push({ page, label, fragment: addressOf({ node: id }, `${at + 1}`) }) === 1)
          found.push(hit);
      }
      for (const [text, node] of labels)
        if (query.isIn(text))
          add(RANK.description, query.excerpt(text), `Label in ${label}`, addressOf({ node }, `${at + 1}`));
    });
    for (const { level, id, heading, text } of page.sections) {
      const [name, fragment] = [heading || page.title, id && `#${encodeURIComponent(id)}`];
      const rank = query.rankOf(name);
      if (rank !== undefined)
        add(level <= 1 && query.isIn(page.title) ? undefined : rank, name, page.title, fragment);
      else if (query.isIn(`${heading} ${text}`)) {
        const place = level > 1 ? `${page.title} › ${name}` : page.title;
        add(RANK.prose, place, query.excerpt(text), fragment);
      }
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}
