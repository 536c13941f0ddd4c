import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkTopology, meshArea, meshVolume, triangulate } from '../../src/3mf';
import { areaVector } from '../../src/geometry/triangles';
import { vecAt } from '../../src/geometry/vector';
import { closeMesh, mergeColored } from '../../src/mesh-files/edit';
import { fuzzing } from '../support/mutate';
import { PNG } from './3mf/samples';
import { convert, read } from './files';
import { binaryFbx, dae, FBX_COLORINGS, obj, ply, textFbx, type Shape } from './polygon-files';

const WRITERS = { obj, ply, dae, textFbx, binaryFbx };
const FORMATS = Object.entries(WRITERS);
const CLOSED = { manifold: true, oriented: true };

const meshOf = (file: string | Uint8Array) => closeMesh(mergeColored(read(file).placed));
const rows = (text: string): number[][] => text.split(',').map((row) => row.trim().split(' ').map(Number));
const turned = (face: number[], by: number): number[] => face.map((_, at) => face[(at + by) % face.length]);

/** Each face starts at another of its corners, so that whichever diagonal comes first is tried. */
const turns = ({ points, faces }: Shape): Shape[] =>
  [0, 1, 2, 3].map((by) => ({
    points,
    faces: faces.map((face, at) => turned(face, at === 0 ? by : by >> 1)),
  }));

/** Two quads that share three corners, closed by two more that do. */
const PILLOW: Shape = {
  points: rows('-2 0 0, 2 0 0, 0 0 1, 0 -2 0, 0 2 0, 0 0 -1'),
  faces: rows('0 3 1 2, 1 4 0 2, 1 3 0 5, 0 4 1 5'),
};
/** A tetrahedron with two faces as one quad, whose one diagonal is an edge of the other two. */
const FOLDED: Shape = { points: rows('-2 0 0, 0 -2 1, 2 0 0, 0 2 1'), faces: rows('0 3 2 1, 0 1 2, 0 2 3') };
/** An arrowhead with a front and a back. It has only one diagonal inside it, and an area of 4 on each side. */
const DART: Shape = { points: rows('0 1 0, 2 0 0, 0 3 0, -2 0 0'), faces: rows('0 1 2 3, 3 2 1 0') };

