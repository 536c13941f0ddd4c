import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { checkTopology, flatten3mf, meshBounds, meshVolume, read3mf, weldVertices } from '../../../src/3mf';
import { attachModels, type ExportOptions } from '../../../src/export';
import { splitByColor } from '../../../src/mesh-files/edit';
import { pickTriangles } from '../../../src/geometry/mesh-edit';
import { splitShells } from '../../../src/geometry/topology';
import type { Graph } from '../../../src/index';
import { buildScene } from '../../../src/scene/build-scene';
import { generateDiagram } from '../../bench/generate-diagram';
import { readWithLib3mf } from '../../mesh-files/3mf/lib3mf';
import { example, exported, FLOWCHART, placed, SAMPLES } from './samples';
import { floatingShells, thinnestWidth } from './shells';

const LETTERS = '#eef2f8';
const DARK_LETTERS = '#10141c';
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
    const { mesh } = await printed();
    const others = mesh.colors!.flatMap((color, at) =>
      color === LETTERS || color === DARK_LETTERS ? [] : [at],
    );
    const shells = splitShells(pickTriangles(mesh, others));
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
        [0xfb, 0xab, 0x24],
        [0x8a, 0x62, 0xe8],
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
    // What is left in the stand's colour is each name's tag, and its stem.
    const { shellsOf } = await print(pinned('5, 12, 3'), { stand: false });
    expect(shellsOf(STAND).map((shell) => longest(meshBounds(shell).size) < 20)).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  it.each(['flat', 'isometric'] as const)(
    'hangs together without a stand if the %s diagram does, even from container to container',
    async (look) => {
      const graph = placed('A[Boundary: A]; B[Boundary: B]; C{Component: C}\nA --> B; B -.-> C', {
        visual: { look },
      });
      expect(floatingShells(splitShells((await print(graph, { stand: false })).mesh))).toEqual([]);
    },
  );

  it('keeps a line level up to a terrace, and level on it', async () => {
    const graph = placed('Z[Boundary: z]; A[[a]]; B[[b]] in Z; A --- B {color: red}');
    const { shellsOf } = await print(graph);
    const shells = shellsOf(buildScene(graph).connections[0].color).sort(
      (a, b) => meshBounds(a).center.x - meshBounds(b).center.x,
    );
    const [low, high] = shells.map((shell) => meshBounds(shell));
    expect(shells).toHaveLength(2);
    expect(high.max.z - low.max.z).toBeGreaterThan(1);
    expect(high.min.x - low.max.x).toBeLessThan(1.5);
  });

  it.each([10, 60, 1000])('keeps to a size of %d mm', async (size) => {
    const { box, mesh } = await print(await SAMPLES['every kind of node and line'](), { size });
    expect(longest(box.size) / size).toBeCloseTo(1, 3);
    expect(floatingShells(splitShells(mesh))).toEqual([]);
  });

  /** How many pieces of lettering stand on the plate, and how many above it. */
  const lettering = ({ shellsOf }: Awaited<ReturnType<typeof print>>) => {
    const plateTop = meshBounds(shellsOf(STAND)[0]).max.z;
    const onPlate = shellsOf(LETTERS).filter((letter) => meshBounds(letter).min.z < plateTop).length;
    return { onPlate, above: shellsOf(LETTERS).length - onPlate };
  };

  it("raises a block's text on its face and a label on its line, with no post under either", async () => {
    const printed = await print(
      placed('flowchart LR\nA[Cart] -->|POST| B[Pay]\nstyle A fill:#203080,stroke:#203080'),
    );
    const block = meshBounds(printed.shellsOf('#203080'));
    const onBlock = printed
      .shellsOf(LETTERS)
      .map((letter) => meshBounds(letter))
      .filter(({ max }) => max.x < block.max.x && max.y < block.max.y && max.y > block.min.y);
    expect(onBlock.map(({ max }) => max.z - block.max.z)).toEqual(Array(4).fill(expect.closeTo(0.6, 1)));
    expect(lettering(printed)).toEqual({ onPlate: 0, above: 'CartPOSTPay'.length });
    // The plate, and the label's tag.
    expect(printed.shellsOf(STAND)).toHaveLength(2);
    expect(printed.warnings).toEqual([]);
  });

  it('says when the letters on its blocks are too fine for a usual nozzle, and which size is enough', async () => {
    const graph = placed('flowchart LR\nA[Validate the address]');
    const { warnings } = await exported(graph, 'stl', { size: 30 });
    expect(warnings).toEqual([expect.stringMatching(/At 30 mm the letters are 2\.\d mm.*--size 40/)]);
    expect((await exported(graph, 'stl', { size: 40 })).warnings).toEqual([]);
  });

  it('numbers names and labels that would be too small, and lists each whole on the plate', async () => {
    const name = 'WWWW '.repeat(12).trim();
    const printed = await print(
      placed(`A[Store: ${name}] {position: [0,0,0]}; B[Store: B] {position: [32,0,0]}\nA --> B : "uses"`),
    );
    expect(lettering(printed)).toEqual({ above: 3, onPlate: 48 + '123Buses'.length });
    expect(printed.warnings).toEqual([]);
  });

  it('hangs together without a stand as a flowchart too', async () => {
    expect(floatingShells(splitShells((await print(placed(FLOWCHART), { stand: false })).mesh))).toEqual([]);
  });

  it('of a big diagram is its overview, which fits the usual size', async () => {
    const graph = placed(generateDiagram(1200));
    expect((await exported(graph, 'stl')).warnings).toEqual([]);
    expect((await exported(graph, 'stl', { detail: 'all' })).warnings).toEqual([
      expect.stringContaining('too dense'),
    ]);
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
    // The cube, its foot, and the stem between them.
    expect(shellsOf('#ff0000').map(({ indices }) => indices.length / 3)).toEqual([12, 60, 12]);
  });
});
