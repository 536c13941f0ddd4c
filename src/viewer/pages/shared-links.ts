import type { SharedNodes } from '../../formats/html/shared-nodes';
import { addressOf, type LinksOf } from '../address';

/** Gives each of the page's diagrams its links. `hrefOf` leads to another page than the one at `address`. */
export function linkDiagrams(
  { pages, diagrams, nodes }: SharedNodes,
  address = '',
  hrefOf = (other: string): string => other,
): void {
  const isHere = (at: number): boolean => pages[diagrams[at].page].address === address;
  document.querySelectorAll<Element & { linksOf?: LinksOf }>('merfolk-diagram').forEach((element, index) => {
    const own = diagrams.findIndex(({ place }, at) => isHere(at) && place === index + 1);
    element.linksOf = (node) =>
      [...new Set(nodes.flatMap(([id, holders]) => (id === node && holders.includes(own) ? holders : [])))]
        .filter((at) => at !== own)
        .sort((a, b) => Number(isHere(b)) - Number(isHere(a)) || a - b)
        .map((at) => {
          const { page, place, title } = diagrams[at];
          const { address: its, title: pageTitle } = pages[page];
          const hash = addressOf({ node }, `${place}`);
          const isAlone = place === 1 && diagrams[at + 1]?.page !== page;
          const name = title ?? (isAlone ? pageTitle : `Diagram ${place}`);
          return isHere(at)
            ? { href: hash, title: name, page: 'This page' }
            : { href: hrefOf(its) + hash, title: name, page: name === pageTitle ? undefined : pageTitle };
        });
  });
}

/** A lone page holds what its diagrams share. `merfolk serve` may bring it, change it or take it away. */
export function linkLonePage(): void {
  let isLinked = false;
  const link = (): void => {
    const json = document.querySelector('main > script[data-merfolk-shared]')?.textContent;
    if (json || isLinked)
      linkDiagrams(json ? (JSON.parse(json) as SharedNodes) : { pages: [], diagrams: [], nodes: [] });
    isLinked = !!json;
  };
  document.addEventListener('merfolk-refresh', link);
  link();
}
