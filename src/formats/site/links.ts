import { quote } from '../../../grammar/diagnostic';
import { isSafeLink } from '../../model/link';
import { messageOf } from '../../model/message-of';
import { folderOf, follow, linkTo } from './addresses';
import { PAGE_EXTENSION, type PageFinder, type Place } from './page-finder';
import type { ProseHost } from './prose/host';

/** A link to a place in a page. Whether there is one is known only when all pages are made. */
export interface AnchorLink {
  address: string;
  anchor: string;
  line?: number;
}

/** A path starts at the page's folder, or with `/` at the top. */
export interface LinkHost {
  /** Takes the first of these files that there is into the site and returns its address, or throws why not. */
  copy(paths: string[]): string;
  /** Whether the docs hold a web page of their own at an address. */
  isHandWritten(address: string): boolean;
  /** Where a link to what the site lacks should lead, if anywhere. */
  elsewhere(path: string, line?: number): string | undefined;
  onAnchor(link: AnchorLink): void;
  note(message: string, line?: number): void;
  warn(message: string, line?: number): void;
}

export const isElsewhere = (link: string): boolean => /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(link);
const HARMLESS = /^(?:tel:|ftp:|data:image\/)/i;

export function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The addresses that a path may mean, the likeliest first. */
function readings(path: string, { source }: Place): string[] {
  // From the top, perhaps with the folder that another generator served the docs under, as in `/docs/intro`.
  if (path.startsWith('/')) return [follow('', path), follow('', path.replace(/^\/[^/]+(?=\/.)/, ''))];
  // MkDocs and others serve each page as a folder.
  const asFolder = PAGE_EXTENSION.test(path) ? [] : [follow(source.replace(PAGE_EXTENSION, ''), path)];
  return [follow(folderOf(source), path), ...asFolder];
}

const firstFound = (finder: PageFinder, paths: string[]): string | undefined =>
  paths.map((each) => finder.find(each)).find(Boolean);

/** `drafts` are the pages that were left out. */
export function linkMender(
  page: Place,
  pages: PageFinder,
  drafts: PageFinder,
  host: LinkHost,
): ProseHost['mend'] {
  const addressOf = (path: string, line?: number): string => {
    const found = firstFound(pages, readings(path, page));
    // What MkDocs leaves as it is, such as an <img>, starts one folder deeper.
    if (!found) return host.copy([path, path.replace(/^\.\.\//, '')]);
    if (pages.isListing(found)) return host.isHandWritten(found) ? host.copy([`/${found}`]) : found;
    if (/\.html$/i.test(path) && host.isHandWritten(found))
      host.note(`${found} is left out, since a page has its address. Rename one of them`, line);
    return found;
  };
  return (written, line, isShown) => {
    const link = written.trim();
    const [, rawPath, query, fragment = ''] = /^([^?#]*)([^#]*)(#[^]*)?/.exec(link) as RegExpExecArray;
    const path = decoded(rawPath).replaceAll('\\', '/');
    const isSafe = link === '' || isSafeLink(link) || HARMLESS.test(link);
    try {
      if (!isSafe) throw new Error('Its kind of address is not safe');
      if (isElsewhere(link)) return link;
      const address = path === '' ? page.address : addressOf(path, line);
      if (fragment && !isShown) host.onAnchor({ address, anchor: decoded(fragment.slice(1)), line });
      return path === '' ? link : linkTo(address, page.address) + fragment;
    } catch (error) {
      if (isSafe && firstFound(drafts, readings(path, page))) {
        host.note(`${quote(decoded(link))} leads to a draft, so it shows as text`, line);
        return undefined;
      }
      const outside = isSafe && !isShown ? host.elsewhere(path, line) : undefined;
      if (outside) return outside + query + fragment;
      host.warn(`${quote(decoded(link))} leads nowhere in the site. ${messageOf(error)}`, line);
      return undefined;
    }
  };
}
