import { dirname, join, relative, resolve } from 'node:path';
import { linkTo } from '../../formats/site/addresses';
import { isInside } from '../../plugins/is-inside';
import { realPath, slashed } from '../input/inputs';

/** Where the links go that leave a site: to its repository's files on the web. */
export class Repository {
  private readonly address: string;
  private readonly top: string;
  private readonly base: string;

  /** `base` is the folder that the site mirrors. Outside a clone, `root` counts as the repository's top. */
  constructor(url: string, base: string, root: string) {
    const { origin, host, pathname } = new URL(url);
    const path = pathname.replace(/(?:\.git)?\/*$/, '');
    const hasBranch = /^\/[^/]+\/.+\/(?:blob|tree|src)\/./.test(path);
    // HEAD is the default branch, on GitHub, GitLab and Bitbucket alike.
    this.address = origin + path + (hasBranch ? '' : host === 'bitbucket.org' ? '/src/HEAD' : '/blob/HEAD');
    let top = base;
    while (!realPath(join(top, '.git')) && top !== dirname(top)) top = dirname(top);
    this.top = realPath(join(top, '.git')) ? top : resolve(root);
    this.base = base;
  }

  /** For a link in `page`. Inside the docs, or from the top, a path to nothing is the author's slip and gets none. */
  linkFor(path: string, page: string): { url: string; isMissing: boolean } | undefined {
    const file = path.startsWith('/') ? join(this.top, path) : resolve(dirname(page), path);
    if (!isInside(this.top, file)) return undefined;
    const isMissing = realPath(file) === undefined;
    if (isMissing && (path.startsWith('/') || isInside(this.base, file))) return undefined;
    return { url: `${this.address}/${linkTo(slashed(relative(this.top, file)), '')}`, isMissing };
  }
}
