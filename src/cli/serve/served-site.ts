import { statSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { extname, posix } from 'node:path';
import type { PageContent, PageShell } from '../../formats/html/page';
import { indexOf, linkTo, OWN_FOLDER } from '../../formats/site/addresses';
import { framed } from '../../formats/site/frame';
import { notFoundPage } from '../../formats/site/not-found';
import type { SitePage } from '../../formats/site/site-page';
import type { Settings } from '../input/settings';
import { MEDIA_TYPES } from '../site/media-types';
import type { Site } from '../site/site';
import { goneTrouble, type Trouble } from './live-page';
import { contentOf, type Page } from './page';
import { successorOf } from './renames';
import { send } from './server';

export interface Answer {
  content: PageContent;
  shell?: PageShell;
  trouble?: Trouble;
  status?: number;
  /** For a folder's list of pages: where the index went that it stands in for. */
  movedTo?: string;
}

const TYPES = new Map([
  ...MEDIA_TYPES,
  ...Object.entries({
    '.pdf': 'application/pdf',
    '.txt': 'text/plain',
    '.html': 'text/html',
    '.css': 'text/css',
  }),
]);
/** An SVG or a web page that is opened by itself could run a script beside the pages. */
const POLICIES = new Map(Object.entries({ '.svg': 'sandbox', '.html': 'sandbox allow-same-origin' }));

/** The address in a site that a request's path names. */
const addressAt = (path: string): string => (path.endsWith('/') ? indexOf(path.slice(1, -1)) : path.slice(1));

/** A site as `serve` shows it, which remembers the pages and images that it had before. */
export class ServedSite {
  readonly site: Site;
  /** When each copied file that has changed last did, by its path in a URL. */
  readonly changes: Record<string, number> = {};
  private readonly pages: ReadonlyMap<string, Page>;
  private readonly stamps = new Map<string, number>();
  /** The pages that came or went when any last did, since a rename may be seen as two steps. */
  private lastMoved?: Page[];

  /** `pages` are by the paths of their files. */
  constructor(site: Site, pages: ReadonlyMap<string, Page>) {
    this.site = site;
    this.pages = pages;
  }

  update(present: readonly Page[], settings: Settings): void {
    const { site } = this;
    site.update(
      present.flatMap(({ input, document, dependencies }) =>
        document ? { input, document, dependencies } : [],
      ),
      settings,
    );
    this.followRenames();
    for (const [address, file] of site.copies) {
      const stamp = statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0;
      if ((this.stamps.get(address) ?? stamp) !== stamp) this.changes[`/${linkTo(address, '')}`] = stamp;
      this.stamps.set(address, stamp);
    }
  }

  /** A page is at its address in the site, and at its file's path. */
  pageAt(path: string): Answer | undefined {
    const { site } = this;
    const frame = (shown: SitePage): Answer => framed(shown, site, true);
    const address = addressAt(path);
    const [page, current] = [this.fileAt(path), this.currentAt(address)];
    if (page?.successor) return undefined;
    if (page?.shown)
      return { ...frame(page.shown), trouble: page.isGone ? goneTrouble(page.input.file) : page.trouble };
    if (page) return { content: contentOf(page), trouble: page.trouble };
    const moved = [...this.pages.values()].find(({ shown }) => shown?.address === address)?.successor?.shown;
    if (current) return { ...frame(current), movedTo: moved && linkTo(moved.address, address) };
    if (!address.endsWith('.html') || site.copies.has(address)) return undefined;
    // It follows the files too, and so becomes the page once there is one.
    return { ...frame(notFoundPage(site.navigation.home, address)), status: 404 };
  }

  /** Serves a file that is no page, or sends the browser on to a page. */
  sendOther(path: string, response: ServerResponse): boolean {
    const address = addressAt(path);
    const renamed = this.fileAt(path)?.successor?.shown;
    // A folder's page needs the last slash, as its links are relative.
    const folder = this.currentAt(addressAt(`${path}/`)) && `./${encodeURIComponent(posix.basename(path))}/`;
    const location = renamed ? linkTo(renamed.address, address) : folder;
    if (location) return !!response.writeHead(302, { location }).end();
    const bytes = this.site.assets().get(address);
    if (!bytes) return false;
    const extension = extname(address).toLowerCase();
    const isOwnScript = address.startsWith(`${OWN_FOLDER}/`) && extension === '.js';
    if (POLICIES.has(extension))
      response.setHeader('content-security-policy', POLICIES.get(extension) as string);
    return send(
      response,
      isOwnScript ? 'text/javascript' : (TYPES.get(extension) ?? 'application/octet-stream'),
      bytes(),
    );
  }

  private currentAt(address: string): SitePage | undefined {
    return [...this.site.navigation.pages, this.site.notFound].find((page) => page.address === address);
  }

  /** The file of the page that is at a path now, or else of the one that was. */
  private fileAt(path: string): Page | undefined {
    const address = addressAt(path);
    const current = this.currentAt(address);
    const isThere = ({ shown }: Page): boolean => (current ? shown === current : shown?.address === address);
    return this.pages.get(path) ?? [...this.pages.values()].findLast(isThere);
  }

  /** Brings each page up to date with the site, and gives those that came or went. */
  private takeMoved(): Page[] {
    const moved: Page[] = [];
    for (const page of this.pages.values()) {
      const shown = this.site.pageOf(page.input.file);
      const wasThere = !!page.shown && !page.isGone;
      if (!!shown !== wasThere) moved.push(page);
      page.isGone = !shown;
      if (shown) Object.assign(page, { shown, successor: undefined });
    }
    return moved;
  }

  private followRenames(): void {
    const moved = this.takeMoved();
    // Those that were there from the start are no newcomers.
    if (!this.lastMoved) this.lastMoved = [];
    else if (moved.length > 0) {
      const recent = [...new Set([...this.lastMoved, ...moved])];
      const newcomers = recent.filter(({ isGone }) => !isGone);
      for (const page of recent) if (page.isGone) page.successor ??= successorOf(page, newcomers);
      this.lastMoved = moved;
    }
  }
}
