import { groupBy } from '../../model/group-by';
import { escapeHtml } from '../../text/escape';
import { folderOf, foldersAround, indexOf, linkTo, nameOf } from './addresses';
import type { SitePage } from './site-page';

/** Of a longer folder a page lists only this many on each side of itself, or a site's size would be quadratic. */
const MOST_BESIDE = 40;

const byName = new Intl.Collator('en', { numeric: true }).compare;
const isIndex = ({ folder }: SitePage): boolean => folder !== undefined;
/** An index stands for its folder, in the folder around that. */
const placeOf = ({ folder, address }: SitePage): string => folder ?? address.slice(0, -'.html'.length);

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

/** The pages as a tree of folders, in the order of their names. */
export class Navigation {
  /** In reading order, with a list of contents for each folder that has no index. */
  readonly pages: SitePage[] = [];
  private readonly members: Map<string, SitePage[]>;
  private readonly places = new Map<SitePage, number>();

  private readonly titles: Map<SitePage, string>;
  /** Among the pages of one folder, which is all that a list of them needs. */
  private readonly shortTitles = new Map<SitePage, string>();

  /** `name` is the title of a top folder that has no index. A list of pages keeps off the addresses that are taken. */
  constructor(written: readonly SitePage[], name: string, isTaken?: (address: string) => boolean) {
    const all = new Map(written.map((page) => [page.address, page]));
    const folders = new Set(['', ...written.flatMap(({ address }) => foldersAround(address))]);
    for (const folder of folders) {
      if (all.has(indexOf(folder))) continue;
      let address = indexOf(folder);
      while (isTaken?.(address) || all.has(address)) address = address.replace(/\.html$/, '-pages.html');
      all.set(indexOf(folder), this.contents(folder, address, nameOf(folder) || name));
    }
    const home = all.get(indexOf('')) as SitePage;
    const others = [...all.values()]
      .filter((page) => page !== home)
      .sort((a, b) => byName(placeOf(a), placeOf(b)));
    this.members = groupBy(others, (page) => folderOf(placeOf(page)));
    this.titles = uniqueTitles([...all.values()]);
    for (const members of this.members.values())
      for (const [page, title] of uniqueTitles(members)) this.shortTitles.set(page, title);
    for (const stack = [home]; stack.length > 0;) {
      const page = stack.pop() as SitePage;
      this.places.set(page, this.pages.push(page) - 1);
      for (const member of this.inside(page).toReversed()) stack.push(member);
    }
  }

  get home(): SitePage {
    return this.pages[0];
  }

  /** For where a page is named away from its folder. */
  uniqueTitle(page: SitePage): string {
    return this.titles.get(page) ?? page.title;
  }

  /** The list for a page's side bar. The folders that it is in are open, and one that stands alone. */
  tree(page: SitePage, folder = this.home): string {
    const members = this.inside(folder);
    const isOnWay = (member: SitePage): boolean =>
      member === page || (isIndex(member) && page.address.startsWith(`${placeOf(member)}/`));
    const here = Math.max(0, members.findIndex(isOnWay));
    const [from, to] = [Math.max(0, here - MOST_BESIDE), here + MOST_BESIDE + 1];
    const items = members.slice(from, to).map((member) => {
      const isOpen = isOnWay(member) || members.length === 1;
      const kind = this.inside(member).length === 0 ? '' : ` class="folder${isOpen ? ' open' : ''}"`;
      const own = link(
        member,
        page.address,
        member === page ? ' aria-current="page"' : '',
        this.shortTitles.get(member),
      );
      return `<li${kind}>${own}${member === page ? this.outline(page) : ''}${isOpen ? this.tree(page, member) : ''}`;
    });
    const more = (member: SitePage, count: number): string =>
      `<li>${link(member, page.address, ' class="more"', `${count} more…`)}`;
    if (from > 0) items.unshift(more(members[from - 1], from));
    if (to < members.length) items.push(more(members[to], members.length - to));
    return items.length > 0 ? `<ul>${items.join('')}</ul>` : '';
  }

  /** Links to the pages before and after it. */
  footer(page: SitePage): string {
    const at = this.places.get(page) ?? NaN;
    const links = Object.entries({ prev: at - 1, next: at + 1 }).flatMap(([rel, place]) =>
      place in this.pages
        ? link(this.pages[place], page.address, ` rel="${rel}"`, this.uniqueTitle(this.pages[place]))
        : [],
    );
    return links.length > 0 ? `<footer>${links.join('')}</footer>\n` : '';
  }

  private inside(page: SitePage): SitePage[] {
    return (isIndex(page) && this.members.get(placeOf(page))) || [];
  }

  private outline({ sections }: SitePage): string {
    const items = sections
      .filter(({ level, id }) => level === 2 && id)
      .map(({ id, heading }) => `<li><a href="#${escapeHtml(id)}">${escapeHtml(heading)}</a>`);
    return items.length > 1 ? `<ul class="outline">${items.join('')}</ul>` : '';
  }

  private contents(folder: string, address: string, title: string): SitePage {
    const list = (): string =>
      (this.members.get(folder) ?? [])
        .map((page) => `<li>${link(page, address, '', this.shortTitles.get(page))}`)
        .join('');
    const main = (): string[] => [
      `<h1>${escapeHtml(title)}</h1>\n`,
      list() ? `<ul class="contents">${list()}</ul>\n` : '<p>There is no page here yet.</p>\n',
    ];
    return {
      address,
      title,
      folder,
      sections: [],
      anchors: new Set(),
      diagrams: [],
      content: () => ({ title, main: main() }),
    };
  }
}
