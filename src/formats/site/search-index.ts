import { factsOf, type NodeFacts } from '../../model/node-facts';
import { cached } from '../../text/memoize';
import { reachableNodes } from '../html/shared-nodes';
import type { Section, SitePage } from './site-page';

/** What the search knows of a page. */
export interface SearchPage {
  address: string;
  title: string;
  sections: Section[];
  /** In the order of the page, with indices into the index's `nodes`. */
  diagrams: { title?: string; nodes: number[] }[];
}

export interface SearchIndex {
  pages: SearchPage[];
  /** A node that many diagrams show alike is here once. */
  nodes: NodeFacts[];
}

export function searchIndex(all: readonly SitePage[]): SearchIndex {
  const nodes: NodeFacts[] = [];
  const indices = new Map<string, number>();
  const pages = all.map(({ address, title, sections, diagrams }) => ({
    address,
    title,
    sections,
    diagrams: diagrams.map((diagram) => ({
      title: diagram.title,
      nodes: Array.from(reachableNodes(diagram).values(), (node) => {
        const facts = factsOf(node, node.metadata);
        return cached(indices, JSON.stringify(facts), () => nodes.push(facts) - 1);
      }),
    })),
  }));
  return { pages, nodes };
}