describe('a polygon is not cut along an edge that its mesh has', () => {
  it.each(FORMATS)('in %s', (_, write) => {
    for (const shape of [PILLOW, FOLDED].flatMap(turns)) {
      const mesh = meshOf(write(shape));
      expect(checkTopology(mesh)).toMatchObject(CLOSED);
      expect(mesh.positions.length).toBe(3 * shape.points.length);
    }
  });

  it('in the library, which keeps the counts of vertices and triangles', () => {
    const made = ({ points, faces }: Shape) =>
      triangulate({ vertices: points.map((point) => vecAt(point, 0)), polygons: faces });
    for (const shape of [PILLOW, FOLDED].flatMap(turns))
      expect(checkTopology(made(shape))).toMatchObject(CLOSED);
    expect([made(DART).positions.length, made(DART).indices.length]).toEqual([12, 12]);
  });

  it('where each face has vertices of its own', () => {
    for (const { points, faces } of turns(PILLOW)) {
      const loose = {
        points: faces.flat().map((vertex) => points[vertex]),
        faces: faces.map((face, at) => face.map((_, corner) => 4 * at + corner)),
      };
      expect(checkTopology(meshOf(obj(loose)))).toMatchObject(CLOSED);
    }
  });

  it.each([obj, ply])('and gets a vertex if it has no other diagonal: %#', (write) => {
    const mesh = meshOf(write(DART));
    expect([checkTopology(mesh), meshArea(mesh)]).toMatchObject([CLOSED, 8]);
    expect(mesh.positions).toHaveLength(15);
  });

  it('whose texture coordinates and normal lie between those of its neighbours', () => {
    const lines = DART.points.map(([x, y]) => `v ${x} ${y} 0\nvt ${x / 4} ${y / 4}\nvn 0 ${y - 2} 1`);
    const faces = DART.faces.map(
      (face) =>
        `f ${face
          .map((at) =>
            Array(3)
              .fill(at + 1)
              .join('/'),
          )
          .join(' ')}`,
    );
    const files = { 'a.mtl': 'newmtl a\nmap_Kd a.png', 'a.png': PNG };
    const [{ positions, normals, uvs }] = read(
      ['mtllib a.mtl\nusemtl a', ...lines, ...faces].join('\n'),
      files,
    ).placed[0].surfaces!();
    const middle = positions.findIndex((y, at) => at % 3 === 1 && y === 2) - 1;
    expect([...normals.subarray(middle, middle + 3), uvs[0][(2 * middle) / 3 + 1]]).toEqual([0, 0, 1, 0.5]);
  });

  it.each([dae, textFbx, binaryFbx])('or a warning, where Assimp reads it: %#', (write) =>
    expect(read(write(DART)).warnings).toEqual([
      expect.stringMatching(/^Polygon 1 of the mesh "Part" is cut along an edge .* 1 other polygon$/),
    ]),
  );

  it('unless it is there twice, so that repair can drop one', () => {
    let summary = '';
    const twice = obj({
      ...PILLOW,
      faces: rows('0 3 1 2, 0 3 1 2, 1 4 2, 4 0 2, 3 0 5, 1 3 5, 4 1 5, 0 4 5'),
    });
    convert(twice, 'stl', {}, { onRepair: (said) => (summary = said) });
    expect(summary).toMatch(/dropped 2 doubled triangles$/);
  });

  it('in any closed surface of two polygons', () => {
    const place = fc.integer({ min: 0, max: 5 });
    const rings = fc.uniqueArray(fc.tuple(place, place, fc.nat(1)), {
      minLength: 4,
      maxLength: 12,
      selector: String,
    });
    const property = fc.property(rings, (points) => {
      const ring = [...points.keys()];
      const [mesh] = read(obj({ points, faces: [ring, ring.toReversed()] })).placed;
      expect(checkTopology(mesh)).toMatchObject(CLOSED);
    });
    fc.assert(property, fuzzing(500));
  });
});

/** A slab 1 thick with square holes of side 1, each given by its lower left corner. Its first two faces have them. */
function slab(side: number, corners: number[][]): Shape {
  const square = ([x, y]: number[], size: number) => [
    [x, y],
    [x + size, y],
    [x + size, y + size],
    [x, y + size],
  ];
  const flat = [square([0, 0], side), ...corners.map((corner) => square(corner, 1).reverse())];
  const below = 4 * flat.length;
  const tops = flat.map((ring, at) => ring.map((_, corner) => 4 * at + corner));
  const bottoms = tops.map((ring) => ring.map((vertex) => vertex + below).reverse());
  const walls = tops.flatMap((ring) =>
    ring.map((from, at) => [ring[(at + 1) % 4], from, from + below, ring[(at + 1) % 4] + below]),
  );
  return {
    points: [1, 0].flatMap((z) => flat.flat().map((point) => [...point, z])),
    faces: [tops[0], bottoms[0], ...walls],
    holes: [tops.slice(1), bottoms.slice(1)],
  };
}

/** As formats without holes have one: the rim runs in to the hole, round it, and out again. */
function withKeyhole({ points, faces }: Shape, by: number): Shape {
  const top = turned([0, 1, 2, 3, 0, 7, 4, 5, 6, 7], by);
  return { points, faces: [top, top.map((vertex) => vertex + 8).reverse(), ...faces.slice(2)] };
}

