import type { Repository } from './repository';

export interface Entry {
  /** From the top of the repository, with forward slashes. */
  path: string;
  kind: 'file' | 'link' | 'submodule' | 'folder';
  /** Its name in git's store. What is on the disk has none. */
  object?: string;
}

export type StoredEntry = Required<Entry>;

/** The files of a repository at one time: at a revision, or now. */
export interface Snapshot<Each extends Entry = Entry> {
  readonly repository: Repository;
  readonly isPast: boolean;
  /** What a message calls its version of the file. */
  nameOf(file: string): string;
  /** What it has at the path itself. */
  entryAt(path: string): Each | undefined;
  targetOf(link: Each): string;
  /** The content of each file. Undefined where that is just what the disk has. */
  read(files: readonly Each[]): (Buffer | undefined)[];
}

const KINDS: Readonly<Record<string, Entry['kind']>> = {
  '040000': 'folder',
  '120000': 'link',
  '160000': 'submodule',
};

/** From a line of a listing by git: fields with spaces between them, a tab, and the path. */
export function entryOf(record: string, modeAt: number): StoredEntry {
  const tab = record.indexOf('\t');
  const fields = record.slice(0, tab).split(' ');
  return { path: record.slice(tab + 1), kind: KINDS[fields[modeAt]] ?? 'file', object: fields[2] };
}
