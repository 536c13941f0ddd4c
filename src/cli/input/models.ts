import { dirname, resolve } from 'node:path';
import type { DocumentOptions } from '../../document/compile';
import { confinedReader } from '../../plugins/confined-reader';
import { isInside } from '../../plugins/is-inside';

/** The folder that the paths in `file` may not leave: the chosen one, else the current one, or the file's own if it is elsewhere. */
export function rootFor(file: string, chosen?: string): string {
  return resolve(chosen ?? (isInside(resolve(), resolve(file)) ? '.' : dirname(file)));
}

/** How the diagrams of a file get their models. The readers load only for a diagram that names one. */
export function modelsFrom(file: string, root: string | undefined, sought: Set<string>): DocumentOptions {
  const load = confinedReader(dirname(file), rootFor(file, root), sought);
  return {
    load,
    attach: async (graph) => (await import('../../plugins/model-files')).attachBlocking(graph, load, sought),
  };
}
