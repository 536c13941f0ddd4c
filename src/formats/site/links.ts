import { quote } from '../../../grammar/diagnostic';
import { isSafeLink } from '../../model/link';
import { messageOf } from '../../model/message-of';
import { folderOf, follow, foldersAround, indexOf, linkTo } from './addresses';

/** A page's path among the inputs, and its address. */
export interface Place {
  source: string;
  address: string;
}

/** Gives what a link or an image should say in the site, or nothing if it leads nowhere. `line` counts from 1. */
export type Mend = (written: string, line?: number) => string | undefined;

export interface LinkHost {
  /** Takes a file into the site and returns its address, or throws why not. A path from the top starts with `/`. */
  copy(path: string): string;
  warn(message: string, line?: number): void;
}

const PAGE_EXTENSION = /\.(?:md|markdown|mdx|html?)$/i;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const HARMLESS = /^(?:tel:|ftp:|data:image\/)/i;

function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Finds pages by each name that authors use for them: with or without an extension, or by their folder. */
export class PageFinder {
  private readonly exact = new Map<string, string>();
  /** In lower case and composed, as the disks of Windows and macOS compare names. */
  private readonly loose = new Map<string, string>();

  constructor(places: readonly Place[]) {
    const add = (name: string, address: string): void => {
      const key = name.normalize().toLowerCase();
      if (!this.loose.has(key)) this.loose.set(key, address);
    };
    for (const { source, address } of places) {
      this.exact.set(source, address);
      add(source, address);
    }
    for (const { source, address } of places) add(source.replace(PAGE_EXTENSION, ''), address);
    for (const folder of places.flatMap(({ source }) => foldersAround(source))) {
      add(folder, indexOf(folder));
      add(follow(folder, 'index'), indexOf(folder));
    }
  }

  find(path: string): string | undefined {
    const key = path.normalize().toLowerCase();
    return this.exact.get(path) ?? this.loose.get(key) ?? this.loose.get(key.replace(PAGE_EXTENSION, ''));
  }
}

/** The pages that a path may mean, the likeliest first. */
function readings(path: string, { source }: Place): string[] {
  // From the top, perhaps with the folder that another generator served the docs under, as in `/docs/intro`.
  if (path.startsWith('/')) return [follow('', path), follow('', path.replace(/^\/[^/]+(?=\/.)/, ''))];
  // MkDocs and others serve each page as a folder.
  const asFolder = PAGE_EXTENSION.test(path) ? [] : [follow(source.replace(PAGE_EXTENSION, ''), path)];
  return [follow(folderOf(source), path), ...asFolder];
}

export function linkMender(page: Place, pages: PageFinder, host: LinkHost): Mend {
  return (written, line) => {
    const link = written.trim();
    const [, rawPath, fragment = ''] = /^([^?#]*)[^#]*(#[^]*)?/.exec(link) as RegExpExecArray;
    const path = decoded(rawPath).replaceAll('\\', '/');
    try {
      if (link !== '' && !isSafeLink(link) && !HARMLESS.test(link))
        throw new Error('Its kind of address is not safe');
      if (path === '' || ELSEWHERE.test(link)) return link;
      const found = readings(path, page)
        .map((each) => pages.find(each))
        .find(Boolean);
      return linkTo(found ?? host.copy(path), page.address) + fragment;
    } catch (error) {
      host.warn(`${quote(decoded(link))} leads nowhere in the site. ${messageOf(error)}`, line);
      return undefined;
    }
  };
}
