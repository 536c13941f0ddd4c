import { attachIcons, bytesFrom, type FileLoader } from '../graphics/attach';
import type { Graph } from '../model/graph';

export type ModelLoader = FileLoader;

export const wantsModels = (graph: Graph): boolean =>
  [...(graph.closed?.whole ?? graph).nodes.values()].some(
    ({ metadata }) => typeof metadata.model === 'string',
  );

/** The models alone, of a graph that names some. */
export async function loadModels(graph: Graph, load: ModelLoader): Promise<void> {
  const [{ readModels }, { demandRelative, runReadingAsync }] = await Promise.all([
    import('./read'),
    import('../mesh-files/reading'),
  ]);
  await runReadingAsync(readModels(graph), async (path) => {
    demandRelative(path);
    return bytesFrom(load, path);
  });
}

/**
 * Loads the 3D files that nodes name in their `model` property, so that every output draws them. `load` is
 * also asked for the buffers, material libraries and textures that those files name. A model that is missing
 * or broken adds a `bad-model` warning to `graph.diagnostics`, and its nodes keep their plain solids.
 * The icons that are files are loaded too, as by `attachIcons`.
 *
 * @example
 * await attachModels(graph, (path) => readFile(join('docs', path)));
 */
export async function attachModels(graph: Graph, load: ModelLoader): Promise<void> {
  await attachIcons(graph, { load });
  if (wantsModels(graph)) await loadModels(graph, load);
}
