import type { TriangleMesh } from '../../geometry/mesh';
import { fillOutline } from '../../geometry/outline';
import type { SceneText } from '../../scene/types';
import { baselineOf, type MeasuredText } from '../../text/measure';
import { visualOrder } from './bidi';
import type { Glyph, PlacedGlyph, Run, Typeface } from './typeface';

/** A glyph that is `stretch` times as wide as its font has it. */
export interface SetGlyph extends PlacedGlyph {
  stretch: number;
}

/** Lines of text, centred on the origin. Lengths are in ems, and y is up. */
export interface TextBlock {
  glyphs: SetGlyph[];
  width: number;
  height: number;
}

function setLine(typeface: Typeface, line: string): Run {
  const glyphs: PlacedGlyph[] = [];
  let width = 0;
  for (const { text, isBackward } of visualOrder(line.normalize())) {
    const run = typeface.word(text, isBackward);
    for (const { glyph, x, y } of run.glyphs) glyphs.push({ glyph, x: width + x, y });
    width += run.width;
  }
  return { glyphs, width };
}

/** Each line comes out exactly as wide as it was measured, whatever the font. */
export function typeset(
  typeface: Typeface,
  text: MeasuredText,
  align: SceneText['align'] = 'center',
): TextBlock {
  const { lines, widths, size } = text;
  const block: TextBlock = { glyphs: [], width: text.width / size, height: text.height / size };
  lines.forEach((line, row) => {
    const [run, width] = [setLine(typeface, line), widths[row] / size];
    const stretch = run.width > 0 && width > 0 ? width / run.width : 1;
    const [left, baseline] = [-(align === 'left' ? block.width : width) / 2, baselineOf(text, row) / size];
    for (const { glyph, x, y } of run.glyphs)
      block.glyphs.push({ glyph, x: left + x * stretch, y: baseline + y, stretch });
  });
  return block;
}

const faces = new WeakMap<Glyph, TriangleMesh[]>();

/** A flat mesh for each separate piece of a glyph. */
export function glyphFaces(glyph: Glyph): TriangleMesh[] {
  if (!faces.has(glyph)) faces.set(glyph, fillOutline(glyph.contours));
  return faces.get(glyph)!;
}
