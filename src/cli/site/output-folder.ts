import { lstatSync, readdirSync, readFileSync, rmdirSync, rmSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { folderOf, foldersAround, follow, OWN_FOLDER } from '../../formats/site/addresses';
import { decoded } from '../../formats/site/links';
import { isInside } from '../../plugins/is-inside';
import { digestOf } from '../digest';
import { onFile } from '../failure';
import { identityOf, isFolder, isIgnoredFolder, pathKey, realPath } from '../input/inputs';
import { removeOrphansIn } from '../output/drafts';
import { note } from '../output/terminal';
import { writeFiles, type OutputFile } from '../output/write-file';
import { isOwnPage, isSitePage } from './own-pages';
import type { Contents } from './site';

/** A digest of each file that the last build wrote, by its address. */
const RECORD = `${OWN_FOLDER}/written.json`;

const isHtml = (address: string): boolean => address.endsWith('.html');

/** The folder that a site goes into, which may hold other people's files too. Only ours are replaced or removed. */
export class OutputFolder {
  private readonly folder: string;
  /** The addresses of its files. */
  private readonly present = new Set<string>();
  /** By `pathKey`. */
  private readonly recorded = new Map<string, string>();
  /** What the pages of a release that kept no record link to. */
  private readonly linked = new Set<string>();

  constructor(folder: string) {
    this.folder = folder;
    const folders = isFolder(folder) ? [''] : [];
    for (const each of folders) {
      removeOrphansIn(this.pathOf(each));
      for (const entry of this.entriesIn(each)) {
        if (entry.isFile()) this.present.add(follow(each, entry.name));
        else if (entry.isDirectory() && !isIgnoredFolder(entry.name)) folders.push(follow(each, entry.name));
      }
    }
    if (!this.readRecord()) this.readOldPages();
  }

  /** Whether a file that we did not write is there. It `isCopy` if the site would copy one of the docs' files there. */
  isForeign(address: string, isCopy = false): boolean {
    const path = this.pathOf(address);
    if (address.startsWith(`${OWN_FOLDER}/`) || !realPath(path) || isFolder(path)) return false;
    if (isCopy && this.linked.has(address)) return false;
    const bytes = this.read(address);
    return (
      digestOf(bytes) !== this.recordOf(address) && !(isHtml(address) && isOwnPage(String(bytes), address))
    );
  }

  /** Whether a file there has these bytes. */
  holds(address: string, bytes: Uint8Array | string): boolean {
    return this.read(address).equals(Buffer.from(bytes));
  }

  /** With `keepsSame`, a file that would come out as the record has it is not written again. */
  replaceSite(contents: Contents, inputs: ReadonlySet<string | undefined>, keepsSame: boolean): void {
    const wanted = new Set(Array.from(contents.keys(), (address) => pathKey(this.pathOf(address))));
    const stale = [...this.present].filter((address) => {
      const path = this.pathOf(address);
      return !wanted.has(pathKey(path)) && this.isStale(address) && !inputs.has(identityOf(path));
    });
    // Only a file that has become a folder, or the reverse, cannot wait until all is written.
    const folders = new Set([...contents.keys()].flatMap(foldersAround));
    const isInWay = (address: string): boolean =>
      folders.has(address) || foldersAround(address).some((folder) => contents.has(folder));
    for (const address of stale.filter(isInWay)) this.remove(address);
    writeFiles(this.outputs(contents, keepsSame), inputs);
    for (const address of stale) if (!isInWay(address)) this.remove(address);
  }

  private *outputs(contents: Contents, keepsSame: boolean): Generator<OutputFile> {
    const digests: [string, string][] = [];
    for (const [address, read] of contents) {
      const [path, bytes] = [this.pathOf(address), read()];
      const digest = digestOf(bytes);
      digests.push([address, digest]);
      if (!keepsSame || digest !== this.recordOf(address) || !realPath(path)) yield { path, bytes };
    }
    yield { path: this.pathOf(RECORD), bytes: `${JSON.stringify(Object.fromEntries(digests), null, 1)}\n` };
  }

  /** Of a file that the site no longer has: whether it is just as we wrote it. */
  private isStale(address: string): boolean {
    const digest = this.recordOf(address);
    if (digest === undefined) return this.recorded.size === 0 && this.oldPage(address) !== undefined;
    if (digest === digestOf(this.read(address))) return true;
    note(
      `${this.pathOf(address)} is no longer in the site, but stays, since it was changed after it was written`,
    );
    return false;
  }

  private remove(address: string): void {
    onFile('write', this.pathOf(address), () => {
      rmSync(this.pathOf(address));
      for (const folder of foldersAround(address).slice(1).reverse()) {
        const path = this.pathOf(folder);
        if (lstatSync(path).isDirectory() && readdirSync(path).length === 0) rmdirSync(path);
      }
    });
  }

  /** A damaged record is as good as none. */
  private readRecord(): boolean {
    const seen = new Set(Array.from(this.present, (address) => pathKey(this.pathOf(address))));
    try {
      const record = JSON.parse(String(this.read(RECORD))) as Record<string, string>;
      for (const [address, digest] of Object.entries(record)) {
        const path = this.pathOf(address);
        this.recorded.set(pathKey(path), digest);
        // The search of the folder follows no link, and skips node_modules.
        if (!seen.has(pathKey(path)) && isInside(this.folder, path) && realPath(path) && !isFolder(path))
          this.present.add(address);
      }
      return true;
    } catch {
      return false;
    }
  }

  /** Those releases copied all that a page linked to, and dropped the links to anything else. */
  private readOldPages(): void {
    for (const address of this.present)
      for (const [, link] of this.oldPage(address)?.matchAll(/(?:href|src|srcset|"link")[=:]"([^"#]*)/g) ??
        [])
        this.linked.add(follow(folderOf(address), decoded(link)));
  }

  private oldPage(address: string): string | undefined {
    const html =
      isHtml(address) && realPath(this.pathOf(`${OWN_FOLDER}/site.js`)) ? String(this.read(address)) : '';
    return isSitePage(html, address) ? html : undefined;
  }

  private entriesIn(folder: string): Dirent[] {
    try {
      return readdirSync(this.pathOf(folder), { withFileTypes: true });
    } catch {
      // What we may not read, we did not write.
      return [];
    }
  }

  private recordOf(address: string): string | undefined {
    return this.recorded.get(pathKey(this.pathOf(address)));
  }

  private read(address: string): Buffer {
    return onFile('read', this.pathOf(address), () => readFileSync(this.pathOf(address)));
  }

  private pathOf(address: string): string {
    return join(this.folder, address);
  }
}
