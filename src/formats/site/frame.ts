import { escapeHtml } from '../../text/escape';
import type { Shade } from '../html/diagram-tag';
import type { PageContent, PageShell } from '../html/page';
import { linkTo, OWN_FOLDER } from './addresses';
import type { Navigation } from './navigation';
import { atAnyDepth, NOT_FOUND } from './not-found';
import type { SitePage } from './site-page';

// Not every browser takes a file on disk to be 'self'.
const OWN = "'self' file:";

/** What all the pages of a site share. */
export interface SiteFrame {
  navigation: Navigation;
  /** Of a page that names no language. */
  lang: string;
  shade?: Shade;
}

/** A page with its side bar. The scripts are no modules, which a browser does not load from disk. */
export function framed(
  page: SitePage,
  { navigation, lang, shade }: SiteFrame,
  hasViewer = page.diagrams.length > 0,
): { content: PageContent; shell: PageShell } {
  const { home } = navigation;
  const own = (name: string): string => linkTo(`${OWN_FOLDER}/${name}`, page.address);
  const content = page.content();
  // A served page is at several paths, so its script cannot tell its address from the browser's.
  const scripts = [
    `<script defer src="${own('site.js')}" data-page="${escapeHtml(page.address)}"></script>`,
    ...(hasViewer ? [`<script defer src="${own('viewer.js')}"></script>`] : []),
  ];
  const lead = `<aside>
<a class="home" href="${linkTo(home.address, page.address)}">${escapeHtml(home.title)}</a>
<label class="menu">Pages<input type="checkbox"></label>
<div role="search" hidden><input type="search" placeholder="Search pages and nodes" aria-label="Search pages and nodes" autocomplete="off"><p role="status"></p><ol></ol></div>
<nav aria-label="Pages">${navigation.tree(page)}</nav>
</aside>\n`;
  const shell = {
    policy: `script-src ${OWN}`,
    styles: {
      policy: `img-src * ${OWN} data:; media-src * ${OWN}; style-src ${OWN} 'unsafe-inline'`,
      tag: `<link rel="stylesheet" href="${own('site.css')}">`,
    },
    lead,
    tail: scripts.join('\n'),
  };
  return {
    content: {
      ...content,
      lang: content.lang ?? lang,
      shade: shade ?? content.shade,
      title: page === home ? page.title : `${navigation.uniqueTitle(page)} · ${home.title}`,
      main: [...content.main, navigation.footer(page)],
    },
    shell: page.address === NOT_FOUND ? atAnyDepth(shell, OWN) : shell,
  };
}
