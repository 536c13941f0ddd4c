export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

/** Strings among the children become text, never markup. */
export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
}

export interface Tab {
  label: string;
  isCurrent?: boolean;
  choose: () => void;
  rename?: () => void;
  close?: () => void;
}

function tabElement({ label, isCurrent, choose, rename, close }: Tab): HTMLElement {
  const ariaCurrent = isCurrent ? 'true' : null;
  const tab = create('span', { className: 'tab' }, create('button', { onclick: choose, ariaCurrent }, label));
  if (rename)
    tab.append(
      create('button', { className: 'pen', title: 'Change the name of this file', onclick: rename }),
    );
  if (close)
    tab.append(create('button', { className: 'close', ariaLabel: `Close ${label}`, onclick: close }, '×'));
  return tab;
}

export function showTabs(bar: HTMLElement, tabs: Tab[]): void {
  const hadFocus = bar.contains(document.activeElement);
  bar.replaceChildren(...tabs.map(tabElement));
  const current = bar.querySelector<HTMLElement>('[aria-current]');
  current?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  if (hadFocus) current?.focus();
}

const NOTICE_MILLISECONDS = 8000;
let noticeTimer: number | undefined;

export function notify(message: string): void {
  const notice = byId('notice');
  notice.textContent = message;
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => (notice.hidden = true), NOTICE_MILLISECONDS);
}

/** What must not be missed: it stays until it is closed. */
export function warn(message: string): void {
  const close = create('button', { ariaLabel: 'Close this message', onclick: () => row.remove() }, '×');
  const row = create('p', { className: 'alert' }, create('span', {}, message), close);
  byId('alerts').append(row);
}
