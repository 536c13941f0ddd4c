// The files of one snapshot, and what they import: the files of the same time.
import { dirname, relative, resolve } from 'node:path';
import type { ImportReader } from '../../document/imports/link';
import { CAUSES, confinedReader, outside } from '../../plugins/confined-reader';
import { decodeText } from '../../text/decode';
import type { ImportFiles } from '../../plugins/import-files';
import { isInside } from '../../plugins/is-inside';
import { cached } from '../../text/memoize';
import { realPath, slashed } from '../input/inputs';
import { note } from '../output/terminal';
import type { Entry, Snapshot } from './snapshot';

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;

/** The first thing along an absolute path that is no folder, and what is left of the path. */
function firstAlong(snapshot: Snapshot, file: string): { entry?: Entry; rest: string[] } {
  const pieces = slashed(relative(snapshot.repository.top, file)).split('/');
  for (let count = 1; ; count++) {
    const entry = snapshot.entryAt(pieces.slice(0, count).join('/'));
    if (entry?.kind !== 'folder' || count === pieces.length) return { entry, rest: pieces.slice(count) };
  }
}

/** Where the snapshot's links lead, and the file there. It has no entry if git does not follow it. */
function find(snapshot: Snapshot, start: string, root: string): { file: string; entry?: Entry } {
  const { repository } = snapshot;
  const { top } = repository;
  for (let [file, links] = [start, 0]; links <= MOST_LINKS; links++) {
    if (!isInside(realPath(root) ?? root, file)) throw outside(root);
    if (!isInside(top, file)) return { file };
    const { entry, rest } = firstAlong(snapshot, file);
    if (entry?.kind === 'link') file = resolve(top, dirname(entry.path), snapshot.targetOf(entry), ...rest);
    else if (entry?.kind === 'file' && rest.length === 0) return { file, entry };
    else if (entry?.kind === 'folder') throw new Error('It is not a file');
    else if (entry?.kind === 'submodule' || repository.ignores(slashed(relative(top, file)))) return { file };
    else throw new Error(CAUSES.get('ENOENT'));
  }
  throw new Error(CAUSES.get('ELOOP'));
}

/** Reads each file of a snapshot once, however many import it. Models and icons come from the disk alone. */
export class SnapshotReader {
  readonly snapshot: Snapshot;
  private readonly known = new Map<string, Buffer | undefined>();

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
  }

  read(files: readonly Entry[]): (Buffer | undefined)[] {
    const unread = files.filter(({ path }) => !this.known.has(path));
    for (const [at, bytes] of this.snapshot.read(unread).entries()) this.known.set(unread[at].path, bytes);
    return files.map(({ path }) => this.known.get(path));
  }

  /** `own` is the real path of the file that imports, and `name` its `path` for the compiler. */
  importsOf(own: string, name: string, root: string): ImportFiles {
    const { snapshot } = this;
    const files: ImportFiles['files'] = new Map();
    const paths = new Map([[name, own]]);
    const read: ImportReader = (path, from = name) => {
      const { file, entry } = find(snapshot, resolve(dirname(paths.get(from) ?? own), path), root);
      const shown = relative('.', file);
      const bytes = (entry && this.read([entry])[0]) ?? confinedReader('.', root)(shown);
      // Without it, all that it holds would seem new at every run.
      if (!entry && snapshot.isPast)
        note(`Git does not follow ${shown}, so both versions import it as it is now`, `unfollowed ${file}`);
      const real = entry ? file : (realPath(file) ?? file);
      const found = real === own ? name : entry ? snapshot.nameOf(shown) : relative('.', real);
      paths.set(found, real);
      return { name: found, text: cached(files, found, () => decodeText(bytes, 'It')).text };
    };
    return { read, files };
  }
}
