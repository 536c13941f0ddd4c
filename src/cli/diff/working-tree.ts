import { existsSync, lstatSync, readlinkSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { remembered } from '../../text/memoize';
import { realPath } from '../input/inputs';
import type { Contents } from './contents';
import { recordsOf } from './git';
import type { Repository } from './repository';
import { entryOf, type Entry, type Snapshot, type StoredEntry } from './snapshot';

const isStored = (entry: Entry): entry is StoredEntry => entry.object !== undefined;

function statsOf(file: string): Stats | undefined {
  try {
    return lstatSync(file);
  } catch {
    return undefined;
  }
}

/** A repository's files as git sees them now: those on the disk, and those that a sparse checkout keeps off it. */
export class WorkingTree implements Snapshot {
  readonly repository: Repository;
  readonly isPast = false;
  private readonly contents: Contents;

  constructor(repository: Repository, contents: Contents) {
    this.repository = repository;
    this.contents = contents;
  }

  nameOf(file: string): string {
    return file;
  }

  /** What is not checked out at or under the path, as the index has it. A partial clone fetches each that is read. */
  absent(path: string): StoredEntry[] {
    const { repository } = this;
    return recordsOf(repository.ask(['ls-files', '-z', '-t', '--stage', '--', path || '.']))
      .filter((record) => record.startsWith('S '))
      .map((record) => entryOf(record, 1))
      .filter((entry) => !statsOf(join(repository.top, entry.path)));
  }

  readonly entryAt = remembered((path: string): Entry | undefined => {
    const file = join(this.repository.top, path);
    const stats = statsOf(file);
    if (!stats) {
      const first = this.absent(path).at(0);
      return first && first.path !== path ? { path, kind: 'folder' } : first;
    }
    if (stats.isSymbolicLink()) return { path, kind: 'link' };
    if (stats.isFile()) return this.repository.ignores(path) ? undefined : { path, kind: 'file' };
    return { path, kind: existsSync(join(file, '.git')) ? 'submodule' : 'folder' };
  });

  targetOf(link: Entry): string {
    if (isStored(link)) return String(this.contents.blobs([link])[0]);
    const file = join(this.repository.top, link.path);
    return realPath(file) ?? readlinkSync(file);
  }

  read(files: readonly Entry[]): (Buffer | undefined)[] {
    const absent = files.filter(isStored);
    const byPath = this.contents.ofWorking(files.filter((file) => !isStored(file)).map(({ path }) => path));
    for (const [at, bytes] of this.contents.ofStored(absent).entries()) byPath.set(absent[at].path, bytes);
    return files.map(({ path }) => byPath.get(path));
  }
}
