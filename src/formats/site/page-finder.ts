import { folderOf, follow, foldersAround, indexOf, nameOf } from './addresses';

/** A page's path among the inputs, and its address. */
export interface Place {
  source: string;
  address: string;
  /** Its front matter's `id` and `slug`, by which Docusaurus serves it. */
  names?: string[];
}

export const PAGE_EXTENSION = /\.(?:md|markdown|mdx|html?)$/i;
/** Docusaurus orders files by it, and leaves it out of their addresses. */
const NUMBER_PREFIX = /(?<=^|\/)\d+[-_. ]+(?=[^\d/])/g;

/** In lower case and composed, as the disks of Windows and macOS compare names. */
const keyOf = (path: string): string => path.normalize().toLowerCase();

/** Finds pages by each name that authors use for them: with or without an extension, or by their folder. */
export class PageFinder {
  private readonly exact = new Map<string, string>();
  private readonly loose = new Map<string, string>();
  private readonly written: ReadonlySet<string>;

  constructor(places: readonly Place[]) {
    const add = (name: string, address: string): void => {
      if (!this.loose.has(keyOf(name))) this.loose.set(keyOf(name), address);
    };
    for (const { source, address } of places) {
      this.exact.set(source, address);
      add(source, address);
    }
    for (const { source, address } of places) add(source.replace(PAGE_EXTENSION, ''), address);
    const folders = new Set(places.flatMap(({ source }) => foldersAround(source)));
    for (const folder of folders) {
      add(folder, indexOf(folder));
      add(follow(folder, 'index'), indexOf(folder));
    }
    for (const { source, address, names = [] } of places)
      for (const name of [...names, nameOf(source).replace(PAGE_EXTENSION, '')]) {
        const path = follow(name.startsWith('/') ? '' : folderOf(source), name);
        for (const each of [path, path.replace(NUMBER_PREFIX, '')]) add(each, address);
      }
    for (const folder of folders) add(folder.replace(NUMBER_PREFIX, ''), indexOf(folder));
    this.written = new Set(places.map(({ address }) => address));
  }

  find(path: string): string | undefined {
    const key = keyOf(path);
    return this.exact.get(path) ?? this.loose.get(key) ?? this.loose.get(key.replace(PAGE_EXTENSION, ''));
  }

  /** Whether an address that it found is only that of a folder's list of pages. */
  isListing(address: string): boolean {
    return !this.written.has(address);
  }
}
