import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DEFAULT_LIMITS } from '../mesh-files/3mf/limits';
import { MissingDecoder, type DecoderJob } from '../mesh-files/decoders/jobs';
import { runReading } from '../mesh-files/reading';
import type { Graph } from '../model/graph';
import { demandRelative, readModels } from '../node-models/read';
import { decodeBlocking } from './blocking-decoder';
import { builtFile } from './browser-files';
import { isInside } from './is-inside';

const CAUSES = new Map([
  ['ENOENT', 'There is no such file'],
  ['ENOTDIR', 'There is no such file'],
  ['EACCES', 'There is no permission to read it'],
  ['ELOOP', 'It is a link that leads back to itself'],
]);

/**
 * Reads files by their paths from `folder`, and none outside `root`, wherever links lead.
 * Each file that is looked for inside `root` is added to `sought`.
 */
export function confinedReader(
  folder: string,
  root: string,
  sought: Set<string>,
): (path: string) => Uint8Array {
  return (path) => {
    demandRelative(path);
    try {
      const realRoot = realpathSync(root);
      const file = resolve(folder, path);
      // Judged by its name first, so that the warning does not tell which files exist outside.
      const named = isInside(root, file) || isInside(realRoot, resolve(realpathSync(folder), path));
      if (named) sought.add(file);
      const real = named ? realpathSync(file) : undefined;
      if (!real || !isInside(realRoot, real))
        throw new Error(
          `It is outside ${resolve(root)}, the folder that --root or a plugin's root option sets`,
        );
      const stats = statSync(real);
      if (!stats.isFile()) throw new Error('It is not a file');
      if (stats.size > DEFAULT_LIMITS.unpackedBytes) throw new Error('It is larger than 512 MB');
      return readFileSync(real);
    } catch (error) {
      const cause = CAUSES.get((error as NodeJS.ErrnoException).code ?? '');
      throw cause ? new Error(cause, { cause: error }) : error;
    }
  };
}

/**
 * `attachModels` from the disk, without waiting. Returns the files to watch: those read, and those
 * that were missing.
 */
export function loadModelFiles(graph: Graph, diagramFile: string, root: string): string[] {
  const sought = new Set<string>();
  const decode = (job: DecoderJob): Uint8Array => {
    try {
      return decodeBlocking(job);
    } catch (error) {
      // Installing it changes the result, as an edit to a model would.
      if (error instanceof MissingDecoder) sought.add(builtFile('../../assimpjs/package.json'));
      throw error;
    }
  };
  runReading(readModels(graph), { load: confinedReader(dirname(diagramFile), root, sought), decode });
  return [...sought];
}
