import { wantsModels } from '../formats/attach-models';
import type { Graph } from '../model/graph';

/** Returns the files to watch. The readers load only for a diagram that names a model. */
export async function loadModels(graph: Graph, diagramFile: string, root: string): Promise<string[]> {
  if (!wantsModels(graph)) return [];
  const { loadModelFiles } = await import('../plugins/model-files');
  return loadModelFiles(graph, diagramFile, root);
}
