import { groupBy } from '../../model/group-by';
import { freeName } from '../file-names';
import type { SourceFile } from '../source-file';
import { OLD_KEY, readOldList } from './old-list';
import { isVersionKey, newKey, newStamp, readVersions, replaceVersion, type Version } from './versions';

/** A big file's old version goes before its new one comes. This is ample for both to arrive, and too short to see. */
const REMOVAL_MILLISECONDS = 100;

/** The signs that a version follows one that has gone, the surest first. */
const SUCCESSIONS: ((old: Version, next: Version) => boolean)[] = [
  (old, next) => next.replaces === old.key,
  (old, next) => next.name === old.name,
  (old, next) => next.id === old.id,
];

export interface StoreEvents {
  /** Another tab has added or removed files, or changed the names or the texts of `changed`. */
  onChange(changed: SourceFile[]): void;
  /** Two texts had one name, so `file` has got another. */
  onClash(name: string, file: SourceFile): void;
  /** After each try: the files that storage has not taken, and what it threw. */
  onStored(unstored: SourceFile[], error?: unknown): void;
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Keeps a list of files the same in local storage and in every tab. */
export class FileStore {
  /** Change it or its files, and then call `save`. */
  readonly files: SourceFile[] = [];
  /** What storage held of each file when this tab last looked. */
  private readonly stored = new Map<SourceFile, Version>();
  private readonly events: StoreEvents;

  constructor(events: StoreEvents) {
    this.events = events;
  }

  /** Fills `files`, and follows the other tabs from then on. */
  load(): void {
    try {
      for (const file of readOldList()) this.adopt({ ...file, key: OLD_KEY, id: newStamp() });
    } catch {
      // Storage is refused, which the first `save` says.
      return;
    }
    this.write();
    this.pull();
    addEventListener('storage', ({ key, newValue }) => {
      if (key === null || !isVersionKey(key)) return;
      if (newValue === null) setTimeout(() => this.catchUp(), REMOVAL_MILLISECONDS);
      else this.catchUp();
    });
    // A page that the browser had put to sleep has missed events.
    for (const type of ['pageshow', 'focus']) addEventListener(type, () => this.catchUp());
  }

  save(): void {
    // When the site's data has been cleared, what is still open is stored anew.
    if (
      this.stored.size > 0 &&
      !Object.keys(localStorage).some((key) => key === OLD_KEY || isVersionKey(key))
    )
      this.stored.clear();
    this.write();
  }

  private isUnstored(file: SourceFile): boolean {
    const version = this.stored.get(file);
    return !version || version.key === OLD_KEY || version.name !== file.name || version.text !== file.text;
  }

  private adopt(version: Version, file?: SourceFile): void {
    const { name, text, isEdited } = version;
    const adopted = Object.assign(file ?? {}, { name, text, isEdited });
    if (!file) this.files.push(adopted);
    this.stored.set(adopted, version);
  }

  private write(): void {
    const keyOf = (file: SourceFile): string | undefined => this.stored.get(file)?.key;
    const [open, held] = [new Set(this.files), new Set(this.files.map(keyOf))];
    for (const [file, { key }] of this.stored) {
      if (open.has(file)) continue;
      this.stored.delete(file);
      if (!held.has(key)) localStorage.removeItem(key);
    }
    let failure: unknown;
    // The files of an old list share its key, so they move together or not at all.
    const unstored = this.files.filter((file) => this.isUnstored(file));
    for (const files of groupBy(unstored, (file) => keyOf(file) ?? file).values()) {
      const replaces = keyOf(files[0]);
      const versions = files.map((file) => {
        const id = this.stored.get(file)?.id ?? newStamp();
        return { ...file, key: newKey(), id, replaces };
      });
      try {
        replaceVersion(replaces, versions);
        files.forEach((file, at) => this.stored.set(file, versions[at]));
      } catch (error) {
        failure = error;
      }
    }
    this.events.onStored(
      unstored.filter((file) => this.isUnstored(file)),
      failure,
    );
  }

  private catchUp(): void {
    const before = new Map(this.files.map((file) => [file, { ...file }]));
    this.pull();
    const changed = this.files.filter(
      (file) => file.name !== before.get(file)?.name || file.text !== before.get(file)?.text,
    );
    if (changed.length > 0 || this.files.length !== before.size) this.events.onChange(changed);
  }

  /** A file with edits that are not stored is never changed or removed. */
  private pull(): void {
    const known = new Map([...this.stored.values()].map((version) => [version.key, version]));
    const versions = new Set(readVersions(known));
    // No tab closes its last file, so this is not their doing.
    if (versions.size === 0) return;
    const fresh = new Set([...versions].filter(({ key }) => !known.has(key)));
    const outdated = new Map(
      [...this.stored].filter(([file, version]) => !versions.has(version) && !this.isUnstored(file)),
    );
    for (const follows of SUCCESSIONS) {
      for (const [file, old] of outdated) {
        const next = [...fresh].find((version) => follows(old, version));
        if (!next) continue;
        this.adopt(next, file);
        fresh.delete(next);
        outdated.delete(file);
      }
    }
    for (const file of outdated.keys()) {
      this.files.splice(this.files.indexOf(file), 1);
      this.stored.delete(file);
    }
    for (const version of fresh) this.adopt(version);
    this.partNamesakes();
    this.files.sort((a, b) => compare(this.rank(a, 'id'), this.rank(b, 'id')));
    // A removal may have made room.
    this.write();
  }

  /** What is not stored comes last. */
  private rank(file: SourceFile, by: 'id' | 'key'): string {
    return by === 'key' && this.isUnstored(file) ? '~' : (this.stored.get(file)?.[by] ?? '~');
  }

  /** The older version keeps the name, so that every tab decides alike. */
  private partNamesakes(): void {
    for (const [name, namesakes] of groupBy(this.files, (file) => file.name)) {
      namesakes.sort((a, b) => compare(this.rank(a, 'key'), this.rank(b, 'key')));
      for (const file of namesakes.slice(1)) {
        file.name = freeName(name, this.files);
        this.events.onClash(name, file);
      }
    }
  }
}
