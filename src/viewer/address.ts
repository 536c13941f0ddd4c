// An address names a node or a flow path as #node=ID or #flow=NAME, and may add &diagram= to say whose.

export interface Picked {
  node?: string;
  flow?: string;
}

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

export function writeAddress(element: Element, { node, flow }: Picked): string {
  const asked = new URLSearchParams(node === undefined ? { flow: flow ?? '' } : { node });
  if (diagramsAround(element).length > 1) asked.set('diagram', keysOf(element)[0]);
  return new URL(`#${asked}`, location.href).href;
}

let lastScroll: string | undefined;

/** Of the diagrams that answer to one address, only the first is scrolled to. */
export function scrollToAddressed(element: Element): void {
  if (lastScroll !== location.href) element.scrollIntoView({ block: 'nearest' });
  lastScroll = location.href;
}
