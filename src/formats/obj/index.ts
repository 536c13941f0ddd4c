import type { TriangleMesh } from '../../geometry/mesh';
import { mergeMeshes } from '../../geometry/mesh-edit';
import type { ShadedMesh } from '../../geometry/normals';
import { fromAxes, scaleAndMove, transformMesh } from '../../geometry/transform';
import { triangulate } from '../../geometry/triangulate';
import { tube } from '../../geometry/tube';
import { scale, vec } from '../../geometry/vector';
import { buildScene } from '../../scene/build-scene';
import { axesOf } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { loadTypeface, warnOfMissing } from '../lettering/typeface';
import { glyphFaces } from '../lettering/typeset';
import { connectionMesh, detailOf } from '../parts/connection-mesh';
import { nodePartMaker } from '../parts/node-parts';
import { lineWeight } from '../parts/picture';
import { placeSigns, plateQuads, RELIEF, type Sign } from '../parts/signs';
import type { FormatWriter } from '../types';
import { objName, ObjWriter } from './writer';

/** OBJ shares nothing, and a letter takes two kilobytes. */
const MOST_LETTERS = 6000;

function writeSign(
  writer: ObjWriter,
  { block, center, em, color, leader }: Sign,
  { camera, theme }: Scene,
): void {
  const { right, up, back } = axesOf(camera);
  const transform = fromAxes(scale(right, em), scale(up, em), scale(back, em), center);
  const facing = (meshes: TriangleMesh[]): ShadedMesh => ({
    ...transformMesh(mergeMeshes(meshes), transform),
    normals: Float32Array.of(back.x, back.y, back.z),
  });
  const plate = plateQuads(block).map((quad) =>
    triangulate({ vertices: quad.map(([x, y]) => vec(x, y, 0)), polygons: [[0, 1, 2, 3]] }),
  );
  const letters = block.glyphs.flatMap(({ glyph, x, y }) =>
    glyphFaces(glyph).map((face) => transformMesh(face, scaleAndMove(1, vec(x, y, RELIEF)))),
  );
  writer.mesh(facing(plate), { color: theme.background, opacity: 1 });
  if (letters.length > 0) writer.mesh(facing(letters), { color, opacity: 1 });
  if (leader) writer.mesh(tube(leader, em / 30, 4), { color: theme.quietText, opacity: 1 });
}

export const write: FormatWriter['write'] = async (graph, options) => {
  const scene = buildScene(graph, options);
  const typeface = await loadTypeface(options.font);
  const materialFile = `${objName(options.name ?? 'diagram')}.mtl`;
  const writer = new ObjWriter(scene.title, materialFile);
  const [partsOf, detail, weight] = [nodePartMaker(scene), detailOf(scene), lineWeight(scene)];
  for (const node of scene.nodes) {
    writer.group(node.id);
    for (const part of partsOf(node)) writer.mesh(part.mesh, part, node.position);
  }
  const connectionName = (index: number): string => {
    const { source, target } = scene.connections[index];
    return `${scene.nodes[source].id} to ${scene.nodes[target].id}`;
  };
  scene.connections.forEach((connection, index) => {
    const mesh = connectionMesh(connection, detail, weight);
    if (!mesh) return;
    writer.group(connectionName(index));
    writer.mesh(mesh, connection);
  });

  const signs = placeSigns(scene, typeface);
  const labels = [
    ...[...signs.nodes]
      .sort(([a], [b]) => scene.nodes[b].importance - scene.nodes[a].importance)
      .map(([index, sign]) => ({ name: scene.nodes[index].id, sign })),
    ...Array.from(signs.connections, ([index, sign]) => ({ name: connectionName(index), sign })),
  ];
  let letters = 0;
  const shown = labels.filter(({ sign }) => (letters += sign.block.glyphs.length) <= MOST_LETTERS);
  for (const { name, sign } of shown) {
    writer.group(`label of ${name}`);
    writeSign(writer, sign, scene);
  }
  if (shown.length < labels.length) {
    options.onWarning?.(
      `To keep the OBJ small, it has ${shown.length} of the ${labels.length} labels. A GLB has them all.`,
    );
  }
  warnOfMissing(typeface, options.onWarning);
  if (options.onCompanion) options.onCompanion(materialFile, writer.materialBytes(scene.material));
  else
    options.onWarning?.(
      `The OBJ has no colours without ${materialFile}, and there is nowhere to write that.`,
    );
  return writer.bytes();
};