describe('a polygon with a hole', () => {
  it.each(FORMATS)('is whole in %s', (_, write) => {
    for (let by = 0; by < 10; by++) {
      const mesh = meshOf(write(withKeyhole(slab(3, [[1, 1]]), by)));
      expect([checkTopology(mesh), meshVolume(mesh), meshArea(mesh)]).toMatchObject([
        CLOSED,
        expect.closeTo(8),
        expect.closeTo(32),
      ]);
    }
  });

  it.each(FORMATS)('is whole in %s where the way to the hole is in line with its side', (_, write) => {
    const points = rows('0 0 0, 9 0 0, 9 9 0, 0 9 0, 0 1 0, 6 1 0, 6 2 0, 7 2 0, 7 1 0');
    const ring = [0, 1, 2, 3, 4, 5, 6, 7, 8, 5, 4];
    for (const by of ring.keys())
      for (const face of [turned(ring, by), turned(ring, by).reverse()]) {
        const [mesh] = read(write({ points, faces: [face] })).placed;
        expect([mesh.indices.length / 3, meshArea(mesh)]).toEqual([9, expect.closeTo(80)]);
      }
  });

  it("is whole as COLLADA's <ph>, with any holes in line", () => {
    const place = fc.constantFrom(1, 3, 5, 7);
    const property = fc.property(
      fc.uniqueArray(fc.tuple(place, place), { minLength: 1, selector: String }),
      (holes) => {
        const { placed, warnings } = read(dae(slab(9, holes)));
        const mesh = closeMesh(mergeColored(placed));
        expect([checkTopology(mesh), warnings]).toMatchObject([CLOSED, []]);
        expect([meshVolume(mesh), meshArea(mesh)]).toEqual(
          [81 - holes.length, 198 + 2 * holes.length].map((value) => expect.closeTo(value)),
        );
      },
    );
    fc.assert(property, fuzzing(60));
  });

  it('gets a warning if the hole crosses its rim', () =>
    expect(read(dae(slab(3, [[2.5, 1]]))).warnings).toContainEqual(
      expect.stringContaining('Polygon 1 of the mesh "Part" has a hole that crosses its rim'),
    ));
});

describe('in FBX and COLLADA', () => {
  const shape = withKeyhole(slab(3, [[1, 1]]), 0);
  const files = FBX_COLORINGS.flatMap((coloring) => [textFbx(shape, coloring), binaryFbx(shape, coloring)]);

  it.each([dae(shape), dae(slab(3, [[1, 1]])), ...files])(
    "each triangle keeps its polygon's colour: %#",
    (file) => {
      const mesh = meshOf(file);
      const facing = (side: number) => mesh.colors!.filter((_, at) => side * areaVector(mesh, at).z > 0);
      // Assimp's default material darkens the colours of corners.
      expect([1, -1].map((side) => [...new Set(facing(side))])).toEqual(
        [/^#[9cf]{2}0000/, /^#0000[9cf]{2}/].map((hue) => [expect.stringMatching(hue)]),
      );
    },
  );

  it.each([dae, textFbx, binaryFbx])(
    'a stray vertex is refused, and a line is left out with a warning: %#',
    (write) => {
      const { points } = DART;
      expect(() => read(write({ points, faces: [[0, 1, 2, 9]] }))).toThrow(
        '"Part" names vertex 9, but there are 4',
      );
      expect(read(write({ points, faces: rows('0 1 2 3, 0 1') })).warnings).toEqual([
        'Points and lines are left out',
      ]);
    },
  );

  it('a list that is cut short, or an array that cannot be unpacked, is refused', () => {
    expect(() => read(dae(DART).replace('<vcount>4', '<vcount>5'))).toThrow(
      '<polylist> of the mesh "Part" has 8 corners',
    );
    const file = binaryFbx(DART);
    const array = file.indexOf('PolygonVertexIndex') + 'PolygonVertexIndex'.length;
    file.writeUInt32LE(9, array + 1);
    expect(() => read(file)).toThrow(/damaged at byte \d+, in PolygonVertexIndex/);
    file.writeUInt32LE(2 ** 31, array + 1);
    expect(() => read(file)).toThrow('unpacks to more than 512 MB');
  });
});
