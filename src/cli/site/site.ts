// A site holds its pages, and of other files only their paths. The rules in formats/site/prose/ reach it only through
// `ProseHost`. remarks.ts checks anchors once all pages are made, published.ts says what may not be copied,
// output-folder.ts what may be replaced or removed, and own-pages.ts must go on recognising the pages of every
// release.
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { cleanText } from '../../compiler/source';
import { pageMatter } from '../../document/markdown/page-matter';
import { fixedShade, type Shade } from '../../formats/html/diagram-tag';
import { sharedNodes } from '../../formats/html/shared-nodes';
import { OWN_FOLDER, pageAddresses } from '../../formats/site/addresses';
import type { SiteFrame } from '../../formats/site/frame';
import { Navigation } from '../../formats/site/navigation';
import { NOT_FOUND, notFoundPage } from '../../formats/site/not-found';
import { PageFinder, type Place } from '../../formats/site/page-finder';
import { searchIndex } from '../../formats/site/search-index';
import type { SitePage } from '../../formats/site/site-page';
import { SITE_STYLE } from '../../formats/site/style';
import type { DiagramDocument } from '../../formats/types';
import { browserFile } from '../../plugins/browser-files';
import { cached, remembered } from '../../text/memoize';
import { onFile } from '../failure';
import type { SiteFlags } from '../flags';
import type { CompiledInput } from '../input/compile-input';
import { slashed, type Input } from '../input/inputs';
import { rootFor } from '../input/models';
import type { Settings } from '../input/settings';
import { fileKey } from '../output/finding-keys';
import { note, warn } from '../output/terminal';
import { makePage, type Entry, type SiteContext, type SiteInput } from './make-page';
import { withheldFiles } from './published';
import { notesOf } from './remarks';
import { Repository } from './repository';

/** Files by their addresses. Each is read or made only when it is asked for. */
export type Contents = Map<string, () => Uint8Array | string>;

/** A diagram file that gives no diagram, such as a pie chart's, is shown as code. */
export function siteDocument({ page, text, isQuotable }: CompiledInput): DiagramDocument {
  if (page.diagrams.length === 0)
    page.markdown ??= isQuotable ? text.replace(/^/gm, '    ') : 'This file has nothing to draw.';
  return page;
}

/** A script rather than JSON, which a page that is opened from disk may not fetch. */
const dataScript = (data: unknown): string =>
  `document.currentScript.data = JSON.parse(${JSON.stringify(JSON.stringify(data))});\n`;

const knownNames = new WeakMap<DiagramDocument, string[]>();

const namesOf = (document: DiagramDocument): string[] =>
  cached(knownNames, document, ({ markdown = '' }) => {
    const { fields } = pageMatter(cleanText(markdown));
    return ['slug', 'id'].flatMap((key) => fields.get(key) || []);
  });

/** Gives the address of the page that has an id, if only one has. */
function anchorIndex(entries: Iterable<Entry>): (id: string) => string | undefined {
  const holders = new Map<string, string | undefined>();
  for (const { page } of entries)
    for (const id of page.anchors) holders.set(id, holders.has(id) ? undefined : page.address);
  return (id) => holders.get(id);
}

/** Compiled documents as the pages of one site, for `build --site` and `serve` alike. */
export class Site implements SiteFrame {
  navigation: Navigation;
  lang = 'en';
  /** When the settings choose one. Pages without a diagram take it too. */
  shade?: Shade;
  /** The real paths of the files that pages link to, by their addresses. */
  copies = new Map<string, string>();
  private entries = new Map<string, Entry>();
  /** All that decides where links lead, as of the last update. */
  private map = '';
  private said = new Set<string>();
  private readonly base: string;
  private readonly flags: SiteFlags;

  /** `base` is the absolute path of the folder that it mirrors. */
  constructor(base: string, flags: SiteFlags) {
    this.base = base;
    this.flags = flags;
    this.navigation = new Navigation([], basename(base));
  }

  /** How many links and images lead nowhere. */
  get deadLinks(): number {
    return [...this.entries.values()].reduce((sum, { remarks }) => sum + remarks.warnings.length, 0);
  }

  /** The docs' own, if they have one. It is in no list of pages. */
  get ownNotFound(): SitePage | undefined {
    return [...this.entries.values()].find(({ page }) => page.address === NOT_FOUND)?.page;
  }

  get notFound(): SitePage {
    return this.ownNotFound ?? notFoundPage(this.navigation.home);
  }

