import type { TriangleMesh } from '../../geometry/mesh';
import { polyline } from '../../geometry/contours';
import { fillOutline } from '../../geometry/outline';
import type { Transform } from '../../geometry/transform';
import type { SceneGraphic, SceneSpan, SceneText } from '../../scene/types';
import type { MeasuredText } from '../../text/measure';
import { barsOf, placeLines, SLANT } from '../../text/spans';
import { visualOrder } from './bidi';
import type { Family, Glyph, PlacedGlyph, Run, Typeface } from './typeface';

/** A glyph that is `stretch` times as wide as its font has it, `scale` times as high, and leans by `slant`. */
export interface SetGlyph extends PlacedGlyph {
  stretch: number;
  scale: number;
  slant: number;
  /** If not that of its text. */
  color?: string;
}

/** An icon or a formula, from its lower left corner. */
export interface SetGraphic extends Pick<SetGlyph, 'x' | 'y' | 'color'> {
  graphic: SceneGraphic;
  name: string;
  isIcon: boolean;
  width: number;
  height: number;
}

/** Lines of text, centred on the origin. Lengths are in ems, and y is up. */
export interface TextBlock {
  glyphs: SetGlyph[];
  graphics: SetGraphic[];
  width: number;
  height: number;
}

/** From a glyph's own space to its text's, where it lies at `z`. */
export const glyphTransform = ({ x, y, stretch, scale, slant }: SetGlyph, z: number): Transform => [
  ...[stretch, 0, 0, slant * scale, scale, 0],
  ...[0, 0, 1, x, y, z],
];

/** Stretched, it is a rule or the line through a word. */
export const BAR: Glyph = { contours: [polyline(0, 0, 1, 0, 1, 1, 0, 1)] };

function shape(typeface: Typeface, { text: line, isRtl = false }: SceneSpan): Run {
  const glyphs: PlacedGlyph[] = [];
  let width = 0;
  for (const { text, isBackward } of visualOrder(line.normalize(), isRtl)) {
    const run = typeface.word(text, isBackward);
    for (const { glyph, x, y } of run.glyphs) glyphs.push({ glyph, x: width + x, y });
    width += run.width;
  }
  return { glyphs, width };
}

/** `left` and `baseline` are those of its line. */
function setSpan(block: TextBlock, family: Family, span: SceneSpan, left: number, baseline: number): void {
  const { kind, inset, graphic, width, scale, color } = span;
  const [x, y] = [left + span.x, baseline + span.rise];
  for (const [foot, height] of barsOf(span))
    block.glyphs.push({ glyph: BAR, x, y: baseline + foot, stretch: width, scale: height, slant: 0, color });
  if (inset && graphic)
    block.graphics.push({
      graphic,
      name: inset.graphic,
      isIcon: kind === 'icon',
      x,
      y,
      width,
      height: inset.height,
      color,
    });
  if (kind) return;
  const run = shape((span.code && family.code) || family[span.bold ? 'bold' : 'regular'], span);
  const [stretch, slant] = [run.width > 0 && width > 0 ? width / run.width : 1, span.italic ? SLANT : 0];
  for (const { glyph, x: along, y: up } of run.glyphs)
    block.glyphs.push({ glyph, x: x + along * stretch, y: y + up * scale, stretch, scale, slant, color });
}

/** Each span comes out exactly as wide as it was measured, whatever the font. */
export function typeset(
  family: Family,
  text: MeasuredText & Pick<SceneText, 'styled'>,
  align: SceneText['align'] = 'center',
): TextBlock {
  const block: TextBlock = {
    glyphs: [],
    graphics: [],
    width: text.width / text.size,
    height: text.height / text.size,
  };
  for (const { line, x, y } of placeLines<SceneSpan>(text, align))
    for (const span of line.spans) setSpan(block, family, span, x, y);
  return block;
}

const faces = new WeakMap<Glyph, TriangleMesh[]>();

/** A flat mesh for each separate piece of a glyph. */
export function glyphFaces(glyph: Glyph): TriangleMesh[] {
  if (!faces.has(glyph)) faces.set(glyph, fillOutline(glyph.contours));
  return faces.get(glyph)!;
}
