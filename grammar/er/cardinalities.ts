import type { Head } from '../vocabulary';

/** How each crow's foot may be written, at either end. Longer forms come first. */
const FORMS: [Head, string][] = [
  ['zero-or-one', String.raw`\|o|o\||zero or one\b|one or zero\b`],
  ['one-or-more', String.raw`\}\||\|\{|one or (?:more|many)\b|many\(1\)|1\+`],
  ['zero-or-more', String.raw`\}o|o\{|zero or (?:more|many)\b|many\(0\)|many\b|0\+`],
  ['one', String.raw`\|\||only one\b|one\b|1(?=[\s.-])`],
  ['diamond', 'u(?=[.|-])'],
];

export const CARDINALITY = FORMS.map(([, forms]) => forms).join('|');

const PATTERNS = FORMS.map(([head, forms]) => ({ head, pattern: new RegExp(`^(?:${forms})`, 'i') }));

export const headOf = (written: string): Head | undefined =>
  PATTERNS.find(({ pattern }) => pattern.test(`${written}.`))?.head;
