import { groupBy } from '../../model/group-by';
import { escapeHtml } from '../../text/escape';
import { folderOf, foldersAround, indexOf, linkTo, nameOf } from './addresses';
import { isElsewhere } from './links';
import { itemsIn, PageTree, placeOf, type Item } from './page-tree';
import type { SitePage } from './site-page';

/** Of a longer folder a page lists only this many on each side of itself, or a site's size would be quadratic. */
const MOST_BESIDE = 40;

/** A page's title, with as much of its path as tells it from the others of that title. */
function uniqueTitles(pages: readonly SitePage[]): Map<SitePage, string> {
  const titles = new Map<SitePage, string>();
  for (const [title, namesakes] of groupBy(pages, (page) => page.title)) {
    const paths = namesakes.map((page) => placeOf(page).split('/'));
    // A page is mostly named as its file, and then only its folders tell it apart.
    const ends = new Set(paths.map((path) => path.at(-1)));
    if (ends.size === 1) for (const path of paths) path.pop();
    const deepest = paths.reduce((most, { length }) => Math.max(most, length), 0);
    const tails = (count: number): string[] => paths.map((path) => path.slice(-count).join('/'));
    let count = 1;
    while (count < deepest && new Set(tails(count)).size < paths.length) count++;
    tails(count).forEach((tail, at) =>
      titles.set(
        namesakes[at],
        namesakes.length > 1 && tail && tail !== title ? `${title} (${tail})` : title,
      ),
    );
  }
  return titles;
}

const link = ({ address, title }: SitePage, from: string, attributes = '', text = title): string =>
  `<a href="${escapeHtml(linkTo(address, from))}"${attributes}>${escapeHtml(text)}</a>`;

function firstPageIn(items: readonly Item[]): SitePage | undefined {
  for (const item of items) for (const { page } of itemsIn(item)) if (page) return page;
  return undefined;
}

/** A site's side bar, its lists of pages, and the way from each page to the next. */
export class Navigation {
  /** All of them, with a list of contents for each folder that has no index. */
  readonly pages: SitePage[];
  /** Those that the side bar has, in reading order. */
  readonly inOrder: SitePage[] = [];
  private readonly pageTree: PageTree;
  private readonly parents = new Map<Item, Item>();
  private readonly places = new Map<SitePage, number>();
  private readonly folders: Map<string, SitePage[]>;

  private readonly titles: Map<SitePage, string>;
  /** Among the pages of one folder, which is all that a list of them needs. */
  private readonly shortTitles = new Map<SitePage, string>();

  /** `name` is the title of a top folder that has no index. A list of pages keeps off the addresses that are taken. */
  constructor(written: readonly SitePage[], name: string, isTaken?: (address: string) => boolean) {
    const all = new Map(written.map((page) => [page.address, page]));
    const listings = new Set<SitePage>();
    for (const folder of new Set(['', ...written.flatMap(({ address }) => foldersAround(address))])) {
      if (all.has(indexOf(folder))) continue;
      let address = indexOf(folder);
      // Beside a hand-written index.html, the folder's list of pages is index-pages.html.
      while (isTaken?.(address) || all.has(address)) address = address.replace(/\.html$/, '-pages.html');
      const listing = this.contents(folder, address, nameOf(folder) || name);
      all.set(indexOf(folder), listing);
      listings.add(listing);
    }
    this.pageTree = new PageTree(all, (page) => listings.has(page));
    for (const item of itemsIn(this.pageTree.top)) {
      const { page, members } = item;
      for (const member of members) this.parents.set(member, item);
      if (page && this.pageTree.items.get(page) === item) this.places.set(page, this.inOrder.push(page) - 1);
    }
    this.pages = [...new Set([...this.inOrder, ...all.values()])];
    this.folders = groupBy(this.pages.slice(1), (page) => folderOf(placeOf(page)));
    this.titles = uniqueTitles(this.pages);
    for (const members of this.folders.values())
      for (const [page, title] of uniqueTitles(members)) this.shortTitles.set(page, title);
  }

  get home(): SitePage {
    return this.pages[0];
  }

  /** For where a page is named away from its folder. */
  uniqueTitle(page: SitePage): string {
    return this.titles.get(page) ?? page.title;
  }

