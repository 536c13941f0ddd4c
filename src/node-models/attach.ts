import { attachIcons } from '../graphics/attach';
import type { Graph } from '../model/graph';

type Bytes = Uint8Array | ArrayBuffer;

/** Gives the bytes of a file, by its path from the diagram with "/" between the pieces; undefined if it has none. */
export type ModelLoader = (path: string) => Bytes | undefined | Promise<Bytes | undefined>;

export const wantsModels = (graph: Graph): boolean =>
  [...graph.nodes.values()].some(({ metadata }) => typeof metadata.model === 'string');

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
  if (!wantsModels(graph)) return;
  const [{ readModels }, { demandRelative, runReadingAsync }] = await Promise.all([
    import('./read'),
    import('../mesh-files/reading'),
  ]);
  await runReadingAsync(readModels(graph), async (path) => {
    demandRelative(path);
    const bytes = await load(path);
    if (!bytes) throw new Error('There is no such file');
    return ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  });
}
