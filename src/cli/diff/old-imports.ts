// What an earlier version of a file imported, as git has it at the same revision.
import { dirname, join, relative, resolve } from 'node:path';
import type { ImportReader } from '../../document/imports/link';
import { CAUSES, confinedReader, outside } from '../../plugins/confined-reader';
import { decodeText } from '../../plugins/decode-text';
import type { ImportFiles } from '../../plugins/import-files';
import { isInside } from '../../plugins/is-inside';
import { cached } from '../../text/memoize';
import { realPath, slashed } from '../input/inputs';
import { note } from '../output/terminal';
import type { Revision, TreeEntry } from './git';

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;

/** The first thing along an absolute path that is no folder, and what is left of the path. */
function firstAlong(revision: Revision, file: string): { entry?: TreeEntry; rest: string[] } {
  const pieces = slashed(relative(revision.top, file)).split('/');
  for (let count = 1; ; count++) {
    const entry = revision.entryAt(pieces.slice(0, count).join('/'));
    if (entry?.kind !== 'folder' || count === pieces.length) return { entry, rest: pieces.slice(count) };
  }
}

/** Where the revision's links lead, and the file there. It has no entry if git does not follow it. */
function find(revision: Revision, start: string, root: string): { file: string; entry?: TreeEntry } {
  const { top } = revision;
  for (let [file, links] = [start, 0]; links <= MOST_LINKS; links++) {
    if (!isInside(realPath(root) ?? root, file)) throw outside(root);
    if (!isInside(top, file)) return { file };
    const { entry, rest } = firstAlong(revision, file);
    if (entry?.kind === 'link')
      file = resolve(top, dirname(entry.path), String(revision.contentOf(entry)), ...rest);
    else if (entry?.kind === 'file' && rest.length === 0) return { file, entry };
    else if (entry?.kind === 'folder') throw new Error('It is not a file');
    else if (entry?.kind === 'submodule' || revision.ignores(slashed(relative(top, file)))) return { file };
    else throw new Error(CAUSES.get('ENOENT'));
  }
  throw new Error(CAUSES.get('ELOOP'));
}

/** `own` is the version, and `name` its `path` for the compiler. */
export function importsAt(
  revision: Revision,
  own: Pick<TreeEntry, 'path'>,
  name: string,
  root: string,
): ImportFiles {
  const files: ImportFiles['files'] = new Map();
  const ownFile = join(revision.top, own.path);
  const paths = new Map([[name, ownFile]]);
  const read: ImportReader = (path, from = name) => {
    const { file, entry } = find(revision, resolve(dirname(paths.get(from) ?? ownFile), path), root);
    const bytes = entry ? revision.contentOf(entry) : confinedReader('.', root)(relative('.', file));
    const shown = relative('.', file);
    // Without it, all that it holds would seem new at every run.
    if (!entry)
      note(`Git does not follow ${shown}, so both versions import it as it is now`, `unfollowed ${file}`);
    const found = file === ownFile ? name : entry ? `${revision.name}:${shown}` : shown;
    paths.set(found, file);
    return { name: found, text: cached(files, found, () => decodeText(bytes, 'It')).text };
  };
  return { read, files };
}
