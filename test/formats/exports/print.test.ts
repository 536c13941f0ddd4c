import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { checkTopology, flatten3mf, meshBounds, meshVolume, read3mf, weldVertices } from '../../../src/3mf';
import { attachModels, type ExportOptions } from '../../../src/export';
import { splitByColor } from '../../../src/formats/meshes/edit';
import { splitShells } from '../../../src/geometry/topology';
import type { Graph } from '../../../src/index';
import { generateDiagram } from '../../bench/generate-diagram';
import { readWithLib3mf } from '../3mf/lib3mf';
import { example, exported, placed, SAMPLES } from './samples';
import { floatingShells, thinnestWidth } from './shells';

const LETTERS = '#eef2f8';
const STAND = '#3c424d';

async function print(graph: Graph, options?: ExportOptions) {
  const { bytes, warnings } = await exported(graph, '3mf', options);
  const document = read3mf(bytes);
  const [mesh] = flatten3mf(document);
  const parts = splitByColor(mesh, new Map(mesh.colors!.map((color) => [color!, color!])));
  const shellsOf = (color: string) =>
    parts.filter((part) => part.color === color).flatMap((part) => splitShells(part.mesh));
  return { bytes, warnings, document, mesh, parts, shellsOf, box: meshBounds(mesh) };
}

const longest = ({ x, y, z }: { x: number; y: number; z: number }) => Math.max(x, y, z);

describe.each(Object.keys(SAMPLES))('the print of %s', (name) => {
  let printing: ReturnType<typeof print> | undefined;
  const printed = async () => (printing ??= print(await SAMPLES[name]()));

  it('is one solid mesh to lib3mf in strict mode', async () => {
    expect(readWithLib3mf((await printed()).bytes)).toMatchObject({
      warnings: 0,
      buildItems: 1,
      meshes: [{ solid: true }],
    });
  });

  it('stands on the bed, with a longest side of 180 mm', async () => {
    const { min, size } = (await printed()).box;
    for (const least of [min.x, min.y, min.z]) expect(least).toBeCloseTo(0, 1);
    expect(longest(size)).toBeGreaterThan(179.9);
    expect(longest(size)).toBeLessThanOrEqual(180);
  });

  it('has no shell that floats or is inside out', async () => {
    const shells = splitShells((await printed()).mesh);
    expect(shells.filter((shell) => !(meshVolume(shell) > 0))).toHaveLength(0);
    expect(floatingShells(shells)).toEqual([]);
  });

  it('stays manifold when its vertices are joined by position, as readers of STL do', async () => {
    expect(checkTopology(weldVertices((await printed()).mesh))).toMatchObject({
      manifold: true,
      oriented: true,
    });
  });

  it.skipIf(name === 'nodes with models')('has nothing but letters thinner than 1.2 mm', async () => {
    const { parts } = await printed();
    const shells = parts.filter(({ color }) => color !== LETTERS).flatMap(({ mesh }) => splitShells(mesh));
    expect(Math.min(...shells.map(thinnestWidth))).toBeGreaterThanOrEqual(1.2);
  });
});

