import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type { Span } from '../../grammar/diagnostic';
import type { ImportReader } from '../document/imports/link';
import { isQuotable } from '../document/language-of';
import { cached, remembered } from '../text/memoize';
import { confinedReader } from './confined-reader';
import { decodeText, type Decoded } from '../text/decode';
import { realPath } from './real-path';

/** The files that one document imports. */
export interface ImportFiles {
  read: ImportReader;
  /** Those that were read, by their names. */
  files: Map<string, Decoded>;
}

/**
 * Reads what the document at `file` imports, and nothing outside `root`. `name` is its `path` for the compiler.
 * Each file that is looked for inside `root` is added to `sought`, whether or not it is there.
 */
export function importFiles(
  file: string,
  name: string,
  root: string,
  sought = new Set<string>(),
): ImportFiles {
  const files = new Map<string, Decoded>();
  const folder = dirname(file);
  /** As `file` is spelled, absolute or not, and through the same links if they lead there. */
  const spell = (real: string): string => {
    const beside = resolve(folder, relative(realPath(folder) ?? folder, real));
    const path = realPath(beside) === real ? beside : real;
    return isAbsolute(file) ? path : relative('.', path);
  };
  const read: ImportReader = (path, from = name) => {
    const importer = from === name ? file : from;
    // From where the file really is, so that it means the same through every link.
    const base = dirname(realPath(importer) ?? importer);
    const bytes = confinedReader(base, root, sought)(path);
    const real = realPath(resolve(base, path)) ?? resolve(base, path);
    // A link stays as it is when its file is edited.
    sought.add(real);
    const found = real === realPath(file) ? name : spell(real);
    return { name: found, text: cached(files, found, () => decodeText(bytes, 'It')).text };
  };
  return { read, files };
}

/** What a message may show of a file that was imported. */
export const quotable = (name: string, text = ''): string => (isQuotable(text, name) ? text : '');

/** Gives the line that a place is on, from the text that `textOf` has for its file. */
export function lineFinder(
  textOf: (file?: string) => string,
): (place: Pick<Span, 'file' | 'line'>) => string {
  const linesOf = remembered((file: string | undefined) => textOf(file).split(/\r\n?|\n/));
  return ({ file, line }) => linesOf(file)[line - 1] ?? '';
}
