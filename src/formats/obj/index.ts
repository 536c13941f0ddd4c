import type { TriangleMesh } from '../../geometry/mesh';
import { mergeMeshes } from '../../geometry/mesh-edit';
import type { ShadedMesh } from '../../geometry/normals';
import { fromAxes, transformMesh } from '../../geometry/transform';
import { scale } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { buildScene } from '../../scene/build-scene';
import { loadRasterizer } from '../lettering/raster';
import { tracer } from '../lettering/trace';
import { familyFor, warnOfMissing } from '../lettering/typeface';
import { glyphFaces, glyphTransform, type SetGlyph } from '../lettering/typeset';
import { connectionMesher } from '../parts/connection-mesh';
import { nodePartMaker } from '../parts/node-parts';
import { plateMesh, RELIEF, signsOf, type Sign } from '../parts/signs';
import type { FormatWriter } from '../types';
import { objName, ObjWriter } from './writer';

/** OBJ shares nothing, so a letter's two sides take about 3 kB. This keeps the labels near 50 MB. */
const MOST_LETTERS = 15_000;

function writeSign(writer: ObjWriter, sign: Sign, glyphs: readonly SetGlyph[]): void {
  const { center, reverse, right, up, back, em, plate } = sign;
  const inks = Array.from(
    groupBy(glyphs, ({ color = sign.color }) => color),
    ([color, own]) => ({
      color,
      letters: mergeMeshes(
        own.flatMap((set) =>
          glyphFaces(set.glyph).map((face) => transformMesh(face, glyphTransform(set, RELIEF))),
        ),
      ),
    }),
  );
  for (const [side, middle] of [
    [1, center],
    [-1, reverse],
  ] as const) {
    if (!middle) continue;
    const transform = fromAxes(scale(right, side * em), scale(up, em), scale(back, side * em), middle);
    const placed = (mesh: TriangleMesh): ShadedMesh => ({
      ...transformMesh(mesh, transform),
      normals: Float32Array.of(side * back.x, side * back.y, side * back.z),
    });
    if (plate) writer.mesh(placed(plateMesh(plate.size, em)), { color: plate.color, opacity: 1 });
    for (const { color, letters } of inks)
      if (letters.indices.length > 0) writer.mesh(placed(letters), { color, opacity: 1 });
  }
}

export const write: FormatWriter['write'] = async (graph, options) => {
  const scene = buildScene(graph, options);
  const family = await familyFor(scene, options.font);
  const materialFile = `${objName(options.name ?? 'diagram')}.mtl`;
  const writer = new ObjWriter(scene.title, materialFile);
  const [partsOf, meshOf] = [nodePartMaker(scene), connectionMesher(scene)];
  for (const node of scene.nodes) {
    writer.group(node.id);
    for (const part of partsOf(node)) writer.mesh(part.mesh, part, node.position);
  }
  const connectionName = (index: number): string => {
    const { source, target } = scene.connections[index];
    return `${scene.nodes[source].id} to ${scene.nodes[target].id}`;
  };
  scene.connections.forEach((connection, index) => {
    const mesh = meshOf(connection);
    if (!mesh) return;
    writer.group(connectionName(index));
    writer.mesh(mesh, connection);
  });

  const signs = signsOf(scene, family);
  const labels = [
    ...scene.nodes
      .map(({ id, importance }, index) => ({ name: id, own: signs.nodes[index], importance }))
      .sort((a, b) => b.importance - a.importance),
    ...signs.connections.map((own, index) => ({ name: connectionName(index), own })),
  ].filter(({ own }) => own.length > 0);
  let letters = 0;
  const shown = labels.filter(({ own }) =>
    own.every(({ block }) => (letters += block.glyphs.length) <= MOST_LETTERS),
  );
  const glyphsOf = tracer(await loadRasterizer(scene, options));
  for (const { name, own } of shown) {
    writer.group(`label of ${name}`);
    for (const sign of own) writeSign(writer, sign, glyphsOf(sign.block));
  }
  if (shown.length < labels.length) {
    options.onWarning?.(
      `To keep the OBJ small, it has ${shown.length} of the ${labels.length} labels. A GLB has them all.`,
    );
  }
  warnOfMissing(family.bold, options.onWarning);
  if (options.onCompanion) options.onCompanion(materialFile, writer.materialBytes(scene.material));
  else
    options.onWarning?.(
      `The OBJ has no colours without ${materialFile}, and there is nowhere to write that.`,
    );
  return writer.bytes();
};
