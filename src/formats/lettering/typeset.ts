import { fillOutline } from '../../geometry/outline';
import type { TriangleMesh } from '../../geometry/mesh';
import type { SceneText } from '../../scene/types';
import { baselineOf, type MeasuredText } from '../../text/measure';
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

const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** From left to right. The font's shaper turns the letters within a word. */
function visualOrder(line: string): string[] {
  const isBackward = RIGHT_TO_LEFT.test(line);
  const stretches: { backward: boolean; words: string[] }[] = [];
  for (const word of line.split(' ')) {
    const last = stretches.at(-1);
    const backward = /\p{L}/u.test(word) ? RIGHT_TO_LEFT.test(word) : (last?.backward ?? isBackward);
    if (last?.backward === backward) last.words.push(word);
    else stretches.push({ backward, words: [word] });
  }
  if (isBackward) stretches.reverse();
  return stretches.flatMap(({ backward, words }) => (backward ? words.reverse() : words));
}

function setLine(typeface: Typeface, line: string): Run {
  const space = typeface.word(' ').width;
  const glyphs: PlacedGlyph[] = [];
  let width = -space;
  for (const word of visualOrder(line.normalize())) {
    const run = typeface.word(word);
    for (const { glyph, x, y } of run.glyphs) glyphs.push({ glyph, x: width + space + x, y });
    width += space + run.width;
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
