import { dirname, resolve } from 'node:path';
import type { DocumentOptions } from '../../document/compile';
import { confinedReader } from '../../plugins/confined-reader';
import { installedPacks } from '../../plugins/installed-packs';
import { isInside } from '../../plugins/is-inside';

/** The folder that the paths in `file` may not leave: the chosen one, else the current one, or `folder` if it is elsewhere. */
export function rootFor(file: string, chosen?: string, folder = dirname(file)): string {
  return resolve(chosen ?? (isInside(resolve(), resolve(file)) ? '.' : folder));
}

/** How the diagrams of a file get their models and icons. The readers load only for a diagram that names one. */
export function modelsFrom(
  file: string,
  root: string,
  sought: Set<string>,
): Pick<DocumentOptions, 'load' | 'icons' | 'attach'> {
  const load = confinedReader(dirname(file), root, sought);
  return {
    load,
    icons: { load, packs: installedPacks(dirname(file), sought) },
    attach: async (graph) => (await import('../../plugins/model-files')).attachBlocking(graph, load, sought),
  };
}