  pageOf(file: string): SitePage | undefined {
    return this.entries.get(file)?.page;
  }

  /** The images and other files that an input's page wants. */
  filesOf(file: string): string[] {
    return [...(this.entries.get(file)?.files.sought ?? [])];
  }

  /**
   * Makes the pages whose documents are new; or all, when pages came or went, since links lead to them.
   * `drafts` are left out, and `isTaken` tells the addresses that someone else's files have.
   */
  update(
    inputs: readonly SiteInput[],
    settings: Settings,
    drafts: readonly Input[] = [],
    isTaken?: (address: string) => boolean,
  ): void {
    const { theme, colors } = settings.config.visual;
    this.shade = fixedShade({ visual: { theme, background: colors.background } }, settings.theme);
    this.makePages(inputs, drafts, settings);
    const entries = [...this.entries.values()];
    const pages = entries.map(({ page }) => page);
    this.copies = new Map(entries.flatMap(({ files }) => [...files.copies]));
    for (const { address } of pages) this.copies.delete(address);
    this.navigation = new Navigation(
      pages.filter(({ address }) => address !== NOT_FOUND),
      basename(this.base),
      (address) => this.copies.has(address) || !!isTaken?.(address),
    );
    this.lang = this.flags.lang ?? this.navigation.home.lang ?? 'en';
    const [warnings, notes] = [entries.flatMap(({ remarks }) => remarks.warnings), notesOf(entries)];
    for (const warning of warnings) if (!this.said.has(warning)) warn(warning);
    for (const each of new Set(notes)) if (!this.said.has(each)) note(each);
    this.said = new Set([...warnings, ...notes]);
  }

  /** Every file but the pages, by its address. */
  assets(): Contents {
    const assets: Contents = new Map();
    for (const [address, file] of this.copies)
      assets.set(address, () => onFile('read', file, () => readFileSync(file)));
    for (const name of ['viewer.js', 'opener.js', 'site.js'])
      assets.set(`${OWN_FOLDER}/${name}`, () => readFileSync(browserFile(name)));
    assets.set(`${OWN_FOLDER}/site.css`, () => SITE_STYLE);
    const { navigation } = this;
    assets.set(`${OWN_FOLDER}/search.js`, () => dataScript(searchIndex(navigation)));
    // The links between diagrams are in one file, so that a page does not grow with the site.
    assets.set(`${OWN_FOLDER}/shared.js`, () =>
      dataScript(sharedNodes(navigation.pages, remembered(fileKey))),
    );
    return assets;
  }

  private makePages(
    inputs: readonly SiteInput[],
    drafts: readonly Input[],
    { flags, theme }: Settings,
  ): void {
    const { base, entries: known } = this;
    const sourceOf = ({ file }: Input): string => slashed(relative(base, file));
    const addresses = pageAddresses(inputs.map(({ input }) => slashed(input.stem)));
    const places = inputs.map(({ input, document }, at): Place => ({
      source: sourceOf(input),
      address: addresses[at],
      names: namesOf(document),
    }));
    // The same for every page, even when the docs are outside the current folder.
    const root = rootFor(join(base, 'page'), flags.root);
    const read = inputs.flatMap(({ input, dependencies }) => [input.file, ...dependencies]);
    const site: SiteContext = {
      base,
      root,
      theme,
      pages: new PageFinder(places),
      drafts: new PageFinder(drafts.map((input) => ({ source: sourceOf(input), address: input.file }))),
      whyWithheld: withheldFiles(
        read,
        drafts.map(({ file }) => file),
      ),
      holderOf: anchorIndex(known.values()),
      repository:
        this.flags.repoUrl === undefined ? undefined : new Repository(this.flags.repoUrl, base, root),
    };
    const map = JSON.stringify([places, drafts.map(sourceOf)]);
    const entries = inputs.map((each, at) => {
      const old = map === this.map ? known.get(each.input.file) : undefined;
      const isKept =
        old?.document === each.document && ![...old.files.sought].some((file) => site.whyWithheld(file));
      return isKept ? old : makePage(each, places[at], site);
    });
    // A reference may name a heading of a page that was made after its own.
    site.holderOf = anchorIndex(entries);
    const isOutdated = ({ remarks }: Entry): boolean =>
      remarks.references.some(({ label, address }) => site.holderOf(label) !== address);
    this.entries = new Map(
      entries.map((entry) => [
        entry.input.file,
        isOutdated(entry) ? makePage(entry, entry.place, site) : entry,
      ]),
    );
    this.map = map;
  }
}