  /** The list for a page's side bar. The folders that it is in are open, and one that stands alone. */
  tree(page: SitePage): string {
    const { top, items } = this.pageTree;
    // The home page has no row, unless a summary gives it one.
    const own =
      page === this.home ? [...itemsIn(top)].filter((item) => item.page === page).at(1) : items.get(page);
    const way = new Set<Item>();
    for (let item = own; item; item = this.parents.get(item)) way.add(item);
    return this.list(top.members, page, way, own);
  }

  /** Links to the pages before and after it. */
  footer(page: SitePage): string {
    const at = this.places.get(page) ?? NaN;
    const links = Object.entries({ prev: at - 1, next: at + 1 }).flatMap(([rel, place]) =>
      place in this.inOrder
        ? link(this.inOrder[place], page.address, ` rel="${rel}"`, this.uniqueTitle(this.inOrder[place]))
        : [],
    );
    return links.length > 0 ? `<footer>${links.join('')}</footer>\n` : '';
  }

  private list(members: Item[], page: SitePage, way: ReadonlySet<Item>, own?: Item): string {
    const here = Math.max(
      0,
      members.findIndex((member) => way.has(member)),
    );
    const [from, to] = [Math.max(0, here - MOST_BESIDE), here + MOST_BESIDE + 1];
    const rows = members.slice(from, to).map((member) => {
      // One that is no page's place may never be on the way, so it is always open.
      const isPlace = member.page && this.pageTree.items.get(member.page) === member;
      const isOpen = way.has(member) || members.length === 1 || !isPlace;
      const kind = member.members.length === 0 ? '' : ` class="folder${isOpen ? ' open' : ''}"`;
      const row = this.row(member, page.address, kind, member === own ? ' aria-current="page"' : '');
      const hasOutline = member === own && !member.members.some((each) => each.page === page);
      return (
        row +
        (hasOutline ? this.outline(page) : '') +
        (isOpen ? this.list(member.members, page, way, own) : '')
      );
    });
    const more = (hidden: Item[]): string[] => {
      const nearest = firstPageIn(hidden);
      return nearest ? [`<li>${link(nearest, page.address, ' class="more"', `${hidden.length} more…`)}`] : [];
    };
    const all = [...more(members.slice(0, from).reverse()), ...rows, ...more(members.slice(to))];
    return all.length > 0 ? `<ul>${all.join('')}</ul>` : '';
  }

  private row({ page, href, text, isPart }: Item, from: string, kind = '', mark = ''): string {
    const name = escapeHtml(text || (page && (this.shortTitles.get(page) ?? page.title)) || '');
    if (isPart) return `<li class="part">${name}`;
    const target = page
      ? linkTo(page.address, from) + (href ?? '')
      : href && (isElsewhere(href) ? href : linkTo(href, from));
    return `<li${kind}>${target ? `<a href="${escapeHtml(target)}"${mark}>${name}</a>` : `<span>${name}</span>`}`;
  }

  private outline({ sections }: SitePage): string {
    const items = sections
      .filter(({ level, id }) => level === 2 && id)
      .map(({ id, heading }) => `<li><a href="#${escapeHtml(id)}">${escapeHtml(heading)}</a>`);
    return items.length > 1 ? `<ul class="outline">${items.join('')}</ul>` : '';
  }

  private contents(folder: string, address: string, title: string): SitePage {
    const items = (): Item[] =>
      this.pageTree.ordered.has(listing)
        ? (this.pageTree.items.get(listing) as Item).members
        : (this.folders.get(folder) ?? []).map((page) => ({ page, members: [] }));
    // What stands under a title that is no page could not be reached by it.
    const list = (members = items()): string =>
      members
        .map(
          (item) =>
            this.row(item, address) +
            (!item.page && item.members.length > 0 ? `<ul>${list(item.members)}</ul>` : ''),
        )
        .join('');
    const main = (): string[] => [
      `<h1>${escapeHtml(title)}</h1>\n`,
      list() ? `<ul class="contents">${list()}</ul>\n` : '<p>There is no page here yet.</p>\n',
    ];
    const listing: SitePage = {
      address,
      title,
      folder,
      sections: [],
      anchors: new Set(),
      diagrams: [],
      content: () => ({ title, main: main() }),
    };
    return listing;
  }
}
