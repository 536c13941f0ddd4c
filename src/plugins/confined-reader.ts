import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULT_LIMITS } from '../mesh-files/3mf/limits';
import { demandRelative } from '../mesh-files/reading';
import { isInside } from './is-inside';

export const CAUSES = new Map([
  ['ENOENT', 'There is no such file'],
  ['ENOTDIR', 'There is no such file'],
  ['EACCES', 'There is no permission to read it'],
  ['ELOOP', 'It is a link that leads back to itself'],
]);

export const outside = (root: string): Error =>
  new Error(`It is outside ${resolve(root)}, the folder that --root or a plugin's root option sets`);

function withCause<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const cause = CAUSES.get((error as NodeJS.ErrnoException).code ?? '');
    throw cause ? new Error(cause, { cause: error }) : error;
  }
}

/**
 * The real path of a file that can be read, by its path from `folder`. It throws for one outside `root`, wherever
 * links lead. Each file that is looked for inside `root` is added to `sought`.
 */
export function confinedPath(folder: string, root: string, path: string, sought: Set<string>): string {
  demandRelative(path);
  return withCause(() => {
    const realRoot = realpathSync(root);
    const file = resolve(folder, path);
    // Judged by its name first, so that the warning does not tell which files exist outside.
    const named = isInside(root, file) || isInside(realRoot, resolve(realpathSync(folder), path));
    if (named) sought.add(file);
    const real = named ? realpathSync(file) : undefined;
    if (!real || !isInside(realRoot, real)) throw outside(root);
    const stats = statSync(real);
    if (!stats.isFile()) throw new Error('It is not a file');
    if (stats.size > DEFAULT_LIMITS.unpackedBytes) throw new Error('It is larger than 512 MB');
    accessSync(real, constants.R_OK);
    return real;
  });
}

/** Reads the files that `confinedPath` finds. */
export const confinedReader =
  (folder: string, root: string, sought = new Set<string>()) =>
  (path: string): Buffer =>
    withCause(() => readFileSync(confinedPath(folder, root, path, sought)));
