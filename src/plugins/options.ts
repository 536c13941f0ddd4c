import { ALGORITHMS, type Algorithm } from '../../layouts/types';
import { resolveConfig, type Config, type PartialConfig } from '../compiler/config';
import { DETAIL_EXPECTED, parseDetail, type DetailLevel } from '../model/detail';
import { showValue } from '../model/schema-error';

/** What a fence can say after its language, and a site for all its fences. */
export interface FenceOptions {
  /** A site's is for the diagrams that have no title and no heading above them. */
  title?: string;
  layout?: Algorithm;
  /** In pixels, or as a CSS length such as `60vh`. */
  height?: number | string;
  /** The name of the flow path that is shown first. A site's is for the diagrams that have it. */
  flow?: string;
  /** How many levels of containers are open at first. */
  detail?: DetailLevel;
}

export interface MerfolkOptions extends FenceOptions {
  /** `auto`, the default, follows the site. */
  theme?: 'auto' | 'dark' | 'light';
  /** Which Mermaid fences are taken too: `true` is flowcharts, `all` every kind that is a graph. */
  mermaid?: boolean | 'all';
  /** `fail` stops the build; `show` puts the errors in the diagram's place, and is the default in a dev server. */
  onError?: 'fail' | 'show';
  /** Gets each warning, in place of the host's log. */
  onWarning?: (message: string) => void;
  /** The folder that `model` files must be in. The default is the current one. */
  root?: string;
  /** The compiler's config. */
  config?: PartialConfig;
}

interface Rule {
  allows: (value: unknown) => boolean;
  expected: string;
}

const LENGTH = /^(\d+(?:\.\d+)?)(?:px|r?em|[sld]?vh|vw|vmin|vmax)?$/;

const oneOf = (...values: readonly unknown[]): Rule => ({
  allows: (value) => values.includes(value),
  expected: `one of ${values.join(', ')}`,
});
const ofType = (type: string, expected: string): Rule => ({
  allows: (value) => typeof value === type,
  expected,
});

const FENCE_RULES: Record<keyof FenceOptions, Rule> = {
  title: ofType('string', 'text'),
  layout: oneOf(...ALGORITHMS),
  height: {
    allows: (value) => Number(LENGTH.exec(String(value))?.[1]) > 0,
    expected: 'a number of pixels, or a length such as 60vh',
  },
  flow: ofType('string', 'text'),
  detail: { allows: (value) => parseDetail(String(value)) !== undefined, expected: DETAIL_EXPECTED },
};

const SITE_RULES: Record<keyof MerfolkOptions, Rule> = {
  ...FENCE_RULES,
  theme: oneOf('auto', 'dark', 'light'),
  mermaid: oneOf(true, false, 'all'),
  onError: oneOf('fail', 'show'),
  onWarning: ofType('function', 'a function'),
  root: ofType('string', 'the path of a folder'),
  config: ofType('object', 'an object'),
};

function faultOf(rules: Record<string, Rule>, key: string, value: unknown): string | undefined {
  if (!Object.hasOwn(rules, key)) return `Unknown option "${key}": use ${Object.keys(rules).join(', ')}`;
  const { allows, expected } = rules[key];
  return value === undefined || allows(value)
    ? undefined
    : `${key} must be ${expected}, not ${showValue(value)}`;
}

/** The compiler's config for a site. Throws on a wrong option. */
export function siteConfig(options: MerfolkOptions): Config {
  for (const [key, value] of Object.entries(options)) {
    const fault = faultOf(SITE_RULES, key, value);
    if (fault) throw new Error(`merfolk-3d: ${fault}`);
  }
  const { layout, mermaid, config } = options;
  return resolveConfig({ layout: { algorithm: layout }, parser: { mermaid } }, resolveConfig(config));
}

/** The options of a fence that are right. `onFault` hears of the others. */
export function fenceOptions(written: Map<string, string>, onFault: (fault: string) => void): FenceOptions {
  const right = [...written].filter(([key, value]) => {
    const fault = faultOf(FENCE_RULES, key, value);
    if (fault) onFault(fault);
    return !fault;
  });
  return Object.fromEntries(right);
}

export const cssLength = (height: number | string): string =>
  Number.isNaN(Number(height)) ? String(height) : `${height}px`;
