// The built-in names, for hints and for completion.
import { SYMBOL_WORDS } from './built-in';
import { library } from './library';
import { logoKey } from './logo-key';

/** With the other names, such as `k8s`, but not a name again without its dashes. */
export function logoNames(): string[] {
  const logos = library('logos');
  const keys = new Set(logos.names.map(logoKey));
  return [...new Set([...logos.names, ...[...logos.spellings()].filter((key) => !keys.has(key))])];
}

export const symbolNames = (): string[] => [...SYMBOL_WORDS.keys(), ...library('symbols').spellings()];

export const wordNames = (): string[] => [...logoNames(), ...symbolNames()];

/** Of Font Awesome, without their styles. */
export const fontNames = (): string[] => [
  ...new Set(Array.from(library('font-awesome').spellings(), (name) => name.replace(/^\w+:/, ''))),
];
