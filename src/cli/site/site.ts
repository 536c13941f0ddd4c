import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { fixedShade, type Shade } from '../../formats/html/diagram-tag';
import { sharedNodes } from '../../formats/html/shared-nodes';
import { nameOf, OWN_FOLDER, pageAddresses } from '../../formats/site/addresses';
import { linkMender, PageFinder, type Place } from '../../formats/site/links';
import { Navigation } from '../../formats/site/navigation';
import { searchIndex } from '../../formats/site/search-index';
import { sitePage, type SitePage } from '../../formats/site/site-page';
import { SITE_STYLE } from '../../formats/site/style';
import type { DiagramDocument } from '../../formats/types';
import { browserFile } from '../../plugins/browser-files';
import { remembered } from '../../text/memoize';
import type { CompiledInput } from '../input/compile-input';
import { slashed, type Input } from '../input/inputs';
import { rootFor } from '../input/models';
import type { Settings } from '../input/settings';
import { warn } from '../output/terminal';
import { fileKey } from '../output/finding-keys';
import { LocalFiles } from './local-files';
import { guardedFiles } from './published';

export interface SiteInput {
  input: Input;
  document: DiagramDocument;
  /** The other files that went into its diagrams. */
  dependencies: Iterable<string>;
}

interface Entry extends SiteInput {
  page: SitePage;
  files: LocalFiles;
  warnings: string[];
}

/** A diagram file that gives no diagram, such as a pie chart's, is shown as code. */
export function siteDocument({ page, text, isQuotable }: CompiledInput): DiagramDocument {
  if (page.diagrams.length === 0)
    page.markdown ??= isQuotable ? text.replace(/^/gm, '    ') : 'This file has nothing to draw.';
  return page;
}

/** A script rather than JSON, which a page that is opened from disk may not fetch. */
const dataScript = (data: unknown): string =>
  `document.currentScript.data = JSON.parse(${JSON.stringify(JSON.stringify(data))});\n`;

/** Compiled documents as the pages of one site, for `build --site` and `serve` alike. */
export class Site {
  navigation: Navigation;
  /** When the settings choose one. Pages without a diagram take it too. */
  shade?: Shade;
  private entries = new Map<string, Entry>();
  private isGuarded = guardedFiles([]);
  private readonly base: string;

  /** `base` is the absolute path of the folder that it mirrors. */
  constructor(base: string) {
    this.base = base;
    this.navigation = new Navigation([], basename(base));
  }

  /** How many links and images lead nowhere. */
  get deadLinks(): number {
    return [...this.entries.values()].reduce((sum, { warnings }) => sum + warnings.length, 0);
  }

  pageOf(file: string): SitePage | undefined {
    return this.entries.get(file)?.page;
  }

  /** The images and other files that an input's page wants. */
  filesOf(file: string): string[] {
    return [...(this.entries.get(file)?.files.sought ?? [])];
  }

  /** Makes the pages whose documents are new; or all, when pages came or went, since links lead to them. */
  update(inputs: readonly SiteInput[], settings: Settings): void {
    const { theme, colors } = settings.config.visual;
    this.shade = fixedShade({ visual: { theme, background: colors.background } }, settings.theme);
    const known = this.entries;
    const read = inputs.flatMap(({ input, dependencies }) => [input.file, ...dependencies]);
    const isSameSet = inputs.length === known.size && inputs.every(({ input }) => known.has(input.file));
    this.isGuarded = guardedFiles(read);
    const addresses = pageAddresses(inputs.map(({ input }) => slashed(input.stem)));
    const places = inputs.map(({ input }, at) => ({
      source: slashed(relative(this.base, input.file)),
      address: addresses[at],
    }));
    const finder = new PageFinder(places);
    this.entries = new Map(
      inputs.map((each, at) => {
        const old = known.get(each.input.file);
        const isKept = old?.document === each.document && ![...old.files.sought].some(this.isGuarded);
        if (isSameSet && isKept) return [each.input.file, old];
        const entry = this.makePage(each, places[at], finder, settings);
        for (const warning of entry.warnings) if (!old?.warnings.includes(warning)) warn(warning);
        return [each.input.file, entry];
      }),
    );
    this.navigation = new Navigation(
      Array.from(this.entries.values(), ({ page }) => page),
      basename(this.base),
    );
  }

  /** Every file but the pages, by its address. */
  assets(): Map<string, () => Uint8Array | string> {
    const assets = new Map<string, () => Uint8Array | string>();
    for (const { files } of this.entries.values())
      for (const [address, bytes] of files.copies) assets.set(address, () => bytes);
    for (const { address } of this.navigation.pages) assets.delete(address);
    for (const name of ['viewer.js', 'opener.js', 'site.js'])
      assets.set(`${OWN_FOLDER}/${name}`, () => readFileSync(browserFile(name)));
    assets.set(`${OWN_FOLDER}/site.css`, () => SITE_STYLE);
    const { pages } = this.navigation;
    assets.set(`${OWN_FOLDER}/search.js`, () => dataScript(searchIndex(pages)));
    const identify = remembered(fileKey);
    assets.set(`${OWN_FOLDER}/shared.js`, () => dataScript(sharedNodes(pages, identify)));
    return assets;
  }

  private makePage(
    { input, document, dependencies }: SiteInput,
    place: Place,
    finder: PageFinder,
    { flags, theme }: Settings,
  ): Entry {
    // The same for every page, even when the docs are outside the current folder.
    const root = rootFor(join(this.base, 'page'), flags.root);
    const files = new LocalFiles(input.file, this.base, root, this.isGuarded);
    const warnings: string[] = [];
    const mend = linkMender(place, finder, {
      copy: (path) => files.copy(path),
      warn: (message, line) => warnings.push(`${input.file}${line ? `:${line}` : ''}: ${message}`),
    });
    const isIndex = nameOf(place.address) === 'index.html';
    const name = isIndex ? basename(dirname(join(this.base, place.source))) : document.name;
    const page = sitePage(document, { address: place.address, name }, mend, theme);
    return { input, document, dependencies, page, files, warnings };
  }
}
