import { compose, fromAxes } from '../../geometry/transform';
import { scale } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { buildScene } from '../../scene/build-scene';
import { loadRasterizer } from '../lettering/raster';
import { tracer } from '../lettering/trace';
import { familyFor, warnOfMissing, type Glyph } from '../lettering/typeface';
import { glyphTransform, type SetGlyph } from '../lettering/typeset';
import { connectionMesher } from '../parts/connection-mesh';
import { nodePartMaker } from '../parts/node-parts';
import { plateMesh, RELIEF, signsOf, type Sign } from '../parts/signs';
import type { FormatWriter } from '../types';
import { letterSheets, sheetOf, type Sheet } from './letters';
import { objName, ObjWriter } from './writer';

/** A letter's two sides take about 2 kB. This keeps the labels near 30 MB. */
const MOST_LETTERS = 15_000;

function writeSign(
  writer: ObjWriter,
  sign: Sign,
  glyphs: readonly SetGlyph[],
  letterOf: (glyph: Glyph) => Sheet,
): void {
  const { center, reverse, right, up, back, em, plate } = sign;
  const inks = groupBy(glyphs, ({ color = sign.color }) => color);
  const backing = plate && sheetOf(plateMesh(plate.size, em));
  for (const [side, middle] of [
    [1, center],
    [-1, reverse],
  ] as const) {
    if (!middle) continue;
    const transform = fromAxes(scale(right, side * em), scale(up, em), scale(back, side * em), middle);
    const normal = writer.normal(scale(back, side));
    if (backing) {
      writer.paint({ color: plate.color, opacity: 1 });
      writer.sheet(backing, transform, normal, em);
    }
    for (const [color, own] of inks) {
      const inked = own.filter(({ glyph }) => letterOf(glyph).faces.length > 0);
      if (inked.length > 0) writer.paint({ color, opacity: 1 });
      for (const set of inked)
        writer.sheet(letterOf(set.glyph), compose(glyphTransform(set, RELIEF), transform), normal, em);
    }
  }
}

export const write: FormatWriter['write'] = async (graph, options) => {
  const scene = buildScene(graph, options);
  const family = await familyFor(scene, options.font);
  const materialFile = `${objName(options.name ?? 'diagram')}.mtl`;
  const writer = new ObjWriter(scene.title, materialFile);
  const signs = signsOf(scene, family);
  // Most faces are letters', so their normals come first, and get the shortest numbers.
  for (const { back } of [...signs.nodes, ...signs.connections].flat())
    for (const side of [1, -1]) writer.normal(scale(back, side));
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
  const set = shown.flatMap(({ own }) => own.flatMap(({ block }) => block.glyphs.map(({ glyph }) => glyph)));
  const letterOf = letterSheets(set);
  for (const { name, own } of shown) {
    writer.group(`label of ${name}`);
    for (const sign of own) writeSign(writer, sign, glyphsOf(sign.block), letterOf);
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
