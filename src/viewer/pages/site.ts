// The search box of a site's side bar. The index is fetched when the reader comes to the box.
import { linkTo } from '../../formats/site/addresses';
import type { SearchPage } from '../../formats/site/search-index';
import { html } from '../ui/dom';
import { search, type Found } from './site-search';

const MOST_SHOWN = 50;

const ownAddress = (document.currentScript as HTMLScriptElement).src;
const box = document.querySelector('body > aside [role=search]') as HTMLElement;
const [input, status, list] = [...box.children] as [HTMLInputElement, HTMLElement, HTMLElement];
let pages: SearchPage[] | undefined;

function item({ page, fragment, name, detail }: Found): HTMLElement {
  const { href } = new URL(`../${linkTo(page.address, '')}${fragment}`, ownAddress);
  return html('li', {}, html('a', { href }, html('b', {}, name), html('small', {}, detail)));
}

function show(): void {
  const found = search(pages ?? [], input.value);
  const count =
    found.length > MOST_SHOWN ? `The first ${MOST_SHOWN} of ${found.length}` : `${found.length} found`;
  status.textContent = input.value.trim() === '' ? '' : pages ? count : 'Searching…';
  list.replaceChildren(...found.slice(0, MOST_SHOWN).map(item));
}

/** Under `merfolk serve` it is loaded again after each change. */
function loadIndex(): void {
  const script: HTMLScriptElement & { pages?: SearchPage[] } = document.createElement('script');
  script.src = new URL('search.js', ownAddress).href;
  script.onload = () => {
    pages = script.pages;
    script.remove();
    if (!list.contains(document.activeElement)) show();
  };
  script.onerror = () => (status.textContent = 'The search index could not be loaded');
  document.head.append(script);
}

box.hidden = false;
input.addEventListener('input', show);
input.addEventListener('focus', () => pages ?? loadIndex());
document.addEventListener('merfolk-refresh', () => pages && loadIndex());
box.addEventListener('keydown', (event) => {
  const stops = [input, ...list.querySelectorAll('a')];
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

const side = box.parentElement as HTMLElement;
const current = side.querySelector<HTMLElement>('[aria-current]');
if (current && current.offsetTop > side.clientHeight * 0.8)
  side.scrollTop = current.offsetTop - side.clientHeight / 2;
