import { textBytes } from '../mesh-files/text-bytes';
import type { ExportOptions } from './types';

/** Gets what the language has no way to say. */
export type Loss = (what: string) => void;

/** A text in some language, and one warning for all that was left out of it. */
export function writeWithLosses(
  language: string,
  textOf: (lose: Loss) => Iterable<string>,
  { onWarning }: ExportOptions,
): Uint8Array {
  const lost = new Set<string>();
  const bytes = textBytes(textOf((what) => lost.add(what)));
  const [first] = lost;
  const more = lost.size > 1 ? ` and ${lost.size - 1} more` : '';
  if (lost.size > 0) onWarning?.(`Left out what ${language} cannot hold: ${first}${more}`);
  return bytes;
}
