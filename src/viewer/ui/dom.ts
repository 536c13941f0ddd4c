// All of the viewer's markup is made here, node by node, so that a diagram's text can only ever be text.
type Child = Node | string | undefined | false;

function filled<Made extends Element>(
  element: Made,
  attributes: Record<string, string>,
  children: Child[],
): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child) element.append(child);
  return element;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => filled(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Record<string, string> = {}, ...children: Child[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const fill = (parent: Element, children: Child[]): void => {
  parent.replaceChildren();
  filled(parent, {}, children);
};

export function button(
  attributes: Record<string, string>,
  action: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.onclick = action;
  return element;
}

/** Text of the user's, kept apart from what is around it when it runs right to left. */
export const isolated = (text: string): HTMLElement => html('bdi', {}, text);

/** Scrolls the page as little as shows all of it. */
export function bringIntoWindow(element: Element): void {
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  element.scrollIntoView({ block: 'nearest', behavior: isCalm ? 'auto' : 'smooth' });
}
