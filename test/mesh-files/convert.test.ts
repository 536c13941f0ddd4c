import { NodeIO, getBounds } from '@gltf-transform/core';
// @ts-expect-error The package has no types.
import { validateBytes } from 'gltf-validator';
import { describe, expect, it } from 'vitest';
import { meshBounds, read3mf, write3mf } from '../../src/3mf';
import { reducePalette } from '../../src/mesh-files/edit';
import { OUTPUT_FORMATS } from '../../src/mesh-files/convert';
import { readWithLib3mf } from './3mf/lib3mf';
import { painted } from './3mf/samples';
import { convert, inspect, read, WEDGE_OBJ } from './files';

// Two corners of 100 mm, reaching 300 mm to the right and from 50 to 150 mm to the back.
const source = write3mf(painted());
const COLORS = ['#0000ff', '#20c040', '#bcbcbc', '#cc0033'];

it('says that a USDZ is only written', () => {
  expect(() => read(convert(source, 'usdz').bytes)).toThrow('USDZ, which can be written but not read');
});

describe.each(OUTPUT_FORMATS.filter((format) => format !== 'usdz'))('3MF through %s and back', (format) => {
  const there = convert(source, format);
  const back = convert(there.bytes, '3mf', there.companions);

  it('keeps its place, its size and its closed solids', () => {
    expect(inspect(there.bytes, there.companions)).toMatchObject({ format, problems: [] });
    const { min, max } = meshBounds(read(back.bytes).placed);
    [min.x, min.y, min.z, max.x, max.y, max.z].forEach((value, place) =>
      expect(value).toBeCloseTo([0, 50, 0, 300, 150, 100][place], 3),
    );
    expect(inspect(back.bytes).volume).toBeCloseTo(1e6 / 3, 0);
    const { warnings, meshes } = readWithLib3mf(back.bytes);
    expect([warnings, meshes.every(({ solid }) => solid), back.warnings]).toEqual([0, true, []]);
  });

  it('keeps its colours, or says that it cannot', () => {
    expect(read(back.bytes).placed[0].colors?.toSorted()).toEqual(format === 'stl' ? undefined : COLORS);
    expect(there.warnings).toHaveLength(format === 'stl' ? 1 : 0);
  });
});

it.each(['glb', 'gltf'] as const)('%s passes the validator, with colours and without', async (format) => {
  for (const input of [source, WEDGE_OBJ]) {
    expect((await validateBytes(convert(input, format).bytes)).issues).toMatchObject({
      numErrors: 0,
      numWarnings: 0,
    });
  }
});

it('GLB is in metres, with y up and the back along -z', async () => {
  const document = await new NodeIO().readBinary(convert(source, 'glb').bytes);
  const { min, max } = getBounds(document.getRoot().listScenes()[0]);
  [...min, ...max].forEach((value, place) =>
    expect(value).toBeCloseTo([0, 0, -0.15, 0.3, 0.1, -0.05][place], 6),
  );
});

it('a stated unit and up axis describe an STL or OBJ input, or else the output', () => {
  expect(inspect(convert(WEDGE_OBJ, '3mf').bytes).size).toEqual({ x: 1, y: 3, z: 2 });
  expect(inspect(convert(WEDGE_OBJ, '3mf', {}, { unit: 'centimeter', up: 'z' }).bytes).size).toEqual({
    x: 10,
    y: 20,
    z: 30,
  });
  expect(inspect(convert(source, 'stl', {}, { unit: 'centimeter' }).bytes).size).toEqual({
    x: 30,
    y: 10,
    z: 10,
  });
});

it('3MF to 3MF loses nothing', () => {
  expect(read3mf(convert(source, '3mf').bytes)).toEqual(read3mf(source));
});

it('a mesh without colours gains none on the way', () => {
  expect(read(convert(WEDGE_OBJ, 'glb').bytes).placed[0].colors).toBeUndefined();
  expect(convert(WEDGE_OBJ, 'obj').companions).toEqual({});
});

it('an open mesh becomes 3MF with a warning', () => {
  expect(convert(WEDGE_OBJ.replace('f 2 3 4', ''), '3mf').warnings).toEqual([
    expect.stringContaining('3 edges are open'),
  ]);
});

it('too many colours are merged with their like', () => {
  const colors = Array.from(
    { length: 256 },
    (_, level) => `#${level.toString(16).padStart(2, '0').repeat(3)}`,
  );
  const palette = reducePalette([{ positions: new Float32Array(), indices: new Uint32Array(), colors }], 16);
  expect(new Set(palette.values()).size).toBeLessThanOrEqual(16);
  for (const [from, to] of palette)
    expect(Math.abs(parseInt(from.slice(5), 16) - parseInt(to.slice(5), 16))).toBeLessThan(12);
});
