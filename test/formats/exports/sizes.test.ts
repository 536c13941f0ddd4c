// What keeps the 3D files small, and that it changes nothing that can be seen.
import { Logger, NodeIO } from '@gltf-transform/core';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { exportGraph } from '../../../src/export';
import { withLigatures } from '../../../src/formats/gltf/ligatures';
import { snapped } from '../../../src/formats/gltf/snap';
import type { Glyph } from '../../../src/formats/lettering/typeface';
import { BAR, glyphTransform, type SetGlyph } from '../../../src/formats/lettering/typeset';
import { polyline } from '../../../src/geometry/contours';
import { meshArea } from '../../../src/geometry/measure';
import { fillOutline } from '../../../src/geometry/outline';
import { pairTriangles } from '../../../src/geometry/quads';
import { tube } from '../../../src/geometry/tube';
import { vec } from '../../../src/geometry/vector';
import { GltfBuilder } from '../../../src/mesh-files/gltf/builder';
import { shortFloat } from '../../../src/mesh-files/text-bytes';
import { generateDiagram, seededRandom } from '../../bench/generate-diagram';
import { exported, placed, textOf } from './samples';

describe('a diagram of 300 nodes', () => {
  const graph = placed(generateDiagram(300));
  it.each([
    ['glb', 7000],
    ['obj', 50_000],
    ['usdz', 30_000],
  ] as const)('as %s takes under %d bytes a node, with its lines and labels', async (format, most) => {
    const { bytes, warnings } = await exported(graph, format);
    expect(warnings).toEqual([]);
    expect(bytes.length / graph.nodes.size).toBeLessThan(most);
  });
});

describe('a line', () => {
  const across = (width: number) =>
    placed(`A[Store: A] {position: [0,0,0]}; B[Store: B] {position: [${width},0,0]}\nA --> B`, {
      visual: { look: 'flat' },
    });
  async function lineIn(width: number) {
    const root = (
      await new NodeIO()
        .setLogger(new Logger(Logger.Verbosity.SILENT))
        .readBinary(await exportGraph(across(width), 'glb'))
    ).getRoot();
    const line = root.listNodes().find((node) => node.getExtras().kind === 'connection')!;
    return line.getMesh()!.listPrimitives()[0];
  }

  it('is round in a small scene, and a bare hairline in a vast one', async () => {
    const [near, far] = [await lineIn(8), await lineIn(900)];
    expect([near, far].map((line) => line.listSemantics())).toEqual([['POSITION', 'NORMAL'], ['POSITION']]);
    // Two rings, and an arrow with four corners on each face.
    expect(far.getAttribute('POSITION')!.getCount()).toBe(2 * 3 + 8);
  });

  it('keeps its round normals in a USDZ', async () => {
    const stage = textOf(unzipSync(await exportGraph(across(900), 'usdz'))['model.usda']);
    const [, points] = /"A_to_B_\d+"[^]*?points = (.*)/.exec(stage)!;
    expect(points.split('),')).toHaveLength(2 * 3 + 24);
  });
});

it('stores equal normals and triangles once, and different ones apart', () => {
  const builder = new GltfBuilder();
  const [short, long, turned] = [vec(1, 0, 0), vec(7, 0, 0), vec(0, 0, 1)].map((end) =>
    builder.geometry(snapped(tube([vec(0, 0, 0), end], 0.1, 6))),
  );
  expect([long.attributes.NORMAL, long.indices, turned.indices]).toEqual([
    short.attributes.NORMAL,
    short.indices,
    short.indices,
  ]);
  expect(turned.attributes.NORMAL).not.toBe(short.attributes.NORMAL);
  const types = [0xfffe, 0xffff].map(
    (last) => builder.json.accessors[builder.indices(Uint32Array.of(0, 1, last))].componentType,
  );
  expect(types).toEqual([5123, 5125]);
});

it('rounds a tiny mesh without flattening it', () => {
  const mesh = tube([vec(0, 0, 0), vec(1e-4, 0, 0)], 1e-5, 6);
  expect(meshArea(snapped(mesh)) / meshArea(mesh)).toBeCloseTo(1, 2);
});

it('shortens a number only as far as it reads back the same', () => {
  const random = seededRandom(1);
  const values = Array.from({ length: 2000 }, (_, at) =>
    Math.fround(Number(((random() - 0.5) * 10 ** (at % 7)).toFixed(at % 9))),
  );
  expect(values.map((value) => Math.fround(shortFloat(value)))).toEqual(values);
  expect(shortFloat(Math.fround(0.04))).toBe(0.04);
});

describe('ligatures', () => {
  const alphabet = Array.from({ length: 5 }, (_, at): Glyph => ({
    contours: [polyline(0, 0, 0.4, 0, 0, 0.2 * (at + 1))],
  }));
  const random = seededRandom(2);
  const texts = Array.from({ length: 300 }, () => {
    const stretch = 0.9 + random() / 5;
    return Array.from({ length: 12 }, (_, at): SetGlyph => ({
      glyph: random() < 0.05 ? BAR : alphabet[Math.floor(5 * random() ** 3)],
      x: (at % 8) * 0.55 * stretch,
      y: at < 8 ? 0 : -1,
      stretch,
      scale: 1,
      slant: 0.2,
      color: at < 3 ? '#ff0000' : undefined,
    }));
  });
  const inkOf = (text: SetGlyph[]) =>
    text.flatMap((set) => {
      const [a, , , b, c, , , , , left, foot] = glyphTransform(set, 0);
      return set.glyph.contours
        .flat()
        .map(([x, y]) => ({ x: left + a * x + b * y, y: foot + c * y, color: set.color }));
    });

  it('leave every stroke in its place and colour, in fewer quads', () => {
    const joined = withLigatures(texts, 200);
    expect(joined.flat().length).toBeLessThan(0.6 * texts.flat().length);
    const [before, after] = [texts.flatMap(inkOf), joined.flatMap(inkOf)];
    expect(after.map(({ y, color }) => `${y} ${color}`)).toEqual(
      before.map(({ y, color }) => `${y} ${color}`),
    );
    expect(Math.max(...after.map(({ x }, at) => Math.abs(x - before[at].x)))).toBeLessThan(0.02);
  });

  it('are no more than there is room for, and none for a few words', () => {
    expect(new Set(withLigatures(texts, 3).flatMap((text) => text.map(({ glyph }) => glyph))).size).toBe(
      6 + 3,
    );
    expect(withLigatures(texts, -5)).toEqual(texts);
    expect(withLigatures(texts.slice(0, 1), 200)).toEqual(texts.slice(0, 1));
  });
});

it('joins two triangles only into a quad that is flat and convex', () => {
  const [square] = fillOutline([polyline(0, 0, 1, 0, 1, 1, 0, 1)]);
  const [dart] = fillOutline([polyline(0, 0, -3, 1, -2, 0, -3, -1)]);
  const bent = { ...square, positions: square.positions.with(2, 0.3) };
  expect([square, dart, bent].map((mesh) => pairTriangles(mesh).map(({ length }) => length))).toEqual([
    [4],
    [3, 3],
    [3, 3],
  ]);
  const [quad] = pairTriangles(square);
  expect(quad.map((vertex) => (vertex - quad[0] + 4) % 4)).toEqual([0, 1, 2, 3]);
});
