import { meshBounds } from '../geometry/measure';
import { compose, scaleAndMove } from '../geometry/transform';
import { vec } from '../geometry/vector';
import { moveMesh } from '../mesh-files/edit';
import { packGlb } from '../mesh-files/gltf/container';
import { readGltf } from '../mesh-files/gltf/read';
import { runReadingAsync } from '../mesh-files/reading';
import type { Reading } from '../mesh-files/types';
import { USDZ_SPACE, writeUsdz } from '../mesh-files/usdz/write';
import { AR_SIZE } from './check-options';
import { buildGltf } from './gltf/diagram';
import type { ExportOptions, FormatWriter } from './types';

/** A phone puts the origin on the table, and shows a model at its true size. */
function* standOnTable(glb: Uint8Array, { size = AR_SIZE, onWarning }: ExportOptions): Reading<Uint8Array> {
  const { placed, warnings } = yield* readGltf(glb, '');
  for (const warning of warnings) onWarning?.(warning);
  const box = meshBounds(placed);
  const shrink = size / USDZ_SPACE.millimetresPerUnit / (Math.max(box.size.x, box.size.y, box.size.z) || 1);
  const place = compose(scaleAndMove(1, vec(-box.center.x, -box.min.y, -box.center.z)), scaleAndMove(shrink));
  return yield* writeUsdz(placed.map((mesh) => moveMesh(mesh, place)));
}

/** The scene of the glTF output, standing still. */
export const write: FormatWriter['write'] = async (graph, options) => {
  const builder = await buildGltf(graph, options);
  const { nodes, animations } = builder.json;
  for (const { target } of animations.flatMap(({ channels }) => channels))
    nodes[target.node!].mesh = undefined;
  return runReadingAsync(standOnTable(packGlb(builder), options));
};
