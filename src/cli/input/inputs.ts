import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { languageOfPath, sourceLanguage, type Sources } from '../../document/languages';
import type { DiagramMemo } from '../../document/memo';
import { groupBy } from '../../model/group-by';
import type { ImportFiles } from '../../plugins/import-files';
import { isInside } from '../../plugins/is-inside';
import { realPath } from '../../plugins/real-path';
import { onFile } from '../failure';
import { note } from '../output/terminal';
import { isOverride, isTaken, noteUnaskedFiles } from './found-sources';
import { manifestFolder } from './manifest-folder';

export { realPath };

export const DEFAULT_OUTPUT = 'merfolk-out';
export const STANDARD_STREAM = '-';

export interface Input {
  /** As the user would write it; `-` is standard input. */
  file: string;
  /** Its outputs' path inside the output folder, without an extension. */
  stem: string;
  /** Found in a folder rather than named, so it need not hold a diagram. */
  isFound: boolean;
  /** The folder that was named, if it was found in one. */
  folder?: string;
  /** The manifests of a folder, which together are this input. Then `file` is only a name. */
  members?: string[];
  /** A version that git has: its name for messages, its bytes unless they are the file's, and what it imports. */
  stored?: { name: string; bytes?: Buffer; imports: (root: string) => ImportFiles };
  /** Only for a file that is watched. */
  memo?: DiagramMemo;
}

/** What the search of a folder takes unasked. JSON has to be named. */
export const isSourceFile = (file: string): boolean => sourceLanguage(file) !== undefined;

export const isIgnoredFolder = (name: string): boolean =>
  ['node_modules', '.git', DEFAULT_OUTPUT].includes(name);

export const slashed = (path: string): string => path.replaceAll(sep, '/');

/** The same for every spelling of a path. The usual disks of Windows and macOS ignore case. */
export const pathKey = (path: string): string =>
  ['win32', 'darwin'].includes(process.platform) ? resolve(path).normalize().toLowerCase() : resolve(path);

/** The same for every path to one file, on any disk. Undefined when there is none. */
export function identityOf(path: string): string | undefined {
  const real = realPath(path);
  if (real === undefined) return undefined;
  const { dev, ino } = statSync(real, { bigint: true });
  // Some network drives number no file.
  return ino === 0n ? pathKey(real) : `${dev}:${ino}`;
}

export const isFolder = (path: string): boolean =>
  realPath(path) !== undefined && statSync(path).isDirectory();

const isFile = (path: string): boolean => realPath(path) !== undefined && statSync(path).isFile();

/** Other tools' files too, in name order. A link to a folder is not followed, so that no circle is. */
function filesIn(root: string, output: string | undefined): string[] {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!isIgnoredFolder(entry.name) && (output === undefined || identityOf(path) !== output))
          folders.push(path);
      } else if (languageOfPath(path) && (entry.isFile() || isFile(path))) files.push(path);
    }
  }
  return files.sort();
}

/** The folder that the outputs' tree mirrors. */
export function baseFolder(args: readonly string[]): string {
  const paths = args.filter((arg) => arg !== STANDARD_STREAM);
  const folders = paths.map((path) => resolve(isFolder(path) ? path : dirname(path)));
  let common = folders.at(0) ?? resolve();
  for (const folder of folders)
    while (!isInside(common, folder) && dirname(common) !== common) common = dirname(common);
  return common;
}

export interface Search {
  /** The folder to leave out. */
  output?: string;
  /** Which of other tools' files a folder gives. */
  sources?: Sources;
  /** Nothing is said of the files that are left out. */
  isQuiet?: boolean;
  /** Whether a file will have no output, and so needs no name. Asked only when another wants the name. */
  isBarren?: (file: string) => boolean;
}

/** The files that the arguments stand for. Other tools' files in folders come last, and take no name from the rest. */
export function listInputs(
  args: readonly string[],
  { output, sources, isQuiet, isBarren }: Search = {},
): Input[] {
  const skipped = output === undefined ? undefined : identityOf(output);
  const base = baseFolder(args);
  const inputs = new Map<string, Input>();
  const owners = new Map<string, string>();
  const isClaimed = (key: string): boolean => {
    const owner = owners.get(key);
    return owner !== undefined && !isBarren?.(owner);
  };
  const add = (file: string, folder?: string, isLate = false, members?: string[]): void => {
    if (inputs.has(resolve(file))) return;
    const path =
      file === STANDARD_STREAM
        ? 'diagram'
        : relative(base, members ? join(file, '../kubernetes.yaml') : file);
    const plain = join(dirname(path), basename(path, extname(path)));
    const key = plain.toLowerCase();
    // a.md may write a-2.svg, and a README is the index of a site.
    const mayClash = isLate && (isClaimed(key.replace(/-\d+$/, '')) || basename(key) === 'index');
    // Of a.md and a.mmd, the second keeps its extension in its outputs' names.
    const stem = isClaimed(key) || mayClash ? path : plain;
    owners.set(stem.toLowerCase(), file);
    inputs.set(resolve(file), {
      file,
      stem,
      isFound: folder !== undefined,
      ...(folder && { folder }),
      ...(members && { members }),
    });
  };
  const others: { file: string; folder: string }[] = [];
  for (const arg of args) {
    if (arg === STANDARD_STREAM || !isFolder(arg)) add(arg);
    else
      for (const file of filesIn(arg, skipped)) {
        if (isSourceFile(file)) add(file, arg);
        else others.push({ file, folder: arg });
      }
  }
  for (const { file, folder } of others) {
    if (inputs.has(resolve(file)) || !isTaken(file, sources)) continue;
    if (!isOverride(file)) add(file, folder, true);
    else if (!isQuiet)
      note(
        `skipped ${file}, which only changes another file. To draw both, list them under one path of a Compose file's include`,
      );
  }
  for (const [folder, found] of groupBy(others, (each) => each.folder)) {
    const manifests = manifestFolder(
      folder,
      found.map(({ file }) => file),
      sources,
    );
    if (manifests) add(manifests.file, folder, true, manifests.members);
  }
  const left = others.map(({ file }) => file).filter((file) => !inputs.has(resolve(file)));
  if (!isQuiet) noteUnaskedFiles(left, sources);
  return [...inputs.values()];
}
