// An output is written as a draft beside its place, and then renamed.
import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '../failure';
import { isFolder } from '../input/inputs';

const NAME = /^\.merfolk-(\d+)-\d+\.tmp$/;
/** In milliseconds. No build holds a draft for a day, so by then its number belongs to another process. */
const LONGEST_LIFE = 24 * 60 * 60 * 1000;

const tidied = new Set<string>();
/** In a container every run has the same process number, so that alone does not tell whose a draft is. */
const own = new Set<string>();

export function draftBeside(file: string): string {
  removeOrphansIn(dirname(file));
  const name = `.merfolk-${process.pid}-${own.size}.tmp`;
  own.add(name);
  return join(dirname(file), name);
}

/** With the permissions of the file that it will replace. Returns whether it has that file's owner too. */
export function writeDraft(draft: string, bytes: Uint8Array | string, replaced?: Stats): boolean {
  if (!isFolder(dirname(draft))) mkdirSync(dirname(draft), { recursive: true });
  writeFileSync(draft, bytes);
  if (!replaced) return true;
  const hasOwner = giveTo(draft, replaced);
  chmodSync(draft, replaced.mode);
  return hasOwner;
}

function giveTo(file: string, { uid, gid }: Stats): boolean {
  try {
    const own = statSync(file);
    if (own.uid !== uid || own.gid !== gid) chownSync(file, uid, gid);
    return true;
  } catch {
    // Only root may give a file away.
    return false;
  }
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function isOrphan(folder: string, name: string): boolean {
  const id = Number(NAME.exec(name)?.[1]);
  if (!id || own.has(name)) return false;
  return (
    id === process.pid || !isRunning(id) || Date.now() - statSync(join(folder, name)).mtimeMs > LONGEST_LIFE
  );
}

/** Removes the drafts that killed runs left in a folder. Each folder is looked at once. */
export function removeOrphansIn(folder: string): void {
  if (tidied.has(folder)) return;
  tidied.add(folder);
  try {
    for (const name of readdirSync(folder)) if (isOrphan(folder, name)) rmSync(join(folder, name));
  } catch {
    // The folder is yet to be made, or is not ours to tidy. Writing to it says what is wrong.
  }
}