describe('a print', () => {
  it('holds the showcase at the usual size, with its title, colours and UUIDs', async () => {
    const { bytes, warnings, document } = await print(await example('showcase.md'));
    expect(warnings).toEqual([]);
    expect(document.metadata).toContainEqual(
      expect.objectContaining({ name: 'Title', value: 'Tidewater Bikes' }),
    );
    expect(readWithLib3mf(bytes).colors).toEqual(
      expect.arrayContaining([
        [0x21, 0x96, 0xf3],
        [0xf4, 0x43, 0x36],
      ]),
    );
    const xml = strFromU8(unzipSync(bytes)['3D/3dmodel.model']);
    expect(new Set(xml.match(/p:UUID="[\da-f-]{36}"/g)).size).toBe(3);
    expect(xml).toContain('<m:colorgroup');
    expect(xml).not.toContain('requiredextensions');
  });

  const pinned = (position: string) =>
    placed(
      `A[Store: A] {position: [0,0,0], color: "red"}\nB[Store: B] {position: [${position}], color: "blue"}`,
    );
  const offsetOfB = async (position: string, options?: ExportOptions) => {
    const { shellsOf } = await print(pinned(position), options);
    const [a, b] = ['#ff0000', '#0000ff'].map((color) => meshBounds(shellsOf(color)).center);
    return [b.x - a.x, b.y - a.y, b.z - a.z].map((step) => Math.sign(Math.round(step)) + 0);
  };

  it('has z up for a diagram that is deeper than it is tall', async () => {
    expect(await offsetOfB('5, 3, 12')).toEqual([1, -1, 1]);
  });

  it('lays a taller diagram on its back, with its top at the far side', async () => {
    expect(await offsetOfB('5, 12, 3')).toEqual([1, 1, 1]);
    expect(await offsetOfB('5, 12, 0')).toEqual([1, 1, 0]);
  });

  it('is the bare, upright scene without a stand', async () => {
    expect(await offsetOfB('5, 12, 3', { stand: false })).toEqual([1, -1, 1]);
    const { parts } = await print(pinned('5, 12, 3'), { stand: false });
    expect(parts.map(({ color }) => color)).not.toContain(STAND);
  });

  it('hangs together without a stand if the diagram does, even from cage to cage', async () => {
    const graph = placed('A[Boundary: A]; B[Boundary: B]; C{Component: C}\nA --> B; B -.-> C');
    expect(floatingShells(splitShells((await print(graph, { stand: false })).mesh))).toEqual([]);
  });

  it.each([10, 60, 1000])('keeps to a size of %d mm', async (size) => {
    const { box, mesh } = await print(await SAMPLES['every kind of node and line'](), { size });
    expect(longest(box.size) / size).toBeCloseTo(1, 3);
    expect(floatingShells(splitShells(mesh))).toEqual([]);
  });

  it('numbers a node whose name does not fit, and lists it on the plate', async () => {
    const graph = placed(`A[Store: ${'W'.repeat(36)}] {position: [0,0,0]}; junction B; B --> A`);
    const { shellsOf, warnings } = await print(graph, { size: 110 });
    const tops = shellsOf(LETTERS).map((letter) => meshBounds(letter).max.z);
    const plateTop = meshBounds(shellsOf(STAND)[0]).max.z;
    expect(tops.filter((top) => top > plateTop + 2)).toHaveLength(1);
    expect(tops.filter((top) => top < plateTop + 2).length).toBeGreaterThan(15);
    expect(warnings).toEqual([]);
  });

  it('is written when too dense, with a warning whose size is enough', async () => {
    const graph = placed(generateDiagram(80));
    const { bytes, warnings } = await exported(graph, '3mf', { size: 60 });
    expect(readWithLib3mf(bytes).meshes).toMatchObject([{ solid: true }]);
    expect(warnings).toEqual([expect.stringMatching(/too dense to print at 60 mm.*--size \d+/)]);
    const size = Number(/--size (\d+)/.exec(warnings[0])![1]);
    expect((await exported(graph, 'stl', { size })).warnings).toEqual([]);
  });

  it('has the same triangles as an STL', async () => {
    const graph = await SAMPLES['a self-loop']();
    const { bytes } = await exported(graph, 'stl');
    const triangles = (await print(graph)).mesh.indices.length / 3;
    expect([new DataView(bytes.buffer).getUint32(80, true), bytes.length]).toEqual([
      triangles,
      84 + 50 * triangles,
    ]);
  });
});

describe("a print of a user's model", () => {
  const tetrahedron = (x: number) =>
    `v ${x} 0 0\nv ${x + 1} 0 0\nv ${x} 1 0\nv ${x} 0 1\nf -4 -2 -3\nf -4 -3 -1\nf -4 -1 -2\nf -3 -2 -1\n`;
  const withModel = async (obj: string) => {
    const graph = placed('A[Store: A] {model: "a.obj", color: "red"}');
    await attachModels(graph, () => new TextEncoder().encode(obj));
    return print(graph);
  };

  it('holds pieces that do not touch each other or the centre', async () => {
    const { mesh, warnings, shellsOf } = await withModel(tetrahedron(0) + tetrahedron(4));
    expect(warnings).toEqual([]);
    expect(shellsOf('#ff0000').filter(({ indices }) => indices.length === 12)).toHaveLength(2);
    expect(floatingShells(splitShells(mesh))).toEqual([]);
  });

  it('puts the plain solid in place of an open one, and says so', async () => {
    const { warnings, shellsOf } = await withModel(tetrahedron(0).replace('f -3 -2 -1\n', ''));
    expect(warnings).toEqual([expect.stringMatching(/"a.obj" cannot be printed.*not a closed solid/)]);
    expect(shellsOf('#ff0000').map(({ indices }) => indices.length / 3)).toEqual([12]);
  });
});
