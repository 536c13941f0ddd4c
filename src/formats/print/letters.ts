import type { TriangleMesh } from '../../geometry/mesh';
import { extrude } from '../../geometry/outline';
import { checkTopology } from '../../geometry/topology';
import { compose, scaleAndMove, transformMesh, type Transform } from '../../geometry/transform';
import { vec } from '../../geometry/vector';
import { RIGHT_TO_LEFT } from '../../text/direction';
import { LINE_HEIGHT, measureText, type MeasuredText } from '../../text/measure';
import { textWidth } from '../../text/width';
import type { Rasterizer } from '../lettering/raster';
import { tracer } from '../lettering/trace';
import type { Glyph, Typeface } from '../lettering/typeface';
import { glyphFaces, glyphTransform, typeset, type TextBlock } from '../lettering/typeset';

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

/** In pixels of a traced formula: it makes TeX's hairlines as wide as a bold letter's thin strokes. */
const BOLDNESS = 3;

/** Sets a text, with its icons and formulas as glyphs. */
export type Setter = (text: Parameters<typeof typeset>[1], align?: 'left' | 'center') => TextBlock;

/** All letters are bold, since a nozzle cannot draw the others. */
export function setterOf(typeface: Typeface, rasterize: Rasterizer): Setter {
  const glyphsOf = tracer(rasterize, BOLDNESS);
  return (text, align) => {
    const block = typeset({ regular: typeface, bold: typeface }, text, align);
    return { ...block, glyphs: glyphsOf(block) };
  };
}

/** Raised letters around the origin of `surface`, whose x-y plane they stand on. They reach `root` into it. */
export function raisedLetters(block: TextBlock, em: number, surface: Transform, root = ROOT): TriangleMesh[] {
  const onSurface = compose(scaleAndMove(vec(em, em, root + RELIEF), vec(0, 0, -root)), surface);
  return block.glyphs.flatMap((set) =>
    glyphSolids(set.glyph).map((mesh) => transformMesh(mesh, compose(glyphTransform(set, 0), onSurface))),
  );
}

/** One line of the print's own, such as a number, measured in ems. */
export function boldLine(line: string): MeasuredText {
  const width = textWidth(line, true);
  if (RIGHT_TO_LEFT.test(line)) return measureText(line, { size: 1, bold: true, measure: Infinity });
  return {
    lines: [line],
    widths: [width],
    size: 1,
    bold: true,
    width,
    height: LINE_HEIGHT,
    styled: undefined,
  };
}
