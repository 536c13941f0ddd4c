import { withCommas } from '../../text/count';
import { button, html } from './dom';

/** For each list, what makes it show at least so many items. */
const growers = new WeakMap<Element, (count: number) => void>();

export const FOCUSABLE = 'button, a[href]';

/** A list that shows `pageSize` items at first, and as many again each time that the reader asks. */
export function pagedList<Item>(
  items: readonly Item[],
  pageSize: number,
  render: (item: Item, index: number) => (Node | string)[],
): HTMLElement {
  const list = html('ul');
  const grow = (count: number): void => {
    for (let at = list.childElementCount; at < Math.min(count, items.length); at++)
      list.append(html('li', {}, ...render(items[at], at)));
    const left = items.length - list.childElementCount;
    more.textContent = `Show more (${withCommas(left)})`;
    if (left === 0) more.remove();
  };
  // The keyboard goes on from the first new item.
  const more = button({ class: 'more' }, () => {
    const shown = list.childElementCount;
    grow(shown + pageSize);
    const first = list.children[shown] as HTMLElement;
    (first.querySelector<HTMLElement>(FOCUSABLE) ?? Object.assign(first, { tabIndex: -1 })).focus();
  });
  const whole = html('div', {}, list, more);
  growers.set(list, grow);
  grow(pageSize);
  return whole;
}

/** Gives what makes the lists of a `parent` that is filled anew as long as they are now. They pair up by their headings. */
export function keepPages(parent: Element): () => void {
  const lists = (): (readonly [string | undefined, Element])[] =>
    Array.from(
      parent.querySelectorAll('ul'),
      (list) => [list.closest('section')?.firstChild?.textContent ?? undefined, list] as const,
    );
  const lengths = new Map(lists().map(([title, list]) => [title, list.childElementCount]));
  return () => lists().forEach(([title, list]) => growers.get(list)?.(lengths.get(title) ?? 0));
}
