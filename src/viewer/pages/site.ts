// A site's own script: the links between its diagrams, and the search box of its side bar.
import type { SharedNodes } from '../../formats/html/shared-nodes';
import { linkTo } from '../../formats/site/addresses';
import type { SearchIndex } from '../../formats/site/search-index';
import { counted } from '../../text/count';
import { html } from '../ui/dom';
import { linkDiagrams } from './shared-links';
import { search, type Found, type Target } from './site-search';

const MOST_SHOWN = 50;

const { src: ownAddress, dataset } = document.currentScript as HTMLScriptElement;
const box = document.querySelector('body > aside [role=search]') as HTMLElement;
const [input, status, list] = [...box.children] as [HTMLInputElement, HTMLElement, HTMLElement];
let index: SearchIndex | undefined;

const hrefOf = (address: string): string => linkTo(address, dataset.page as string);

const link = ({ page, fragment }: Target, ...children: (HTMLElement | false)[]): HTMLElement =>
  html(
    'a',
    { href: (page.address === dataset.page && fragment ? '' : hrefOf(page.address)) + fragment },
    ...children,
  );

/** It is filled when it opens, as each of many hits may have hundreds. */
function folded(targets: Target[]): HTMLElement {
  const summary = html('summary', {}, `and ${counted(targets.length, 'more diagram')}`);
  const details = html('details', {}, summary);
  const row = (target: Target): HTMLElement => html('li', {}, link(target, html('small', {}, target.label)));
  summary.addEventListener('click', () => details.append(html('ul', {}, ...targets.map(row))), {
    once: true,
  });
  return details;
}

function item({ name, reason, targets, isNode }: Found): HTMLElement {
  // A node that is on this page is shown there.
  const first = targets.find(({ page }) => page.address === dataset.page) ?? targets[0];
  const texts = [
    html('b', {}, name),
    !!reason && html('small', { class: 'reason' }, reason),
    html('small', {}, isNode ? `Node in ${first.label}` : first.label),
  ];
  const others = targets.filter((target) => target !== first);
  return html('li', {}, link(first, ...texts), others.length > 0 && folded(others));
}

function show(): void {
  const found = index ? search(index, input.value) : [];
  const count =
    found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${found.length}` : `${found.length} found`;
  status.textContent = input.value.trim() === '' ? '' : index ? count : 'Searching…';
  list.replaceChildren(...found.slice(0, MOST_SHOWN).map(item));
}

/** Under `merfolk serve` it is loaded again after each change, and the answers must come in that order. */
function load<Data>(name: string, take: (data: Data) => void, fail?: () => void): void {
  const script: HTMLScriptElement & { data?: Data } = document.createElement('script');
  Object.assign(script, { src: new URL(name, ownAddress).href, async: false });
  script.onload = () => {
    script.remove();
    take(script.data as Data);
  };
  script.onerror = fail ?? null;
  document.head.append(script);
}

function loadIndex(): void {
  const take = (data: SearchIndex): void => {
    index = data;
    if (!list.contains(document.activeElement)) show();
  };
  load('search.js', take, () => (status.textContent = 'The search index could not be loaded'));
}

function loadLinks(): void {
  if (document.querySelector('merfolk-diagram'))
    load('shared.js', (shared: SharedNodes) => linkDiagrams(shared, dataset.page, hrefOf));
}

loadLinks();
document.addEventListener('merfolk-refresh', loadLinks);
box.hidden = false;
input.addEventListener('input', show);
input.addEventListener('focus', () => index ?? loadIndex());
document.addEventListener('merfolk-refresh', () => index && loadIndex());
box.addEventListener('keydown', (event) => {
  const stops = [input, ...list.querySelectorAll<HTMLElement>(':scope > li > a, summary, [open] a')];
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  if (event.key === 'Enter' && event.target === input) stops.at(1)?.click();
  if (step === 0) return;
  event.preventDefault();
  stops[stops.indexOf(event.target as HTMLInputElement) + step]?.focus();
});
document.addEventListener('keydown', (event) => {
  // The viewer has a search of its own.
  if (event.key !== '/' || event.target !== document.body) return;
  event.preventDefault();
  input.focus();
});

const aside = box.parentElement as HTMLElement;
aside.addEventListener('click', ({ target }) => {
  // On a phone the lists lie over the page, and would hide the place that a link leads to.
  if (!(target as Element).closest('a') || getComputedStyle(aside).position !== 'sticky') return;
  (aside.querySelector('.menu input') as HTMLInputElement).checked = false;
  input.value = '';
  show();
});

const side = box.nextElementSibling as HTMLElement;
const current = side.querySelector<HTMLElement>('[aria-current]');
if (current && current.offsetTop > side.clientHeight * 0.8)
  side.scrollTop = current.offsetTop - side.clientHeight / 2;
