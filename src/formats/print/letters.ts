import type { TriangleMesh } from '../../geometry/mesh';
import { extrude } from '../../geometry/outline';
import { checkTopology } from '../../geometry/topology';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { add, vec, type Vec3 } from '../../geometry/vector';
import type { Glyph } from '../lettering/typeface';
import { glyphFaces, type TextBlock } from '../lettering/typeset';

/** In millimetres. The strokes of the bundled font are then wider than a line of a 0.4 mm nozzle. */
export const LEAST_EM = 3.6;
/** Letters reach this far into what they stand on. */
const ROOT = 0.7;
const RELIEF = 0.6;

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

/** Raised letters around `center`, a point of a level surface. */
export function raisedLetters(block: TextBlock, em: number, center: Vec3): TriangleMesh[] {
  const size = vec(em, em, ROOT + RELIEF);
  return block.glyphs.flatMap(({ glyph, x, y }) => {
    const transform = scaleAndMove(size, add(center, vec(x * em, y * em, -ROOT)));
    return glyphSolids(glyph).map((mesh) => transformMesh(mesh, transform));
  });
}
