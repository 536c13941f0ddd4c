import { relative } from 'node:path';
import type { Sources } from '../../document/languages';
import { Failure } from '../failure';
import { listInputs, STANDARD_STREAM, type Input } from '../input/inputs';

/** One version of a file. Its other version has the same `key`. */
export interface Version extends Input {
  key: string;
}

export type Versions = Record<'before' | 'after', Version[]>;

// An empty file is a version too, so each counts as found: it need not hold a diagram.
export const versionOf = (file: string, key: string, folder?: string, members?: string[]): Version => ({
  file,
  key,
  stem: file,
  isFound: true,
  folder,
  members,
});

/** Two files, or two folders. */
export function versionsOfPaths(older: string, newer: string, sources: Sources): Versions {
  if (older === STANDARD_STREAM && newer === STANDARD_STREAM)
    throw new Failure('Only one of the two versions can come from standard input');
  const [before, after] = [older, newer].map((path) =>
    listInputs([path], { sources }).map(({ file, folder, members }) =>
      versionOf(file, folder === undefined ? '' : relative(folder, file), folder, members),
    ),
  );
  return { before, after };
}
