import { readFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import { holdsFences, languageOfPath } from '../../document/languages';
import { indexOf, OWN_FOLDER } from '../../formats/site/addresses';
import { decoded } from '../../formats/site/links';
import { messageOf } from '../../model/message-of';
import { confinedPath } from '../../plugins/confined-reader';
import { isInside } from '../../plugins/is-inside';
import { isFolder, realPath, slashed } from '../input/inputs';
import { loadedBy } from './loaded-files';
import { MEDIA_TYPES } from './media-types';
import { isOwnPage, isSitePage } from './own-pages';

/** Where generators keep what a path from the top names. */
const STATIC_FOLDERS = ['.', 'public', 'static', '../public', '../static', '../website/static'];

export interface Surroundings {
  /** The folder that the site mirrors. */
  base: string;
  root: string;
  /** Why a file may not be published, if it may not. */
  whyWithheld(file: string): string | undefined;
}

/** The files that one page shows or links to. They are read only as they are written or served. */
export class LocalFiles {
  /** Real paths, by their addresses in the site. */
  readonly copies = new Map<string, string>();
  /** Those that were found, and those that were missing. */
  readonly sought = new Set<string>();
  private readonly folder: string;
  private readonly site: Surroundings;
  private readonly note: (message: string) => void;

  constructor(page: string, site: Surroundings, note: (message: string) => void) {
    this.folder = resolve(dirname(page));
    this.site = site;
    this.note = note;
  }

  /** The first of these paths that there is. A folder stands for its `index.html`. */
  copy(paths: string[]): string {
    const { base, root } = this.site;
    const places = paths.flatMap((path) =>
      path.startsWith('/')
        ? [...STATIC_FOLDERS.map((each) => join(base, each, path)), join(root, path)]
        : resolve(this.folder, path),
    );
    const file = places.find((each) => isInside(root, each) && realPath(each)) ?? places[0];
    const index = indexOf(slashed(relative(base, file)));
    const address = this.take(
      isInside(base, file) && isFolder(file) && this.isHandWritten(index) ? join(base, index) : file,
    );
    this.takeLoaded(address);
    return address;
  }

  isHandWritten(address: string): boolean {
    try {
      const file = confinedPath(this.site.base, this.site.root, address, this.sought);
      return !isOwnPage(readFileSync(file, 'utf8'), address);
    } catch {
      return false;
    }
  }

  /** An image may be anywhere in the root. Any other file must be in the docs, and not hidden, to be published. */
  private take(file: string): string {
    const { base, root } = this.site;
    const isInDocs = isInside(base, file);
    const address = isInDocs
      ? slashed(relative(base, file))
      : `${OWN_FOLDER}/files/${slashed(relative(root, file))}`;
    const why = this.site.whyWithheld(file);
    if (why) throw new Error(why);
    if (!MEDIA_TYPES.has(extname(file).toLowerCase())) {
      if (!isInDocs)
        throw new Error('It is outside the folder: --repo-url sends such links to the repository');
      if (/(?:^|\/)\./.test(address)) throw new Error('Hidden files are not copied');
    }
    if (holdsFences(languageOfPath(file))) throw new Error('No page was made of it');
    if (this.copies.has(address)) return address;
    const real = confinedPath(this.folder, root, slashed(relative(this.folder, file)), this.sought);
    // A site that is built among its docs has left it there, and its source is gone or a draft now.
    if (address.endsWith('.html') && isSitePage(readFileSync(real, 'utf8'), address))
      throw new Error('It is a page of an earlier build');
    this.copies.set(address, real);
    return address;
  }

  /** A hand-written page is of no use without its scripts, styles and images. */
  private takeLoaded(address: string): void {
    const pending = new Set([address]);
    if (!/\.html?$/i.test(address)) return;
    for (const loader of pending) {
      if (!/\.(?:html?|css|m?js)$/i.test(loader)) continue;
      const text = readFileSync(this.copies.get(loader) as string, 'utf8');
      for (const path of loadedBy(text)) {
        const file = resolve(this.site.base, dirname(loader), decoded(path));
        try {
          if (!isInside(this.site.base, file)) throw new Error('It is outside the folder');
          pending.add(this.take(file));
        } catch (error) {
          // What is not there at all may be a piece of a script that only looks like an address.
          if (isInside(this.site.root, file) && realPath(file))
            this.note(`${loader} is copied without ${path}. ${messageOf(error)}`);
        }
      }
    }
  }
}
