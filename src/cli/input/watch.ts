import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { watch } from 'chokidar';
import { isImportable, type Sources } from '../../document/languages';
import { messageOf } from '../../model/message-of';
import { isInside } from '../../plugins/is-inside';
import { onFile } from '../failure';
import { mayBeAskedFor } from './found-sources';
import { isFolder, isIgnoredFolder, isSourceFile, pathKey, realPath } from './inputs';
import { reportFailure } from '../program';
import { beginRun, note, tell, warn } from '../output/terminal';

// Editors save in several steps; this many milliseconds of quiet means that they are done.
const QUIET = 80;

interface WatchOptions {
  /** Which of other tools' files count when they appear in a folder. */
  sources?: () => Sources;
  /** Runs as soon as the changed files have content, and again if their save goes on. For output that nobody keeps. */
  isEager?: boolean;
}

/** Changes with each write. Undefined for a file that is gone or empty, as it is in the middle of a save. */
function stampOf(path: string): string | undefined {
  try {
    const { size, mtimeMs } = statSync(path);
    return size > 0 ? `${size} ${mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

function isEditedSince(path: string, time: number): boolean {
  try {
    return statSync(path).mtimeMs > time;
  } catch {
    // The next run says why it cannot be read.
    return true;
  }
}

/**
 * Calls `run` once, then again with the absolute paths that changed, for as long as the process lives.
 * `extras` gives the other files to watch, and is asked again after each run. Runs never overlap.
 */
export async function watchAndRun(
  paths: readonly string[],
  extras: () => readonly string[],
  run: (changed?: ReadonlySet<string>) => Promise<unknown>,
  { sources = () => undefined, isEager }: WatchOptions = {},
): Promise<void> {
  for (const path of paths) onFile('read', path, () => statSync(path));
  const folders = paths.filter(isFolder).map((path) => resolve(path));
  // Both by `pathKey`: the watcher spells a path as the disk does, and on Windows at times with forward slashes.
  const files = new Map<string, string>();
  const parents = new Map<string, string>();
  // Files that the watcher has yet to reach, each with the start of the run that read it.
  const readSince = new Map<string, number>();
  const isInFolder = (path: string): boolean =>
    folders.some(
      (folder) => isInside(folder, path) && !relative(folder, path).split(sep).some(isIgnoredFolder),
    );
  const matters = (path: string): boolean =>
    files.has(pathKey(path)) || (isInFolder(path) && (isSourceFile(path) || mayBeAskedFor(path, sources())));

  // A file is watched through its folder, which outlasts the file being deleted or replaced.
  const follow = (wanted: readonly string[]): string[] => {
    const known = parents.size;
    const added = wanted
      .map((path) => resolve(path))
      .filter((path) => !files.has(pathKey(path)) && !isFolder(path));
    for (const path of added) {
      files.set(pathKey(path), path);
      parents.set(pathKey(dirname(path)), dirname(path));
    }
    // An import may name a folder that is yet to be made, or that another branch lacks.
    for (const path of new Set(wanted.filter(isImportable))) {
      for (let folder = dirname(resolve(path)); !realPath(folder) && folder !== dirname(folder);) {
        folder = dirname(folder);
        parents.set(pathKey(folder), folder);
      }
    }
    // A folder that is watched already needs no second scan.
    const unwatched = [...parents.values()].slice(known).filter((path) => !isInFolder(path));
    return [...unwatched, ...added].filter(realPath);
  };
  const watcher = watch([...folders, ...follow([...paths, ...extras()]).filter(isFolder)], {
    ignored: (path, stats) =>
      !(parents.has(pathKey(path)) || matters(path) || (isInFolder(path) && !stats?.isFile())),
  });

  let changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  const runSafely = async (batch?: Set<string>): Promise<void> => {
    const start = Date.now();
    beginRun();
    const gone = [...(batch ?? [])].filter((path) => !realPath(path));
    for (const path of gone) note(`${relative('', path)} is gone. It is built again if it returns`);
    const present =
      batch &&
      new Set(
        [...batch].filter(
          (path) => !gone.includes(path) || extras().some((extra) => resolve(extra) === path),
        ),
      );
    if (present?.size !== 0) await run(present).catch(reportFailure);
    const added = follow(extras());
    for (const path of added) readSince.set(pathKey(path), start);
    watcher.add(added);
  };
  const flush = (): void => {
    const batch = changed;
    changed = new Set();
    queue = queue.then(() => runSafely(batch));
    // The watcher drops a change that follows another within 50 milliseconds.
    for (const path of isEager ? batch : []) {
      const stamp = stampOf(path);
      setTimeout(() => stampOf(path) !== stamp && schedule(path), QUIET);
    }
  };
  const schedule = (path: string, isEdit = true): void => {
    changed.add(path);
    // The steps of a rename or a checkout are best seen together.
    const isWhole = isEager && isEdit && changed.size === 1 && stampOf(path) !== undefined;
    clearTimeout(timer);
    timer = setTimeout(flush, isWhole ? 0 : QUIET);
  };
  const onEvent = (event: string, path: string): void => {
    const since = readSince.get(pathKey(path));
    readSince.delete(pathKey(path));
    if (!matters(path)) return;
    // The watcher reports a file as added when it reaches it. That is news only if it was edited on the way.
    if (event === 'add' && since !== undefined && !isEditedSince(path, since)) return;
    schedule(files.get(pathKey(path)) ?? resolve(path), event === 'change');
  };
  watcher.on('error', (error) => warn(`Cannot watch: ${messageOf(error)}`));
  let queue = new Promise<void>((ready) => watcher.once('ready', ready)).then(() => {
    watcher.on('all', onEvent);
    return runSafely();
  });
  await queue;
  tell('Watching for changes. Ctrl-C stops.');
}
