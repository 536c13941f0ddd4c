import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  checkTopology,
  mergeMeshes,
  meshVolume,
  transformMesh,
  triangulate,
  weldVertices,
  type TriangleMesh,
} from '../../src/3mf';
import { describeRepairs, repairMeshes } from '../../src/mesh-files/repair/index';
import { writeStl } from '../../src/mesh-files/stl/write';
import { project, ROOT } from '../support/cli';
import { fuzzing } from '../support/mutate';
import { lacksProgram } from '../support/programs';
import { PNG } from './3mf/samples';
import { convert, read } from './files';

const CUBE = triangulate({
  vertices: [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({ x: bits & 1, y: (bits >> 1) & 1, z: bits >> 2 })),
  polygons: [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ],
});
const cube = (size = 1, x = 0, y = 0, z = 0) =>
  transformMesh(CUBE, [size, 0, 0, 0, size, 0, 0, 0, size, x, y, z]);
const withTriangles = (mesh: TriangleMesh, change: (triangles: number[][]) => number[][]) => {
  const triangles = Array.from({ length: mesh.indices.length / 3 }, (_, at) => [
    ...mesh.indices.subarray(3 * at, 3 * at + 3),
  ]);
  return { positions: mesh.positions, indices: Uint32Array.from(change(triangles).flat()) };
};
const inverted = (mesh: TriangleMesh) =>
  withTriangles(mesh, (all) => all.map((triangle) => triangle.toReversed()));
/** With vertices of its own for each triangle, each a little out of place. */
const soup = ({ positions, indices }: TriangleMesh, noise = 0) => ({
  positions: Float32Array.from(
    [...indices].flatMap((vertex, at) =>
      [0, 1, 2].map((axis) => positions[3 * vertex + axis] + noise * Math.sin(at + axis)),
    ),
  ),
  indices: indices.map((_, at) => at),
});
const SOLID = { manifold: true, oriented: true };

it.each<[string, TriangleMesh[], string, number]>([
  ['a sound cube', [CUBE], 'Nothing needed repair', 1],
  ['a cavity', [mergeMeshes([cube(3), inverted(cube(1, 1, 1, 1))])], 'Nothing needed repair', 26],
  ['cracks', [soup(CUBE, 2e-6)], 'welded 28 vertices', 1],
  ['a hole', [withTriangles(CUBE, (all) => all.slice(2))], 'filled 1 hole', 1],
  [
    'a turned triangle',
    [withTriangles(CUBE, ([first, ...rest]) => [first.reverse(), ...rest])],
    'turned 1 triangle outwards',
    1,
  ],
  ['a cube inside out', [inverted(CUBE)], 'turned 12 triangles outwards', 1],
  [
    'a cavity inside out',
    [mergeMeshes([inverted(cube(3)), cube(1, 1, 1, 1)])],
    'turned 24 triangles outwards',
    26,
  ],
  [
    'bad triangles',
    [withTriangles(CUBE, (all) => [...all, [0, 0, 1], all[3], all[5].toReversed()])],
    'dropped 1 degenerate triangle, dropped 2 doubled triangles',
    1,
  ],
  [
    'a fin',
    [withTriangles(CUBE, (all) => [...all, [0, 1, 7]])],
    'parted the faces at 2 edges that were not manifold, dropped 1 loose sheet that encloses nothing',
    1,
  ],
  [
    'cubes that share an edge',
    [soup(mergeMeshes([CUBE, cube(1, 1, 1)]))],
    'welded 58 vertices, parted the faces at 1 edge that was not manifold',
    2,
  ],
  [
    'one solid in two meshes',
    [0, 6].map((from) => soup(withTriangles(CUBE, (all) => all.slice(from, from + 6)))),
    'welded 28 vertices',
    1,
  ],
])('repairs %s', (_, given, summary, volume) => {
  const { meshes, repairs } = repairMeshes(given);
  expect(describeRepairs(repairs).replace('Repaired: ', '')).toBe(summary);
  expect(meshes.map(checkTopology)).toMatchObject([SOLID]);
  expect(meshVolume(meshes[0])).toBeCloseTo(volume, 3);
});

it('gives a patch the colour around it', () => {
  const open = { ...withTriangles(CUBE, (all) => all.slice(2)), colors: Array(10).fill('#ff0000') };
  expect(repairMeshes([open]).meshes[0].colors).toEqual(Array(12).fill('#ff0000'));
});

it('makes closed solids of any triangles at all', () => {
  const positions = new Float32Array(27).map((_, at) => Math.round(9 * Math.sin(at * at)));
  const triangles = fc.array(fc.tuple(fc.nat(8), fc.nat(8), fc.nat(8)), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  });
  const property = fc.property(triangles, (all) => {
    for (const mesh of repairMeshes([{ positions, indices: Uint32Array.from(all.flat()) }]).meshes) {
      expect(checkTopology(mesh)).toMatchObject(SOLID);
      expect(meshVolume(mesh)).toBeGreaterThan(0);
    }
  });
  fc.assert(property, fuzzing(1000));
});

it.skipIf(lacksProgram('prusa-slicer'))('makes a spoilt part one that PrusaSlicer calls manifold', () => {
  const tank = mergeMeshes(read(readFileSync(join(ROOT, 'examples/parts/tank.3mf'))).placed);
  const spoilt = writeStl(
    withTriangles(tank, (all) =>
      all.flatMap((triangle, at) =>
        at % 23 < 2
          ? []
          : at % 7 === 0
            ? [triangle.toReversed()]
            : at % 11 === 0
              ? [triangle, triangle]
              : [triangle],
      ),
    ),
  );
  const repair = (format: 'stl' | '3mf') => convert(spoilt, format, {}, { onRepair: () => undefined }).bytes;
  const { path } = project({ 'before.stl': spoilt, 'after.stl': repair('stl'), 'after.3mf': repair('3mf') });
  const info = execFileSync(
    'prusa-slicer',
    ['--info', ...['before.stl', 'after.stl', 'after.3mf'].map(path)],
    { encoding: 'utf8' },
  );
  expect(info.match(/manifold = \w+/g)).toEqual(['manifold = no', 'manifold = yes', 'manifold = yes']);
});

it.each([false, true])(
  'keeps solids that touch apart in an STL, which has no indices (text: %s)',
  (ascii) => {
    const touching = writeStl(mergeMeshes([CUBE, cube(1, 1, 1), cube(1, 2, 2, 1)]));
    const [mesh] = read(convert(touching, 'stl', {}, { ascii, onRepair: () => undefined }).bytes).placed;
    expect(checkTopology(weldVertices(mesh))).toMatchObject(SOLID);
    expect(meshVolume(mesh)).toBeCloseTo(3, 3);
  },
);

it('leaves the seams and the texture of a sound model', () => {
  const corners = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nvt 1 0\nvt 0 1';
  const obj = `mtllib a.mtl\nusemtl a\n${corners}\nf 1/1 3/2 2/3\nf 1/1 2/2 4/3\nf 1/1 4/2 3/3\nf 2/1 3/2 4/3`;
  const glb = convert(obj, 'glb', { 'a.mtl': 'newmtl a\nmap_Kd a.png', 'a.png': PNG }).bytes;
  const said: string[] = [];
  const { bytes } = convert(glb, 'gltf', {}, { onRepair: (summary) => said.push(summary) });
  expect([said, JSON.parse(Buffer.from(bytes).toString()).images.length]).toEqual([
    ['Nothing needed repair'],
    1,
  ]);
});
