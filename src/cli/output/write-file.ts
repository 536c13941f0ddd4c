import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, Failure, onFile } from '../failure';
import { identityOf, isFolder, realPath } from '../input/inputs';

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
 * failure leaves the earlier ones as they were. None may be one of `inputs`.
 */
export function writeFiles(files: readonly OutputFile[], inputs: ReadonlySet<string | undefined>): void {
  const plans = files.map(({ path, bytes }, index) => {
    const existing = realPath(path);
    if (existing && inputs.has(identityOf(existing)))
      throw new Failure(`Cannot write ${path}: it is an input. Choose another output`);
    if (isFolder(path)) throw new Failure(`Cannot write ${path}: it is a folder`);
    const target = existing ?? path;
    return {
      path,
      bytes,
      existing,
      target,
      draft: join(dirname(target), `.merfolk-${process.pid}-${index}.tmp`),
    };
  });
  try {
    for (const { path, bytes, existing, draft } of plans) {
      onFile('write', path, () => {
        if (!isFolder(dirname(draft))) mkdirSync(dirname(draft), { recursive: true });
        writeFileSync(draft, bytes);
        if (existing) chmodSync(draft, statSync(existing).mode);
      });
    }
    for (const { path, draft, target } of plans) onFile('write', path, () => rename(draft, target));
  } finally {
    for (const { draft } of plans) if (realPath(draft)) rmSync(draft);
  }
}

/** What `writeFiles` must not replace. */
export const protect = (paths: readonly string[]): Set<string | undefined> => new Set(paths.map(identityOf));
