// Keeps a page of `merfolk serve` in step with its file.
import { keepDetails, noteDetails, renewMedia } from './live-state';

const TAG = 'merfolk-diagram';

// A heading may have the same id.
const PROBLEMS = 'body > #problems';
const SIDE_BAR = ['body > aside > .home', 'body > aside > nav'];

const holders = (parent: Element): Element[] =>
  [...parent.children].filter((child) => child.matches(TAG) || child.querySelector(TAG));

/** Old elements by the new ones that they become. When diagrams came or went, only unchanged ones pair up. */
function pairUp(olds: Element[], news: Element[]): Map<Node, Element> {
  if (olds.length === news.length) {
    return new Map(
      news.flatMap((fresh, at) => (fresh.tagName === olds[at].tagName ? [[fresh, olds[at]]] : [])),
    );
  }
  // The picture tells diagrams apart; the graph holds its place in the file too.
  const look = (holder: Element): string =>
    `${holder.tagName} ${holder.querySelector(`${TAG} img`)?.getAttribute('src')}`;
  const looks = olds.map(look);
  const pairs = new Map<Node, Element>();
  let from = 0;
  for (const fresh of news) {
    const at = looks.indexOf(look(fresh), from);
    if (at < 0) continue;
    pairs.set(fresh, olds[at]);
    from = at + 1;
  }
  return pairs;
}

/** Makes `old` like `fresh` without moving a diagram, which would lose its camera. */
function patch(old: Element, fresh: Element): void {
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const pairs = pairUp(holders(old), holders(fresh));
  const kept = new Set<Node>(pairs.values());
  for (const child of [...old.childNodes]) if (!kept.has(child)) child.remove();
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    const pair = pairs.get(child);
    if (pair) {
      patch(pair, child as Element);
      next = pair.nextSibling;
    } else old.insertBefore(child, next);
  }
}

const part = (page: Document, selector: string): HTMLElement => page.querySelector(selector) as HTMLElement;

let latest = 0;

async function refresh(): Promise<void> {
  const request = ++latest;
  const response = await fetch(location.pathname);
  const text = await response.text();
  if (request !== latest) return;
  const page = new DOMParser().parseFromString(text, 'text/html');
  const movedIn = (each: Document): string | undefined =>
    each.querySelector<HTMLElement>(PROBLEMS)?.dataset.movedTo;
  const renamed = response.redirected ? response.url : !movedIn(document) && movedIn(page);
  // Unlike a visit, a reload keeps the scroll position.
  if (renamed) history.replaceState(history.state, '', renamed + location.hash);
  const looks = ({ documentElement: { dataset, lang } }: Document): string => `${dataset.theme} ${lang}`;
  if (renamed || !page.querySelector(PROBLEMS) || looks(page) !== looks(document)) return location.reload();
  // A drawn diagram hides its still picture, and parsing that would hold up the new frame.
  for (const image of page.querySelectorAll(`${TAG} img`)) image.setAttribute('loading', 'lazy');
  keepDetails(page);
  renewMedia(page, JSON.parse(part(page, PROBLEMS).dataset.changes ?? '{}') as Record<string, number>);
  document.title = page.title;
  patch(part(document, 'main'), part(page, 'main'));
  for (const selector of [PROBLEMS, ...SIDE_BAR]) {
    const fresh = page.querySelector(selector);
    const old = document.querySelector(selector);
    const scrollTop = old?.scrollTop;
    if (fresh) old?.replaceWith(fresh);
    if (fresh && scrollTop) fresh.scrollTop = scrollTop;
  }
  document.dispatchEvent(new Event('merfolk-refresh'));
}

const showOffline = (isOffline: boolean): void =>
  void (part(document, 'body > #offline').hidden = !isOffline);

let events: EventSource | undefined;

/** A browser holds six connections to a server, so only a tab that is seen takes one. */
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource('/-/events');
  events.onerror = () => showOffline(true);
  events.onmessage = ({ data }: MessageEvent<string>) => {
    showOffline(false);
    if (data !== part(document, PROBLEMS).dataset.version) refresh().catch(() => showOffline(true));
  };
}

noteDetails(document);
document.addEventListener('visibilitychange', listen);
listen();
