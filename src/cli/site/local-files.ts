import { dirname, extname, join, relative, resolve } from 'node:path';
import { holdsFences, languageOfPath } from '../../document/languages';
import { OWN_FOLDER } from '../../formats/site/addresses';
import { confinedReader } from '../../plugins/confined-reader';
import { isInside } from '../../plugins/is-inside';
import { realPath, slashed } from '../input/inputs';

export const IMAGE_TYPES: ReadonlyMap<string, string> = new Map(
  ['png', 'apng', 'jpeg', 'gif', 'webp', 'avif', 'bmp']
    .map((name): [string, string] => [`.${name}`, `image/${name}`])
    .concat(Object.entries({ '.jpg': 'image/jpeg', '.svg': 'image/svg+xml', '.ico': 'image/x-icon' })),
);

/** Where generators keep what a path from the top names. */
const STATIC_FOLDERS = ['.', 'public', 'static', '../public', '../static'];

/** The files that one page shows or links to. */
export class LocalFiles {
  /** By their addresses in the site. */
  readonly copies = new Map<string, Uint8Array>();
  /** Those that were read, and those that were missing. */
  readonly sought = new Set<string>();
  private readonly folder: string;
  private readonly base: string;
  private readonly root: string;
  private readonly isGuarded: (file: string) => boolean;

  /** `base` is the folder that the site mirrors. */
  constructor(page: string, base: string, root: string, isGuarded: (file: string) => boolean) {
    this.isGuarded = isGuarded;
    this.folder = resolve(dirname(page));
    this.base = base;
    this.root = root;
  }

  /** An image may be anywhere in the root. Any other file must be in the docs, and not hidden, to be published. */
  copy(path: string): string {
    const { folder, base, root } = this;
    const fromTop = [...STATIC_FOLDERS.map((each) => join(base, each, path)), join(root, path)];
    const file = path.startsWith('/')
      ? (fromTop.find((each) => isInside(root, each) && realPath(each)) ?? fromTop[0])
      : resolve(folder, path);
    const isInDocs = isInside(base, file);
    const address = isInDocs
      ? slashed(relative(base, file))
      : `${OWN_FOLDER}/files/${slashed(relative(root, file))}`;
    if (holdsFences(languageOfPath(file))) throw new Error('No page was made of it');
    if (this.isGuarded(file))
      throw new Error('It may hold secrets, so a site that draws Compose or Kubernetes does not copy it');
    if (!IMAGE_TYPES.has(extname(file).toLowerCase())) {
      if (!isInDocs) throw new Error('Of what is outside its folder, only images are copied');
      if (/(?:^|\/)\./.test(address)) throw new Error('Hidden files are not copied');
    }
    if (!this.copies.has(address))
      this.copies.set(address, confinedReader(folder, root, this.sought)(slashed(relative(folder, file))));
    return address;
  }
}
