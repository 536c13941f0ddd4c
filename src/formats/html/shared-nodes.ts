// The nodes that several diagrams show, for the links in a picked node's panel.
import type { Origin } from '../../document/imports/origins';
import { pushTo } from '../../model/id-list';
import type { Node } from '../../model/node';
import { cached } from '../../text/memoize';
import type { DiagramDocument, DocumentDiagram } from '../types';

export interface SharedNodes {
  /** Only the pages that have a diagram. A lone page has no address. */
  pages: { address: string; title: string }[];
  /** `page` is an index into `pages`, and `place` counts that page's diagrams from 1. */
  diagrams: { page: number; place: number; title?: string }[];
  /** An id, and the indices of the diagrams that have it from one fence. Other rows may have the same id. */
  nodes: [string, number[]][];
}

/** Those that a page draws, in its order. */
export const drawnDiagrams = ({ diagrams }: DiagramDocument): DocumentDiagram[] =>
  diagrams.filter(({ failure }) => !failure).sort((a, b) => (a.lineStart ?? 0) - (b.lineStart ?? 0));

/** With those in closed containers, which an address opens. */
export const reachableNodes = ({ graph }: DocumentDiagram): ReadonlyMap<string, Node> =>
  (graph.closed?.whole ?? graph).nodes;

/** `identify` gives one name to a file that has several. */
export function sharedNodes(
  all: readonly { address: string; title: string; diagrams: readonly DocumentDiagram[] }[],
  identify = (file: string): string => file,
): SharedNodes {
  const pages = all.filter(({ diagrams }) => diagrams.length > 0);
  const diagrams = pages.flatMap((each) => each.diagrams);
  type Holders = Map<string, number[]>;
  const files = new Map<string, Map<string, Holders>>();
  const fencesOf = ({ file }: Origin): Map<string, Holders> =>
    cached(files, identify(file), () => new Map<string, Holders>());
  diagrams.forEach((diagram, at) => {
    for (const origin of diagram.origins?.imported ?? []) {
      const holders = cached(fencesOf(origin), origin.content, (): Holders => new Map());
      const ids = origin.ids();
      for (const id of reachableNodes(diagram).keys()) if (ids.has(id)) pushTo(holders, id, at);
    }
  });
  diagrams.forEach((diagram, at) => {
    const own = diagram.origins?.own;
    const holders = own && fencesOf(own).get(own.content);
    for (const id of holders ? reachableNodes(diagram).keys() : []) holders?.get(id)?.push(at);
  });
  return {
    pages: pages.map(({ address, title }) => ({ address, title })),
    diagrams: pages.flatMap((each, page) =>
      each.diagrams.map(({ title }, at) => ({ page, place: at + 1, title })),
    ),
    nodes: [...files.values()]
      .flatMap((fences) => [...fences.values()].flatMap((holders) => [...holders]))
      .filter(([, holders]) => holders.length > 1),
  };
}

/** For a lone page. Empty if its diagrams share nothing. */
export function sharedNodesTag(document: DiagramDocument): string {
  const diagrams = drawnDiagrams(document);
  const shared = diagrams.length > 1 ? sharedNodes([{ address: '', title: '', diagrams }]) : undefined;
  if (!shared?.nodes.length) return '';
  const json = JSON.stringify(shared).replaceAll('<', '\\u003c');
  return `<script type="application/json" data-merfolk-shared>${json}</script>\n`;
}
