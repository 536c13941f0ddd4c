import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure, onFile } from './failure';
import { isFolder, realPath } from './inputs';

export interface OutputFile {
  path: string;
  bytes: Uint8Array | string;
}

/**
 * Replaces the files atomically. All are written beside their places before any takes its place, so a
 * failure leaves the earlier ones as they were. None may be one of `inputs`.
 */
export function writeFiles(files: readonly OutputFile[], inputs: ReadonlySet<string | undefined>): void {
  const plans = files.map(({ path, bytes }, index) => {
    const existing = realPath(path);
    if (existing && inputs.has(existing))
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
    for (const { path, draft, target } of plans) onFile('write', path, () => renameSync(draft, target));
  } finally {
    for (const { draft } of plans) if (realPath(draft)) rmSync(draft);
  }
}

/** What `writeFiles` must not replace. */
export const protect = (paths: readonly string[]): Set<string | undefined> => new Set(paths.map(realPath));
