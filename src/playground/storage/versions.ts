// Local storage has no locks, so no tab ever overwrites a key: each version of a file has its own, and a tab removes
// only the version that it has seen. Two tabs that change one file at once leave two versions, and lose neither.
import { groupBy } from '../../model/group-by';
import type { SourceFile } from '../source-file';
import { parseFile, unreadableFile } from './parse';

const PREFIX = 'merfolk-playground/file/';
const PROBE_KEY = 'merfolk-playground/probe';

export interface Version extends SourceFile {
  key: string;
  /** The same for all versions of a file. The files are shown in its order. */
  id: string;
  /** The key of the version that it was made from. */
  replaces?: string;
}

let lastTime = 0;

/** Unique among all tabs, and a later one sorts after an earlier one. */
export function newStamp(): string {
  lastTime = Math.max(lastTime + 1, Date.now());
  return `${lastTime}-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
}

export const newKey = (): string => PREFIX + newStamp();

export const isVersionKey = (key: string): boolean => key.startsWith(PREFIX);

function parseVersion(key: string, json: string): Version {
  try {
    const value = JSON.parse(json) as Partial<Version>;
    return { ...parseFile(value), key, id: String(value.id), replaces: value.replaces };
  } catch {
    return { ...unreadableFile(json), key, id: key };
  }
}

/** The newest versions, oldest first. Those in `known` are not read again. It throws if storage is refused. */
export function readVersions(known: ReadonlyMap<string, Version>): Version[] {
  const all = Object.keys(localStorage)
    .filter(isVersionKey)
    .sort()
    .flatMap((key) => {
      const json = known.has(key) ? null : localStorage.getItem(key);
      return known.get(key) ?? (json === null ? [] : parseVersion(key, json));
    });
  const replaced = new Set(all.map(({ replaces }) => replaces));
  const newest = all.filter(({ key }) => !replaced.has(key));
  // Two tabs may have stored the same, as when both start at once.
  const namesakes = groupBy(newest, ({ name }) => name);
  const distinct = new Set(
    newest.filter((each) => namesakes.get(each.name)?.find(({ text }) => text === each.text) === each),
  );
  for (const version of all) if (!distinct.has(version)) localStorage.removeItem(version.key);
  return [...distinct];
}

type Entry = [key: string, json: string];

const sizeOf = (entries: readonly Entry[]): number =>
  entries.reduce((sum, [key, json]) => sum + key.length + json.length, 0);

/** Throws if that many characters more would not fit. The other tabs never see half of a change that cannot be made. */
function demandRoom(size: number): void {
  if (size <= 0) return;
  localStorage.setItem(PROBE_KEY, ' '.repeat(size));
  localStorage.removeItem(PROBE_KEY);
}

function writeAll(entries: readonly Entry[]): void {
  if (entries.length > 1) demandRoom(sizeOf(entries));
  try {
    for (const [key, json] of entries) localStorage.setItem(key, json);
  } catch (error) {
    for (const [key] of entries) localStorage.removeItem(key);
    throw error;
  }
}

/** Stores all of `versions` in place of what `oldKey` holds, or else throws and leaves that. */
export function replaceVersion(oldKey: string | undefined, versions: readonly Version[]): void {
  const entries = versions.map(({ key, ...rest }): Entry => [key, JSON.stringify(rest)]);
  try {
    writeAll(entries);
  } catch (error) {
    const old = oldKey === undefined ? null : localStorage.getItem(oldKey);
    if (oldKey === undefined || old === null) throw error;
    return swap(oldKey, old, entries);
  }
  if (oldKey !== undefined) localStorage.removeItem(oldKey);
}

/** For a file so big that there is no room for two versions of it. */
function swap(oldKey: string, old: string, entries: readonly Entry[]): void {
  demandRoom(sizeOf(entries) - old.length);
  localStorage.removeItem(oldKey);
  try {
    writeAll(entries);
  } catch (error) {
    localStorage.setItem(oldKey, old);
    throw error;
  }
}
