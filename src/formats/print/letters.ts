import type { TriangleMesh } from '../../geometry/mesh';
import { extrude } from '../../geometry/outline';
import { checkTopology } from '../../geometry/topology';
import { compose, scaleAndMove, transformMesh, type Transform } from '../../geometry/transform';
import { vec } from '../../geometry/vector';
import { LINE_HEIGHT, type MeasuredText } from '../../text/measure';
import { textWidth } from '../../text/width';
import type { Glyph } from '../lettering/typeface';
import { glyphFaces, type TextBlock } from '../lettering/typeset';

/** In millimetres: how far letters reach into what they stand on, and how far they stand out. */
export const [ROOT, RELIEF] = [0.7, 0.6];

const solids = new WeakMap<Glyph, TriangleMesh[]>();

function glyphSolids(glyph: Glyph): TriangleMesh[] {
  if (!solids.has(glyph)) {
    // A damaged outline costs its own stroke, and not the whole print.
    const closed = glyphFaces(glyph)
      .map(extrude)
      .filter((mesh) => mesh.indices.length > 0 && checkTopology(mesh).manifold);
    solids.set(glyph, closed);
  }
  return solids.get(glyph)!;
}

/** Raised letters around the origin of `surface`, whose x-y plane they stand on. */
export function raisedLetters(block: TextBlock, em: number, surface: Transform): TriangleMesh[] {
  return block.glyphs.flatMap(({ glyph, x, y, stretch }) => {
    const onSurface = scaleAndMove(vec(stretch * em, em, ROOT + RELIEF), vec(x * em, y * em, -ROOT));
    return glyphSolids(glyph).map((mesh) => transformMesh(mesh, compose(onSurface, surface)));
  });
}

/** One line of the print's own, such as a number, measured in ems. */
export function boldLine(line: string): MeasuredText {
  const width = textWidth(line, true);
  return { lines: [line], widths: [width], size: 1, bold: true, width, height: LINE_HEIGHT };
}
