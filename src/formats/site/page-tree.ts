// The order of a site's pages: as its summaries list them, and else by their folders and names.
import { groupBy } from '../../model/group-by';
import { cached } from '../../text/memoize';
import { folderOf, follow, foldersAround, indexOf } from './addresses';
import { decoded, isElsewhere } from './links';
import type { SitePage } from './site-page';
import type { SummaryEntry } from './summary';

/** A row of the side bar. */
export interface Item extends Omit<SummaryEntry, 'text' | 'members'> {
  /** A summary's name for it. */
  text?: string;
  /** With a page, `href` is the `#heading` of it that is meant. Without, it is a file's address or another site. */
  page?: SitePage;
  members: Item[];
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** An index stands for its folder, in the folder around that. */
export const placeOf = ({ folder, address }: SitePage): string => folder ?? address.slice(0, -'.html'.length);

/** An item and all inside it, in reading order. */
export function* itemsIn(top: Item): Generator<Item> {
  for (const stack = [top]; stack.length > 0;) {
    const item = stack.pop() as Item;
    yield item;
    for (const member of item.members.toReversed()) stack.push(member);
  }
}

/** `pages` are by their addresses. */
function itemOf(entry: SummaryEntry, folder: string, pages: ReadonlyMap<string, SitePage>): Item {
  const item = { ...entry, members: entry.members.map((member) => itemOf(member, folder, pages)) };
  if (entry.href === undefined || isElsewhere(entry.href)) return item;
  const [, path, fragment] = /^([^#]*)([^]*)/.exec(entry.href) as RegExpExecArray;
  if (path === '') return { ...item, href: undefined };
  const address = follow(folder, decoded(path));
  const page = pages.get(address);
  return { ...item, page, href: page ? fragment : address };
}

interface Summary {
  page: SitePage;
  items: Item[];
  /** The folder that it orders, which is the innermost that holds it and all that it lists. */
  folder: string;
}

/** The outermost first, as a page is placed by the first that lists it. */
function summariesOf(pages: ReadonlyMap<string, SitePage>): Summary[] {
  const summaries = [...pages.values()].flatMap((page): Summary[] => {
    const items = (page.summary ?? []).map((entry) => itemOf(entry, folderOf(page.address), pages));
    const listed = [...itemsIn({ members: items })].flatMap((item) => item.page ?? []);
    const folder = foldersAround(page.address).findLast(
      (each) => each === '' || listed.every(({ address }) => address.startsWith(`${each}/`)),
    ) as string;
    return listed.length > 0 ? [{ page, items, folder }] : [];
  });
  return summaries.sort(
    (a, b) => a.folder.length - b.folder.length || byName(a.page.address, b.page.address),
  );
}

export class PageTree {
  readonly top: Item;
  /** The one item that is each page's place. A summary may link to a page again, or to its headings. */
  readonly items = new Map<SitePage, Item>();
  /** The indexes of the folders that a summary orders. */
  readonly ordered = new Set<SitePage>();
  private readonly listed = new Set<SitePage>();

  /** `pages` are by their addresses, with an index for each folder. One that `isListing` only names its folder's pages. */
  constructor(pages: ReadonlyMap<string, SitePage>, isListing: (page: SitePage) => boolean) {
    const indexFor = (folder: string): SitePage => pages.get(indexOf(folder)) as SitePage;
    const home = indexFor('');
    const summaries = summariesOf(pages);
    this.top = this.itemFor(home);
    for (const { items, folder } of summaries) this.list(items, indexFor(folder));

    const around = (page: SitePage): SitePage => indexFor(folderOf(placeOf(page)));
    const tables = new Set(summaries.map(({ page }) => page));
    const isUnplaced = (page: SitePage): boolean => page !== home && !this.listed.has(page);
    const wanted = [...pages.values()].filter((page) => !isListing(page) && !tables.has(page));
    const rest = new Set([...wanted, ...this.ordered].filter(isUnplaced));
    // So a folder whose pages are all listed elsewhere gets no row.
    for (const page of rest) if (isUnplaced(around(page))) rest.add(around(page));
    const sorted = [...rest].sort((a, b) => byName(placeOf(a), placeOf(b)));
    for (const [index, others] of groupBy(sorted, around)) {
      const { members } = this.itemFor(index);
      if (members.some(({ isPart, text }) => isPart && text))
        members.push({ text: 'Other pages', isPart: true, members: [] });
      for (const page of others) members.push(this.itemFor(page));
    }
  }

  /** Puts a summary's items under the index of its folder, which therefore has no place among them. */
  private list(items: Item[], index: SitePage): void {
    const { members } = this.itemFor(index);
    this.ordered.add(index);
    for (const item of itemsIn({ members: items })) {
      if (!item.page || this.items.has(item.page)) continue;
      this.items.set(item.page, item);
      this.listed.add(item.page);
    }
    for (const item of items) members.push(item);
  }

  private itemFor(page: SitePage): Item {
    return cached(this.items, page, () => ({ page, members: [] }));
  }
}
