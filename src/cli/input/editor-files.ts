// The disk, for the language server.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isImportable } from '../../document/languages';
import { withHost } from '../../lsp/addresses';
import { MOST_FILES, type FolderHost } from '../../lsp/folder';
import type { EditorHost } from '../../lsp/workspace';
import { confinedReader } from '../../plugins/confined-reader';
import { decodeText } from '../../text/decode';
import { isInside } from '../../plugins/is-inside';
import { realPath } from '../../plugins/real-path';
import { onFile } from '../failure';
import { decode } from './decode';
import { isIgnoredFolder, isSourceFile, slashed } from './inputs';

/** Past a big monorepo's. It bounds the search of a home folder to some seconds. */
const MOST_FOLDERS = 30_000;

/** An editor that watches no files has them all looked at again on each save. */
const known = new Map<string, { stamp: string; text: string }>();

const pathOf = (uri: string): string => fileURLToPath(process.platform === 'win32' ? withHost(uri) : uri);

function readFile(uri: string): string | undefined {
  const path = uri.startsWith('file:') ? pathOf(uri) : undefined;
  if (path === undefined || !existsSync(path)) return undefined;
  return decode(
    onFile('read', path, () => readFileSync(path)),
    path,
  ).text;
}

function read(root: string, name: string): Awaited<ReturnType<FolderHost['read']>> {
  if (!root.startsWith('file:')) return undefined;
  const folder = pathOf(root);
  const real = realPath(join(folder, name));
  if (real === undefined) return undefined;
  const realRoot = realpathSync(folder);
  if (!isInside(realRoot, real)) throw new Error('It is outside the workspace');
  const { ctimeNs, size, ino } = statSync(real, { bigint: true });
  const stamp = [ctimeNs, size, ino].join();
  let file = known.get(real);
  if (file?.stamp !== stamp) {
    const { text } = decodeText(confinedReader(folder, folder)(name), 'It');
    known.set(real, (file = { stamp, text }));
  }
  return { text: file.text, name: slashed(relative(realRoot, real)) };
}

/** The nearest first. No link is followed: what one leads to is found where it is, or is outside. */
async function list(root: string): ReturnType<FolderHost['list']> {
  const [names, others]: string[][] = [[], []];
  const folders = root.startsWith('file:') ? [''] : [];
  for (const [count, folder] of folders.entries()) {
    if (count >= MOST_FOLDERS || names.length >= MOST_FILES)
      return { names: [...names, ...others], isWhole: false };
    // What the user cannot read, the editor cannot change.
    const entries = await readdir(join(pathOf(root), folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) {
      if (entry.isDirectory() && !isIgnoredFolder(entry.name)) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile() && isSourceFile(entry.name)) names.push(folder + entry.name);
      else if (entry.isFile() && others.length < MOST_FILES && isImportable(entry.name))
        others.push(folder + entry.name);
    }
  }
  return { names: [...names, ...others], isWhole: true };
}

export const diskHost = (): EditorHost => ({
  workingFolder: pathToFileURL(process.cwd()).href,
  readFile: (uri) => Promise.resolve(uri).then(readFile),
  read: (root, name) => Promise.resolve().then(() => read(root, name)),
  list,
});
