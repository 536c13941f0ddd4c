// When the cache and the threads are worth their start-up. Neither is loaded until then.
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { isFolder, realPath, STANDARD_STREAM, type Input } from '../input/inputs';
import type { Cache } from './cache';
import type { Pool } from './pool';
import type { Recipe } from './produce';

const CACHE_IN_OUTPUT = '.merfolk-cache';

// Work is counted in bytes of source. A file costs about this many beside its own, for its page and its writing.
const WORK_PER_FILE = 2000;
// Less is built again in a blink, and is no reason for a file of ours among the outputs.
const WORK_FOR_A_CACHE = 40_000;
// A thread loads and warms up its own compiler, which takes as long as about this much work.
const WORK_PER_THREAD = 100_000;

const sizeOf = ({ file }: Input): number => (realPath(file) ? statSync(file).size : 0);
const workOf = (inputs: readonly Input[]): number =>
  inputs.reduce((sum, input) => sum + WORK_PER_FILE + sizeOf(input), 0);

/** That of the package that the current folder is in. */
function findNodeModules(): string | undefined {
  for (let folder = resolve(); ; folder = dirname(folder)) {
    if (isFolder(join(folder, 'node_modules'))) return join(folder, 'node_modules');
    if (dirname(folder) === folder) return undefined;
  }
}

export async function openCache(inputs: readonly Input[], recipe: Recipe): Promise<Cache | undefined> {
  const { kind, path } = recipe.destination;
  if (kind === 'stdout' || inputs.some(({ file }) => file === STANDARD_STREAM)) return undefined;
  const modules = findNodeModules();
  if (!modules && (kind !== 'folder' || workOf(inputs) < WORK_FOR_A_CACHE)) return undefined;
  const { Cache } = await import('./cache');
  return new Cache(modules ? join(modules, '.cache', 'merfolk-3d') : join(path, CACHE_IN_OUTPUT), recipe);
}

export async function openPool(inputs: readonly Input[], recipe: Recipe): Promise<Pool | undefined> {
  // Standard input reaches only the main thread.
  if (inputs.length < 2 || inputs.some(({ file }) => file === STANDARD_STREAM)) return undefined;
  const size = Math.min(availableParallelism(), inputs.length, Math.floor(workOf(inputs) / WORK_PER_THREAD));
  if (size < 2) return undefined;
  const { Pool } = await import('./pool');
  return new Pool(inputs, recipe, size);
}
