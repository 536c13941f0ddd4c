import { toHex } from '../model/color';
import type { GraphVisual } from '../model/types';
import { wayColors } from '../scene/focus';
import { ownShade, themeInShade, type Shade } from '../scene/theme';
import type { Theme } from '../scene/types';

const MARKERS = ['data-theme', 'data-bs-theme', 'data-color-mode'];
const systemQuery = (): MediaQueryList => matchMedia('(prefers-color-scheme: dark)');
const asMode = (word: string | null): Shade | undefined =>
  word === 'dark' || word === 'light' ? word : undefined;

/** The element and all around it, the nearest first, also across shadow roots. */
function lineage(element: Element): Element[] {
  const elements: Element[] = [];
  for (
    let at: Element | undefined = element;
    at;
    at = at.parentElement ?? (at.getRootNode() as Partial<ShadowRoot>).host
  )
    elements.push(at);
  return elements;
}

function pageMode(element: Element): Shade | undefined {
  for (const around of lineage(element)) {
    const mode = [...MARKERS.map((name) => around.getAttribute(name)), ...around.classList]
      .map(asMode)
      .find(Boolean);
    if (mode) return mode;
  }
  const schemes = getComputedStyle(element).colorScheme.split(' ').map(asMode).filter(Boolean);
  return schemes.length === 1 ? schemes[0] : undefined;
}

/** The element's `theme`, or else the page's, the diagram's or the system's; then the graph's own colours; then the page's custom properties. */
export function themeFor(element: Element, visual?: GraphVisual): Theme {
  const style = getComputedStyle(element);
  const custom = (name: string): string | undefined =>
    toHex(style.getPropertyValue(`--merfolk-${name}`).trim());
  const mode =
    asMode(element.getAttribute('theme')) ??
    pageMode(element) ??
    (visual && ownShade(visual)) ??
    (systemQuery().matches ? 'dark' : 'light');
  const theme = themeInShade(
    {
      theme: mode,
      own: visual?.own,
      background: custom('background') ?? visual?.background,
      text: custom('text') ?? visual?.text,
    },
    mode,
  );
  return { ...theme, accent: custom('accent') ?? theme.accent };
}

/** Calls `changed` whenever the theme may have, until `signal` aborts. */
export function watchTheme(element: Element, changed: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(changed);
  for (const around of lineage(element))
    observer.observe(around, { attributeFilter: [...MARKERS, 'class', 'style'] });
  systemQuery().addEventListener('change', changed, { signal });
  signal.addEventListener('abort', () => observer.disconnect(), { once: true });
}

export function applyTheme(frame: HTMLElement, theme: Theme): void {
  const { dark, background, text, quietText: quiet, accent } = theme;
  const { incoming } = wayColors(theme);
  for (const [name, color] of Object.entries({ background, text, quiet, accent, incoming }))
    frame.style.setProperty(`--${name}`, color);
  frame.style.colorScheme = dark ? 'dark' : 'light';
  frame.classList.toggle('dark', dark);
}
