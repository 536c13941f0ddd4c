import { dirname, resolve } from 'node:path';
import type { Graph } from '../../model/graph';
import { wantsModels } from '../../node-models/attach';
import { isInside } from '../../plugins/is-inside';

/** The folder that the paths in `file` may not leave: the chosen one, else the current one, or the file's own if it is elsewhere. */
export function rootFor(file: string, chosen?: string): string {
  return resolve(chosen ?? (isInside(resolve(), resolve(file)) ? '.' : dirname(file)));
}

/** Returns the files to watch. The readers load only for a diagram that names a model. */
export async function loadModels(graph: Graph, diagramFile: string, root: string): Promise<string[]> {
  if (!wantsModels(graph)) return [];
  const { loadModelFiles } = await import('../../plugins/model-files');
  return loadModelFiles(graph, diagramFile, root);
}
