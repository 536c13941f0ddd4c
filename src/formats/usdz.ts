import { boxAround } from '../geometry/box';
import { compose, scaleAndMove, transformMesh } from '../geometry/transform';
import { vec, vecAt, type Vec3 } from '../geometry/vector';
import { packGlb } from '../mesh-files/gltf/container';
import { filesBeside, GltfData } from '../mesh-files/gltf/data';
import { readInstances } from '../mesh-files/gltf/instances';
import { runReadingAsync } from '../mesh-files/reading';
import type { Instance, Reading } from '../mesh-files/types';
import { USDZ_SPACE, writeInstances } from '../mesh-files/usdz/write';
import { AR_SIZE } from './check-options';
import { buildGltf } from './gltf/diagram';
import type { ExportOptions, FormatWriter } from './types';

function* verticesOf(instances: readonly Instance[]): Iterable<Vec3> {
  for (const { surfaces, transform } of instances) {
    for (const surface of surfaces) {
      const { positions } = transformMesh(surface, transform);
      for (let vertex = 0; vertex < positions.length / 3; vertex++) yield vecAt(positions, vertex);
    }
  }
}

/** A phone puts the origin on the table, and shows a model at its true size. */
function* standOnTable(glb: Uint8Array, { size = AR_SIZE, onWarning }: ExportOptions): Reading<Uint8Array> {
  const warnings: string[] = [];
  const instances = yield* readInstances(new GltfData(glb, filesBeside('')), warnings);
  for (const warning of warnings) onWarning?.(warning);
  const box = boxAround(verticesOf(instances));
  const shrink = size / USDZ_SPACE.millimetresPerUnit / (Math.max(box.size.x, box.size.y, box.size.z) || 1);
  const place = compose(scaleAndMove(1, vec(-box.center.x, -box.min.y, -box.center.z)), scaleAndMove(shrink));
  return yield* writeInstances(instances, place);
}

/** The scene of the glTF output, standing still. */
export const write: FormatWriter['write'] = async (graph, options) => {
  const builder = await buildGltf(graph, options, { allNormals: true });
  const { nodes, animations } = builder.json;
  for (const { target } of animations.flatMap(({ channels }) => channels))
    nodes[target.node!].mesh = undefined;
  return runReadingAsync(standOnTable(packGlb(builder), options));
};
