// OBJ shares no mesh, so every letter is written out, and letters are most of a file.
import simplify from 'simplify-js';
import type { TriangleMesh } from '../../geometry/mesh';
import { mergeMeshes } from '../../geometry/mesh-edit';
import { fillOutline, type Contour, type Point2 } from '../../geometry/outline';
import { pairTriangles } from '../../geometry/quads';
import { remembered } from '../../text/memoize';
import type { Glyph } from '../lettering/typeface';

/** A flat mesh that faces +z. */
export interface Sheet extends TriangleMesh {
  faces: number[][];
}

/** With more letters than this, their curves have fewer corners. */
const MOST_SMOOTH_LETTERS = 3000;
/** How far a straight piece may then stray, in ems. It is about a pixel of the letters in a glTF. */
const TOLERANCE = 0.012;

export const sheetOf = (mesh: TriangleMesh): Sheet => ({ ...mesh, faces: pairTriangles(mesh) });

function coarser(contour: Contour): Contour {
  const loop = [...contour, contour[0]].map(([x, y]) => ({ x, y }));
  const kept = simplify(loop, TOLERANCE, true).slice(1);
  return kept.length > 2 ? kept.map(({ x, y }): Point2 => [x, y]) : contour;
}

/** Gives the function that makes a glyph's mesh, for a file with these letters. An icon or a formula is traced, and stays as it is. */
export function letterSheets(letters: readonly Glyph[]): (glyph: Glyph) => Sheet {
  const coarse = new Set(letters.length > MOST_SMOOTH_LETTERS ? letters : []);
  return remembered((glyph: Glyph) => {
    return sheetOf(
      mergeMeshes(fillOutline(coarse.has(glyph) ? glyph.contours.map(coarser) : glyph.contours)),
    );
  });
}
