import { accessSync, constants, renameSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { codeOf, Failure, onFile } from '../failure';
import { identityOf, isFolder, realPath } from '../input/inputs';
import { draftBeside, writeDraft } from './drafts';

export interface OutputFile {
  path: string;
  bytes: Uint8Array | string;
}

/** In milliseconds. A virus scanner or an indexer lets go of a file well within their sum. */
const PAUSES = [10, 30, 100, 300, 600, 1000];

/** Windows refuses to replace a file while another program has it open. */
function rename(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/**
 * Replaces the files atomically. All are written beside their places before any takes its place, so a
 * failure leaves the earlier ones as they were. None may be one of `inputs`. Each is let go once it is
 * written, so a generator of them needs the memory of one.
 */
export function writeFiles(files: Iterable<OutputFile>, inputs: ReadonlySet<string | undefined>): void {
  const plans: { path: string; target: string; draft: string }[] = [];
  try {
    for (const { path, bytes } of files) {
      const existing = realPath(path);
      if (existing && inputs.has(identityOf(existing)))
        throw new Failure(`Cannot write ${path}: it is an input. Choose another output`);
      if (isFolder(path)) throw new Failure(`Cannot write ${path}: it is a folder`);
      const target = existing ?? path;
      const draft = draftBeside(target);
      plans.push({ path, target, draft });
      onFile('write', path, () => writeDraft(draft, bytes, existing ? statSync(existing) : undefined));
    }
    for (const { path, draft, target } of plans) onFile('write', path, () => rename(draft, target));
  } finally {
    for (const { draft } of plans) if (realPath(draft)) rmSync(draft);
  }
}

/** Gives a user's own file new content. It stays the same file to its owner and to its other names. */
export function rewriteFile(path: string, bytes: Uint8Array): void {
  onFile('write', path, () => {
    const stats = statSync(path);
    // Renaming a draft over it would succeed, and undo what the user meant by the pipe or the permission.
    if (!stats.isFile()) throw new Failure(`Cannot write ${path}: it is not a regular file`);
    accessSync(path, constants.W_OK);
    const target = realPath(path) as string;
    // Even for a file that is written in place, the draft shows that the disk has room.
    const draft = draftBeside(target);
    try {
      const hasOwner = writeDraft(draft, bytes, stats);
      if (hasOwner && stats.nlink === 1) return rename(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
    writeFileSync(target, bytes, { flag: 'r+' });
    truncateSync(target, bytes.length);
  });
}

/** What `writeFiles` must not replace. */
export const protect = (paths: readonly string[]): Set<string | undefined> => new Set(paths.map(identityOf));
