import type { Property } from '../../grammar/ast';
import { NOWHERE, quote, type Diagnostics } from '../../grammar/diagnostic';
import { END_HEADS, LINE_STYLES, type LineStyle } from '../../grammar/vocabulary';
import { vec, type Vec3 } from '../geometry/vector';
import { isColor } from '../model/color';
import { isSafeLink } from '../model/link';
import type { Metadata } from '../model/types';

// Outside these, coordinates lose the precision that drawing needs.
const SMALLEST = 0.001;
const LARGEST = 1_000_000;
const LONGEST_SPAN = 100;

function readNumber(value: unknown): number {
  if (typeof value === 'string') return value.trim() === '' ? NaN : Number(value);
  return typeof value === 'number' ? value : NaN;
}

function readNumbers(value: unknown): number[] {
  if (typeof value === 'string')
    return value
      .trim()
      .split(/\s*,\s*|\s+/, 4)
      .map(readNumber);
  return (Array.isArray(value) ? value : [value]).map(readNumber);
}

export function readScale(value: unknown): Vec3 | undefined {
  const sides = readNumbers(value);
  if (
    (sides.length !== 1 && sides.length !== 3) ||
    !sides.every((side) => side >= SMALLEST && side <= LARGEST)
  )
    return undefined;
  const [x, y = x, z = x] = sides;
  return vec(x, y, z);
}

export function readPosition(value: unknown): Vec3 | undefined {
  const [x, y, z, ...more] = readNumbers(value);
  return more.length === 0 && [x, y, z].every((part) => Math.abs(part) <= LARGEST)
    ? vec(x + 0, y + 0, z + 0)
    : undefined;
}

export function readOpacity(value: unknown): number | undefined {
  const opacity = readNumber(value);
  return opacity >= 0 && opacity <= 1 ? opacity : undefined;
}

export function readSpan(value: unknown): number | undefined {
  const span = readNumber(value);
  return Number.isInteger(span) && span >= 1 && span <= LONGEST_SPAN ? span : undefined;
}

export const readLineStyle = (value: unknown): LineStyle | undefined =>
  LINE_STYLES.find((style) => style === value);

/** In the order of two bits: a head at the start, and one at the end. */
export const HEADS = ['none', 'end', 'start', 'both'] as const;

export function readHeads(value: unknown): { arrowStart: boolean; arrowEnd: boolean } | undefined {
  const bits = HEADS.findIndex((heads) => heads === value);
  return bits < 0 ? undefined : { arrowStart: bits >= 2, arrowEnd: bits % 2 === 1 };
}

type Rules = ReadonlyMap<string, [accepts: (value: unknown) => boolean, expected: string]>;

const SHARED_RULES: Rules = new Map([
  ['color', [isColor, 'a CSS colour such as "teal" or "#2196F3"']],
  ['opacity', [(value) => readOpacity(value) !== undefined, 'a number from 0 to 1']],
]);

export const NODE_RULES: Rules = new Map([
  ...SHARED_RULES,
  [
    'scale',
    [
      (value) => !!readScale(value),
      `one size or three, such as 2 or "2,1,1", from ${SMALLEST} to ${LARGEST}`,
    ],
  ],
  ['position', [(value) => !!readPosition(value), `three numbers such as "0,5,0", none past ${LARGEST}`]],
  ['description', [(value) => !Array.isArray(value), 'text in quotes']],
  ['link', [isSafeLink, 'an http, https, mailto or relative address']],
  ['wireframe', [(value) => typeof value === 'boolean', 'true or false']],
  ['model', [(value) => typeof value === 'string', 'the path of a 3D file']],
]);

const HEAD_RULE: [(value: unknown) => boolean, string] = [
  (value) => END_HEADS.some((head) => head === value),
  `one of ${END_HEADS.join(', ')}`,
];

export const CONNECTION_RULES: Rules = new Map([
  ...SHARED_RULES,
  ['lineStyle', [(value) => !!readLineStyle(value), `one of ${LINE_STYLES.join(', ')}`]],
  ['heads', [(value) => !!readHeads(value), `one of ${HEADS.join(', ')}`]],
  ...['sourceHead', 'targetHead'].map((key) => [key, HEAD_RULE] as const),
  ['length', [(value) => !!readSpan(value), `a whole number from 1 to ${LONGEST_SPAN}`]],
]);

/** The properties without those whose value cannot act, each of which gets a warning. */
export function soundProperties(
  properties: Metadata,
  rules: Rules,
  written: readonly Property[] | undefined,
  diagnostics: Diagnostics,
): Metadata {
  return Object.fromEntries(
    Object.entries(properties).filter(([key, value]) => {
      const rule = rules.get(key);
      if (!rule || rule[0](value)) return true;
      const span = written?.findLast((property) => property.key === key)?.span ?? NOWHERE;
      diagnostics.report(
        'bad-property',
        span,
        `${quote(String(value))} cannot be the ${key}, and is ignored`,
        `Use ${rule[1]}`,
      );
      return false;
    }),
  );
}

/** Each layer's properties over those of the one before. Tags add up, since a rule that lost one would pass in silence. */
export function layered(...layers: (Metadata | undefined)[]): Metadata {
  let all: Metadata = {};
  for (const layer of layers) {
    if (!layer) continue;
    const { tags } = all;
    all = { ...all, ...layer };
    if (tags !== undefined && layer.tags !== undefined) all.tags = [...new Set([tags, layer.tags].flat())];
  }
  return all;
}
