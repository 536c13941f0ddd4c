import { didYouMean } from '../../grammar/nearest';
import { ALGORITHMS, type Algorithm } from '../../layouts/types';
import { ASPECT_EXPECTED, parseAspect, type Aspect } from '../model/aspect';
import { DETAIL_EXPECTED, parseDetail, type DetailLevel } from '../model/detail';
import { LOOK_CHOICES, type LookChoice } from '../model/look';
import { showValue } from '../model/schema-error';

/** What a fence can say after its language, and a site for all its fences. */
export interface FenceOptions {
  /** A site's is for the diagrams that have no title and no heading above them. */
  title?: string;
  layout?: Algorithm;
  look?: LookChoice;
  /** The shape of the frame that its layout fits, such as `16:9`. */
  aspect?: Aspect;
  /** `auto` follows the site or the reader. A page does that anyway, and with it an SVG does too. */
  theme?: 'auto' | 'dark' | 'light';
  /** In pixels, or as a CSS length such as `60vh`. */
  height?: number | string;
  /** The name of the flow path that is shown first. A site's is for the diagrams that have it. */
  flow?: string;
  /** How many levels of containers are open at first. */
  detail?: DetailLevel;
}

export interface Rule {
  allows: (value: unknown) => boolean;
  expected: string;
  choices?: string[];
}

const LENGTH = /^(\d+(?:\.\d+)?)(?:px|r?em|[sld]?vh|vw|vmin|vmax)?$/;

export const oneOf = (...values: readonly unknown[]): Rule => ({
  allows: (value) => values.includes(value),
  expected: `one of ${values.join(', ')}`,
  choices: values.map(String),
});
export const ofType = (type: string, expected: string): Rule => ({
  allows: (value) => typeof value === type,
  expected,
});

export const FENCE_RULES: Record<keyof FenceOptions, Rule> = {
  title: ofType('string', 'text'),
  layout: oneOf(...ALGORITHMS),
  look: oneOf(...LOOK_CHOICES),
  aspect: { allows: (value) => parseAspect(value) !== undefined, expected: ASPECT_EXPECTED },
  theme: oneOf('auto', 'dark', 'light'),
  height: {
    allows: (value) => Number(LENGTH.exec(String(value))?.[1]) > 0,
    expected: 'a number of pixels, or a length such as 60vh',
  },
  flow: ofType('string', 'text'),
  detail: { allows: (value) => parseDetail(String(value)) !== undefined, expected: DETAIL_EXPECTED },
};

export function faultOf(
  rules: Record<string, Rule>,
  key: string,
  value: unknown,
): { message: string; hint?: string } | undefined {
  const keys = Object.keys(rules);
  if (!keys.includes(key))
    return { message: `Unknown option "${key}": use ${keys.join(', ')}`, hint: didYouMean(key, keys) };
  const { allows, expected, choices = [] } = rules[key];
  if (value === undefined || allows(value)) return undefined;
  const hint = typeof value === 'string' ? didYouMean(value, choices) : undefined;
  return { message: `${key} must be ${expected}, not ${showValue(value)}`, hint };
}

/** Those of a fence's options that are right. */
export function fenceOptions(written: ReadonlyMap<string, string>): FenceOptions {
  const right = [...written].filter(([key, value]) => !faultOf(FENCE_RULES, key, value));
  return Object.fromEntries(
    right.map(([key, value]) => [key, key === 'detail' ? parseDetail(value) : value]),
  );
}

export const cssLength = (height: number | string): string =>
  Number.isNaN(Number(height)) ? String(height) : `${height}px`;
