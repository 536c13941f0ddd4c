// A host serves 404.html at whatever address was asked for, so the page must first find the top of its site.
import { finderScript } from '../../generated/finder-script';
import { finderScriptHash } from '../../generated/finder-script-hash';
import { escapeHtml } from '../../text/escape';
import type { PageShell } from '../html/page';
import { linkTo } from './addresses';
import type { SitePage } from './site-page';
import { SITE_STYLE } from './style';

export const NOT_FOUND = '404.html';

/** For docs that have no `404.md`. It may stand in for a page at another `address`. */
export function notFoundPage(home: SitePage, address = NOT_FOUND): SitePage {
  const title = 'Page not found';
  const link = `<a href="${linkTo(home.address, address)}">${escapeHtml(home.title)}</a>`;
  const main = [
    `<h1>${title}</h1>\n<p>There is no page at this address. Search for it, or start at ${link}.</p>\n`,
  ];
  return { address, title, sections: [], anchors: new Set(), diagrams: [], content: () => ({ title, main }) };
}

/** With its styles inside it, and its scripts held back until their addresses mean something. */
export const atAnyDepth = (
  { policy, styles, tail, ...shell }: Required<Omit<PageShell, 'base'>>,
  own: string,
): PageShell => ({
  ...shell,
  policy: `${policy} '${finderScriptHash}'`,
  base: own,
  styles: { ...styles, tag: `<style>${SITE_STYLE}</style>` },
  tail: `<template>${tail}</template>\n<script>${finderScript}</script>`,
});
