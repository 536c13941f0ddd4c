// An address says where the reader is, as in #flow=Checkout&step=3, and may add &diagram= to say in whose picture.

export interface Picked {
  node?: string;
  flow?: string;
}

const WORDS = [
  'node',
  'flow',
  'step',
  'from',
  'to',
  'line',
  'trace',
  'cycle',
  'change',
  'version',
  'floor',
  'view',
] as const;
const LISTS = ['open', 'shut', 'hide'] as const;

/** See docs/viewer.md for each word. */
export type Place = { [Word in (typeof WORDS)[number]]?: string } & {
  [Word in (typeof LISTS)[number]]?: string[];
};

/** Another diagram that shows a node. */
export interface DiagramLink {
  href: string;
  title: string;
  /** The page that it is on. */
  page?: string;
}

export type LinksOf = (node: string) => readonly DiagramLink[];

const diagramsAround = (element: Element): Element[] => [
  ...(element.getRootNode() as ParentNode).querySelectorAll(element.localName),
];

/** Its id, or else its place among the page's diagrams, from 1. */
export const keysOf = (element: Element): string[] =>
  [element.id, String(diagramsAround(element).indexOf(element) + 1)].filter(Boolean);

/** What the page's address asks of this diagram, if anything. */
export function readAddress(element: Element): Place | undefined {
  const asked = new URLSearchParams(location.hash.slice(1));
  const place: Place = {};
  for (const word of WORDS) place[word] = asked.get(word) ?? undefined;
  for (const word of LISTS) place[word] = asked.getAll(word);
  const diagram = asked.get('diagram');
  return addressOf(place) && (diagram === null || keysOf(element).includes(diagram)) ? place : undefined;
}

/** With its `#`, or empty for the first view. */
export function addressOf(place: Place, diagram?: string): string {
  const asked = new URLSearchParams();
  for (const word of [...WORDS, ...LISTS])
    for (const value of [place[word] ?? []].flat()) asked.append(word, value);
  if (!String(asked)) return '';
  if (diagram !== undefined) asked.set('diagram', diagram);
  return `#${asked}`;
}

export function writeAddress(element: Element, place: Place): string {
  const diagram = diagramsAround(element).length > 1 ? keysOf(element)[0] : undefined;
  return location.href.split('#')[0] + addressOf(place, diagram);
}

/** Where there is no clipboard, it goes into the address bar. Says which of them has it. */
export async function copyAddress(address: string): Promise<'clipboard' | 'bar'> {
  try {
    await navigator.clipboard.writeText(address);
    return 'clipboard';
  } catch {
    history.replaceState(history.state, '', address);
    return 'bar';
  }
}

let lastScroll: string | undefined;

/** Of the diagrams that answer to one address, only the first is scrolled to. Says whether this is the one. */
export function scrollToAddressed(element: Element): boolean {
  if (lastScroll === location.href) return false;
  element.scrollIntoView({ block: 'nearest' });
  lastScroll = location.href;
  return true;
}

/** Before a link is followed, so that Back returns to the address `from`. */
export function leave(from: string, event: MouseEvent): void {
  // These open another tab or window.
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  history.replaceState(history.state, '', from);
  lastScroll = undefined;
  if (!document.fullscreenElement) return;
  // A diagram that fills the screen would hide another of its page.
  const { href } = event.currentTarget as HTMLAnchorElement;
  event.preventDefault();
  void document.exitFullscreen().then(() => requestAnimationFrame(() => location.assign(href)));
}
