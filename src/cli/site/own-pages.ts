// How to know a page that any release wrote, from the page alone.
import { linkTo, OWN_FOLDER } from '../../formats/site/addresses';
import { NOT_FOUND } from '../../formats/site/not-found';
import { escapeHtml } from '../../text/escape';

const HEAD =
  /^<!doctype html>\s+<html[^>]*>\s+<head>\s+<meta charset="utf-8">\s+<meta http-equiv="Content-Security-Policy" content="default-src 'none'; [^"]*form-action 'none'; script-src ('sha256-)?/;

/** Whether it was written for this address of a site. A copy that someone made of one names another. */
export function isSitePage(html: string, address: string): boolean {
  const [, marked] =
    /<a href="([^"]*)" aria-current="page">/.exec(html) ?? /<a class="home" href="([^"]*)"/.exec(html) ?? [];
  const script = `<script defer src="${linkTo(`${OWN_FOLDER}/site.js`, address)}"`;
  // A SUMMARY.md, and a folder whose pages it lists elsewhere, have no row in the side bar to be marked.
  if (address !== NOT_FOUND && html.includes(`${script} data-page="${escapeHtml(address)}"`)) return true;
  return marked === escapeHtml(linkTo(address, address)) && html.includes(script);
}

/** A site's, or one that `build` wrote to stand alone. */
export const isOwnPage = (html: string, address: string): boolean =>
  isSitePage(html, address) || HEAD.exec(html)?.[1] !== undefined;
