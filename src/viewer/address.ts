// An address names a node or a flow path as #node=ID or #flow=NAME, and may add &diagram= to say whose.

export interface Picked {
  node?: string;
  flow?: string;
}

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
const keysOf = (element: Element): string[] =>
  [element.id, String(diagramsAround(element).indexOf(element) + 1)].filter(Boolean);

/** What the page's address asks of this diagram, if anything. */
export function readAddress(element: Element): Picked | undefined {
  const asked = new URLSearchParams(location.hash.slice(1));
  const [node, flow, diagram] = ['node', 'flow', 'diagram'].map((key) => asked.get(key) ?? undefined);
  if (node === undefined && flow === undefined) return undefined;
  return diagram === undefined || keysOf(element).includes(diagram) ? { node, flow } : undefined;
}

/** With its `#`. */
export function addressOf({ node, flow }: Picked, diagram?: string): string {
  const asked = new URLSearchParams(node === undefined ? { flow: flow ?? '' } : { node });
  if (diagram !== undefined) asked.set('diagram', diagram);
  return `#${asked}`;
}

export function writeAddress(element: Element, picked: Picked): string {
  const diagram = diagramsAround(element).length > 1 ? keysOf(element)[0] : undefined;
  return new URL(addressOf(picked, diagram), location.href).href;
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
