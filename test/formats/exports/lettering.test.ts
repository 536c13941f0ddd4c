import { describe, expect, it } from 'vitest';
import { rasterize } from '../../../src/formats/gltf/rasterize';
import { loadTypeface } from '../../../src/formats/lettering/typeface';
import { glyphFaces, typeset } from '../../../src/formats/lettering/typeset';
import { meshVolume } from '../../../src/geometry/measure';
import { weldVertices } from '../../../src/geometry/mesh-edit';
import { contourArea, extrude } from '../../../src/geometry/outline';
import { checkTopology } from '../../../src/geometry/topology';
import { measureText, TEXT_STYLES } from '../../../src/text/measure';

const typeface = await loadTypeface();
const glyphsOf = (text: string) =>
  typeset({ regular: typeface, bold: typeface }, measureText(text, TEXT_STYLES.name)).glyphs.map(
    ({ glyph }) => glyph,
  );

describe('lettering', () => {
  it('makes a closed solid of every Latin, Greek and Cyrillic letter', () => {
    const characters = Array.from({ length: 0x500 }, (_, code) => String.fromCodePoint(code)).filter((one) =>
      /[!-~\p{L}]/u.test(one),
    );
    const isClosed = (character: string) =>
      glyphsOf(character)
        .flatMap(glyphFaces)
        .map(extrude)
        .every((mesh) => {
          const { manifold, oriented } = checkTopology(weldVertices(mesh));
          return manifold && oriented && meshVolume(mesh) > 0;
        });
    expect(characters.filter((character) => !isClosed(character))).toEqual([]);
  });

  it('keeps the holes of letters open, and their dots apart', () => {
    const [letterB] = glyphsOf('B');
    const area = Math.abs(letterB.contours.reduce((sum, contour) => sum + contourArea(contour), 0));
    expect(meshVolume(extrude(glyphFaces(letterB)[0]))).toBeCloseTo(area, 4);
    expect(['B', 'i', 'ä', '%'].map((one) => glyphFaces(glyphsOf(one)[0]).length)).toEqual([1, 2, 3, 3]);
  });

  it('kerns', () => {
    const widthOf = (text: string) => typeface.word(text).width;
    expect(widthOf('AV')).toBeLessThan(widthOf('A') + widthOf('V') - 0.02);
  });

  it.each(['left', 'center'] as const)('fits each line to its measured width, aligned %s', (align) => {
    const text = measureText('HHHHHHHH\nHH', TEXT_STYLES.name);
    const xs = typeset({ regular: typeface, bold: typeface }, text, align).glyphs.map(({ x }) => x);
    // An H is measured as 0.72 em.
    expect([xs[0], xs[7], xs[8]]).toEqual(
      [-2.88, 2.16, align === 'left' ? -2.88 : -0.72].map((x) => expect.closeTo(x)),
    );
  });

  it('sets right-to-left words from the right', () => {
    expect(glyphsOf('x אב גד y')).toEqual(['x', 'ד', 'ג', 'ב', 'א', 'y'].flatMap(glyphsOf));
  });

  it.each([
    ['אב 12 גד', 'דג12בא'],
    ['אב (גד)!', '!(דג)בא'],
    ['אב-x', 'x-בא'],
  ])('keeps numbers forward and mirrors brackets in %s', (text, fromTheLeft) => {
    expect(glyphsOf(text)).toEqual([...fromTheLeft].flatMap(glyphsOf));
  });

  it('rasterizes by the area covered', () => {
    const square = [
      [0.5, 0],
      [2, 0],
      [2, 1.5],
      [0.5, 1.5],
    ] as const;
    expect([...rasterize([square], 3, 2)]).toEqual([0.5, 1, 0, 0.25, 0.5, 0]);
  });
});
