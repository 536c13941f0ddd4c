// The files under one root. Hosts read slowly and the compiler cannot wait, so what it will ask for is loaded first.
import { DEFAULT_CONFIG } from '../compiler/config';
import { piecesOf } from '../document/imports/units';
import { hasSecrets, languageOfPath, sourceLanguage } from '../document/languages';
import { importReader, type Files } from '../language/files';
import { messageOf } from '../model/message-of';
import { cached } from '../text/memoize';
import { addressIn, keyOf } from './addresses';
import { SourceText } from './source-text';

/** A root is the address of a folder, and a name a path from it. */
export interface FolderHost {
  /** Undefined when there is no such file. It throws any other cause. Behind a link, `name` is the file's own. */
  read(root: string, name: string): Promise<{ text: string; name?: string } | undefined>;
  /** The files that may hold diagrams, other tools' too. `isWhole` is false if it stopped short of any of ours. */
  list(root: string): Promise<{ names: string[]; isWhole: boolean }>;
}

/** Each is read and kept, and a home folder is a root too. */
export const MOST_FILES = 10_000;

/** More at once could run out of file handles. */
const READ_AT_ONCE = 64;

interface OnDisk {
  text?: string;
  realName?: string;
  cause?: string;
}

export class Folder implements Files {
  readonly root: string;
  readonly key: string;
  /** Whether the last search saw every file. */
  isWhole = true;
  private readonly host: FolderHost;
  /** What the editor has open, by its keys. */
  private readonly open: ReadonlyMap<string, { uri: string; getText(): string }>;
  private readonly disk = new Map<string, OnDisk>();
  /** The readings since the file last changed, and those of them that have ended. */
  private readonly readings = new Map<string, Promise<void>>();
  private readonly fresh = new Set<string>();
  private readonly sources = new Map<string, SourceText>();
  private listing?: Promise<string[]>;
  private listed?: string[];

  constructor(root: string, host: FolderHost, open: Folder['open']) {
    this.root = root;
    this.key = keyOf(root);
    this.host = host;
    this.open = open;
  }

  get wasSearched(): boolean {
    return this.listed !== undefined;
  }

  nameOf(key: string): string | undefined {
    return key.startsWith(this.key) ? key.slice(this.key.length) : undefined;
  }

  uriOf(name: string): string {
    return this.open.get(this.key + name)?.uri ?? addressIn(this.root, name);
  }

  names(): Set<string> {
    const open = [...this.open.keys()].flatMap((key) => this.nameOf(key) ?? []).filter(sourceLanguage);
    return new Set([...(this.listed ?? []), ...open]);
  }

  realName(name: string): string {
    return this.open.has(this.key + name) ? name : (this.disk.get(name)?.realName ?? name);
  }

  read(name: string): string | undefined {
    const { text, cause } = this.source(name);
    if (cause !== undefined) throw new Error(cause);
    return text;
  }

  /** The same object for as long as the file is unchanged. Unsaved text wins. */
  source(name: string): SourceText {
    const unsaved = this.open.get(this.key + name)?.getText();
    const { text, cause }: OnDisk = unsaved === undefined ? (this.disk.get(name) ?? {}) : { text: unsaved };
    const known = this.sources.get(name);
    const source =
      known && known.text === text && known.cause === cause ? known : new SourceText(name, text, cause);
    this.sources.set(name, source);
    return source;
  }

  /** The file, and then all that it may import, whether or not that is there. */
  async reach(name: string): Promise<SourceText[]> {
    for (;;) {
      const names = new Set([name]);
      for (const each of names)
        for (const next of this.wantedBy(each)) names.add(next).add(this.realName(next));
      const unread = [...names].filter((each) => !this.fresh.has(each) && !this.open.has(this.key + each));
      if (unread.length === 0) return Array.from(names, (each) => this.source(each));
      await this.load(unread);
    }
  }

  /** Loads every file, and gives each that imports anything with what it reaches. */
  async search(): Promise<SourceText[][]> {
    const listed = await (this.listing ??= this.list());
    // Other tools' files import no diagram, and are read only once they are imported.
    await this.load(listed.filter(sourceLanguage));
    this.listed = listed;
    const importers = [...this.names()].filter((name) => this.source(name).imports().length > 0);
    return Promise.all(importers.map((name) => this.reach(name)));
  }

  /** That file, or all in that folder, is read again when it is next needed. */
  forget(name: string): void {
    const isInside = (each: string): boolean => name === '' || `${each}/`.startsWith(`${name}/`);
    for (const each of sourceLanguage(name) ? [name] : [...this.readings.keys()].filter(isInside)) {
      this.readings.delete(each);
      this.fresh.delete(each);
    }
  }

  hasRead(name: string): boolean {
    return this.readings.has(name);
  }

  forgetListing(): void {
    this.listing = undefined;
  }

  /** Only its reader knows which files a Compose file needs, and it learns of more as they are loaded. */
  private wantedBy(name: string): string[] {
    const [source, language] = [this.source(name), languageOfPath(name)];
    if (!language || !hasSecrets(language) || source.text === undefined) return source.imports();
    const wanted: string[] = [];
    const read = importReader({ names: () => [], read: (each) => (wanted.push(each), this.read(each)) });
    if (source.text.length <= DEFAULT_CONFIG.limits.sourceSize)
      piecesOf({ name, text: source.text }, language, DEFAULT_CONFIG, read);
    return wanted;
  }

  private async list(): Promise<string[]> {
    const { names, isWhole } = await this.host.list(this.root).catch(() => ({ names: [], isWhole: false }));
    this.isWhole = isWhole;
    return names.sort();
  }

  private async load(names: readonly string[]): Promise<void> {
    const unread = names.filter((name) => !this.fresh.has(name));
    for (let at = 0; at < unread.length; at += READ_AT_ONCE) {
      const batch = unread.slice(at, at + READ_AT_ONCE);
      await Promise.all(batch.map((name) => cached(this.readings, name, () => this.readFromDisk(name))));
    }
  }

  private readFromDisk(name: string): Promise<void> {
    const reading: Promise<void> = this.host
      .read(this.root, name)
      .then(
        (found): OnDisk => ({ text: found?.text, realName: found?.name }),
        (error): OnDisk => ({ cause: messageOf(error) }),
      )
      .then((found) => {
        // It has changed again meanwhile.
        if (this.readings.get(name) !== reading) return;
        this.disk.set(name, found);
        this.fresh.add(name);
      });
    return reading;
  }
}
