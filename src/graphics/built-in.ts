// The icons that need nothing installed.
import type { Graphic } from '../model/graphics';
import { library } from './library';
import { logoKey } from './logo-key';

/** `name` is its key in `graph.graphics`. */
export interface NamedGraphic {
  name: string;
  graphic: Graphic;
}

/** Words of software that Lucide has a picture for under another name. Mermaid's own `disk` and `internet` are here. */
export const SYMBOL_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    api: 'braces',
    browser: 'app-window',
    bucket: 'paint-bucket',
    cache: 'database-zap',
    db: 'database',
    desktop: 'monitor',
    disk: 'hard-drive',
    document: 'file-text',
    email: 'mail',
    firewall: 'brick-wall-fire',
    function: 'square-function',
    gateway: 'door-open',
    internet: 'globe',
    'load-balancer': 'split',
    mobile: 'smartphone',
    payment: 'credit-card',
    queue: 'list-ordered',
    storage: 'hard-drive',
    web: 'globe',
  }),
);

const under = (lead: string, found: NamedGraphic | undefined): NamedGraphic | undefined =>
  found && { ...found, name: lead + found.name };

/** "Amazon S3" and "Apache Kafka" are known without their makers too. */
const MAKER = /^(?:aws|amazon|apache|azure|google|googlecloud|gcp|hashicorp|microsoft)$/;

export function findLogo(word: string): NamedGraphic | undefined {
  const logos = library('logos');
  const [first, ...rest] = word.toLowerCase().split(/[\s-]+/);
  const bare = rest.length > 0 && MAKER.test(first) ? logos.find(logoKey(rest.join(''))) : undefined;
  // "Azure Batch" is not Amazon's.
  const isRival = bare?.name.startsWith('aws-') && !/^a(?:ws|mazon)$/.test(first);
  return logos.find(logoKey(word).replace(/^amazon(?!web)/, 'aws')) ?? (isRival ? undefined : bare);
}

export function findSymbol(word: string): NamedGraphic | undefined {
  const key = word.toLowerCase().replace(/[\s_]+/g, '-');
  const symbols = library('symbols');
  return under('lucide:', symbols.find(key) ?? symbols.find(SYMBOL_WORDS.get(key) ?? ''));
}

/** The few words that are both, such as `vault` and `snowflake`, mean the product in a diagram of software. */
export const findWord = (word: string): NamedGraphic | undefined => findLogo(word) ?? findSymbol(word);

/** In Font Awesome 4 one prefix served for all, so every style is tried, the prefix's own first. */
export function findInFont(prefix: string, word: string): NamedGraphic | undefined {
  const own = /^fab$|brands$/.test(prefix)
    ? 'brands'
    : /^fa[rlt]$|regular$/.test(prefix)
      ? 'regular'
      : 'solid';
  const font = library('font-awesome');
  const outlined = word.replace(/-o(?=-|$)/, '');
  const keys = [own, 'solid', 'brands', 'regular'].map((style) => `${style}:${word}`);
  if (outlined !== word) keys.push(`regular:${outlined}`, `solid:${outlined}`);
  return under('fa6-', keys.map((key) => font.find(key)).find(Boolean));
}

const LOGO_PACKS = /^(?:logos|devicon|devicon-plain|simple-icons|skill-icons|cib|bxl)$/;
/** Prefixes that people register by hand with Mermaid. */
const CLOUDS = /^(?:aws|azure|gcp)$/;
const FONT_PACKS = /^fa[67]?-(?:solid|regular|brands)$/;
const SYMBOL_PACKS =
  /^(?:lucide|feather|mdi|ic|material-symbols|tabler|ph|carbon|bi|ri|ion|octicon|heroicons|iconoir)$/;
const LOGO_VARIANT = /(?:-(?:icon|alt|original|plain|wordmark|dark|light))+$/;

/** The built-in picture of the same thing, for a pack that is not installed. */
export function standIn(prefix: string, word: string): NamedGraphic | undefined {
  if (LOGO_PACKS.test(prefix)) return findLogo(word.replace(LOGO_VARIANT, ''));
  if (CLOUDS.test(prefix)) return findLogo(`${prefix}-${word}`);
  if (FONT_PACKS.test(prefix)) return findInFont(prefix, word);
  if (!SYMBOL_PACKS.test(prefix)) return undefined;
  const brand = /^(?:brand|logo|language)-(.*)/.exec(word);
  return brand ? findLogo(brand[1]) : findSymbol(word.replace(/-outline$/, ''));
}
