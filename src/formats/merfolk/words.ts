import type { PropertyValue } from '../../../grammar/ast';
import { markedUp } from '../../../grammar/merfolk/labels';
import { IDLE_MARKS } from '../../compiler/source';

const KEYWORDS = new Set(['flowpath', 'junction', 'style', 'relstyle', 'align', 'graph3d', 'ast3d', 'in']);
const BARE_ID = /^[\p{L}\p{N}_$][\p{L}\p{N}_$]*(?:[./-][\p{L}\p{N}_$]+)*$/u;
const BARE_NAME = /^[\p{L}\p{N}][\p{L}\p{N} _.,!?/&+-]*(?<! )$/u;
/** What reading a file would change or an editor would hide, beyond what JSON escapes. */
const UNSEEN = /[\u007f-\u00a0\u00ad\u2007\u200b\u2028\u2029\u202f\u2060\ufeff]/g;

const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
const isComposed = (text: string): boolean => text.normalize() === text;

export function quoted(text: string): string {
  const string = JSON.stringify(text)
    .replace(/\\./g, (found) => (found === '\\b' ? escape('\b') : found === '\\f' ? escape('\f') : found))
    .replace(UNSEEN, escape)
    .replace(IDLE_MARKS, (marks) => Array.from(marks, escape).join(''));
  return isComposed(string) ? string : string.replace(/[^ -~]/g, escape);
}

/** An id, a tag or a key: quoted only if it has to be. */
export const idText = (id: string): string =>
  BARE_ID.test(id) && isComposed(id) && !KEYWORDS.has(id) ? id : quoted(id);

/** A name or a label without styles. What only looks like markup is spelt with escapes. */
export function literally(text: string): string {
  const string = quoted(text);
  if ((markedUp(string) ?? text) === text) return string;
  return string.replace(/^"`/, '"\\u0060').replaceAll('$', '\\u0024');
}

export const nameText = (name: string): string =>
  BARE_NAME.test(name) && isComposed(name) ? name : literally(name);

const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

export const isPropertyValue = (value: unknown): value is PropertyValue =>
  Array.isArray(value) ? value.every(isScalar) : isScalar(value);

function valueText(value: PropertyValue): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  return typeof value === 'string' ? quoted(value) : String(value);
}

/** A property block with a space before it, or nothing. `spelt` has the values that are written already. */
export function blockText(
  properties: Iterable<[string, PropertyValue]>,
  spelt?: ReadonlyMap<string, string>,
): string {
  const pairs = Array.from(
    properties,
    ([key, value]) => `${/^[a-z]\w*$/.test(key) ? key : quoted(key)}: ${spelt?.get(key) ?? valueText(value)}`,
  );
  return pairs.length === 0 ? '' : ` {${pairs.join(', ')}}`;
}
