import { fillOutline } from '../../geometry/outline';
import type { TriangleMesh } from '../../geometry/mesh';
import type { Glyph, PlacedGlyph, Run, Typeface } from './typeface';

/** Lines of text, centred on the origin. Lengths are in ems, and y is up. */
export interface TextBlock {
  glyphs: PlacedGlyph[];
  width: number;
  height: number;
}

const LINE_HEIGHT = 1.15;
/** From the middle of a line down to its baseline. */
const BASELINE = 0.31;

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

export function typeset(typeface: Typeface, lines: readonly string[]): TextBlock {
  const block: TextBlock = { glyphs: [], width: 0, height: lines.length * LINE_HEIGHT };
  lines.forEach((line, row) => {
    const { glyphs, width } = setLine(typeface, line);
    const baseline = block.height / 2 - (row + 0.5) * LINE_HEIGHT - BASELINE;
    for (const { glyph, x, y } of glyphs) block.glyphs.push({ glyph, x: x - width / 2, y: baseline + y });
    block.width = Math.max(block.width, width);
  });
  return block;
}

const faces = new WeakMap<Glyph, TriangleMesh[]>();

/** A flat mesh for each separate piece of a glyph. */
export function glyphFaces(glyph: Glyph): TriangleMesh[] {
  if (!faces.has(glyph)) faces.set(glyph, fillOutline(glyph.contours));
  return faces.get(glyph)!;
}
