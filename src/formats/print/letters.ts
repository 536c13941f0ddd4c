import type { TriangleMesh } from '../../geometry/mesh';
import { extrude } from '../../geometry/outline';
import { checkTopology } from '../../geometry/topology';
import { fromAxes, transformMesh } from '../../geometry/transform';
import { add, cross, scale, vec, type Vec3 } from '../../geometry/vector';
import type { Glyph } from '../lettering/typeface';
import { glyphFaces, type TextBlock } from '../lettering/typeset';
import { THINNEST } from './measures';

/** In millimetres. The strokes of the bundled font are then wider than a line of a 0.4 mm nozzle. */
export const LEAST_EM = 3.6;
/** Letters reach this far into what they stand on. */
const ROOT = 0.6;
export const RELIEF = THINNEST + 0.1 - ROOT;

const RIGHT = vec(1, 0, 0);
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

/** Raised letters around `center`, a point of a surface that faces `outwards`. They run along x. */
export function raisedLetters(block: TextBlock, em: number, center: Vec3, outwards: Vec3): TriangleMesh[] {
  const [across, up] = [scale(RIGHT, em), scale(cross(outwards, RIGHT), em)];
  const root = add(center, scale(outwards, -ROOT));
  return block.glyphs.flatMap(({ glyph, x, y }) => {
    const origin = add(root, add(scale(across, x), scale(up, y)));
    const transform = fromAxes(across, up, scale(outwards, ROOT + RELIEF), origin);
    return glyphSolids(glyph).map((mesh) => transformMesh(mesh, transform));
  });
}
