import { describe, expect, it } from 'vitest';
import { meshArea, meshBounds, meshVolume } from '../../src/geometry/measure';
import { mergeMeshes, pickTriangles, weldVertices } from '../../src/geometry/mesh-edit';
import { flatNormals, shadeMesh, smoothNormals } from '../../src/geometry/normals';
import { CUBE, DODECAHEDRON, globe, TETRAHEDRON } from '../../src/geometry/polyhedra';
import { checkTopology, edgeAdjacency, splitShells } from '../../src/geometry/topology';
import { compose, scaleAndMove, transformMesh, Y_UP_TO_Z_UP } from '../../src/geometry/transform';
import { triangulate } from '../../src/geometry/triangulate';
import { vec } from '../../src/geometry/vector';

const cube = triangulate(CUBE);
const box = transformMesh(cube, scaleAndMove(vec(2, 3, 4), vec(1000, 0, 0)));
const upTo = (count: number) => [...Array(count).keys()];

describe('triangulate', () => {
  it.each([CUBE, DODECAHEDRON, TETRAHEDRON, globe(6, 8)])('keeps solid %# closed and facing out', (solid) => {
    const mesh = triangulate(solid);
    expect(checkTopology(mesh)).toMatchObject({ manifold: true, oriented: true });
    expect(meshVolume(mesh)).toBeGreaterThan(0);
  });

  it.each([1, -1])('covers a concave polygon exactly, facing %i along x', (side) => {
    const outline = [
      [0, 0],
      [3, 0],
      [3, 3],
      [2, 3],
      [2, 1],
      [1, 1],
      [1, 3],
      [0, 3],
    ];
    const mesh = triangulate({ vertices: outline.map(([y, z]) => vec(5, y, side * z)), polygons: [upTo(8)] });
    expect(meshArea(mesh)).toBeCloseTo(7);
    expect(flatNormals(mesh).filter((_, i) => i % 3 === 0)).toEqual(new Float32Array(6).fill(side));
  });
});

describe('measuring', () => {
  it('gives the bounds, area and volume of a box', () => {
    expect(meshBounds(box)).toMatchObject({ center: vec(1000, 0, 0), size: vec(2, 3, 4) });
    expect(meshArea(box)).toBeCloseTo(52);
    expect(meshVolume(box)).toBeCloseTo(24);
  });

  it('gives zeros for an empty mesh', () => {
    const empty = mergeMeshes([]);
    expect([meshArea(empty), meshVolume(empty), meshBounds(empty).size]).toEqual([0, 0, vec(0, 0, 0)]);
  });
});

describe('transforms', () => {
  it('keep a mirror image facing outwards', () => {
    expect(meshVolume(transformMesh(cube, scaleAndMove(vec(-2, 1, 1))))).toBeCloseTo(2);
  });

  it('compose from left to right', () => {
    const raised = compose(scaleAndMove(vec(1, 2, 1), vec(0, 5, 1)), Y_UP_TO_Z_UP);
    expect(meshBounds(transformMesh(cube, raised))).toMatchObject({
      center: vec(0, -1, 5),
      size: vec(1, 1, 2),
    });
  });
});

describe('topology', () => {
  it('counts the edges of a hole, of a fin and of a flipped triangle', () => {
    expect(checkTopology(pickTriangles(cube, upTo(11)))).toMatchObject({ openEdges: 3, manifold: false });
    expect(checkTopology(pickTriangles(cube, [0, ...upTo(12)]))).toMatchObject({ branchingEdges: 3 });
    const indices = cube.indices.slice();
    indices.subarray(0, 3).reverse();
    expect(checkTopology({ ...cube, indices })).toMatchObject({
      flippedEdges: 3,
      manifold: true,
      oriented: false,
    });
  });

  it('finds the triangle across each edge', () => {
    const square = { positions: new Float32Array(12), indices: Uint32Array.of(0, 1, 2, 0, 2, 3) };
    expect([...edgeAdjacency(square)]).toEqual([-1, -1, 1, 0, -1, -1]);
  });

  it('splits what was merged', () => {
    expect(splitShells(mergeMeshes([box, cube])).map((shell) => Math.round(meshVolume(shell)))).toEqual([
      24, 1,
    ]);
  });

  it('closes a soup of triangles by welding', () => {
    const welded = weldVertices(mergeMeshes(upTo(12).map((triangle) => pickTriangles(cube, [triangle]))));
    expect(welded.positions).toHaveLength(8 * 3);
    expect(checkTopology(welded).manifold).toBe(true);
  });
});

describe('normals', () => {
  it('point along the diagonals of a cube when smooth', () => {
    smoothNormals(cube).forEach((value, i) =>
      expect(value).toBeCloseTo((2 * cube.positions[i]) / Math.sqrt(3)),
    );
  });

  it('split at the edges of a cube, and not on a ball', () => {
    const ball = triangulate(globe(12, 24));
    expect(shadeMesh(cube).positions).toHaveLength(24 * 3);
    expect(new Set(shadeMesh(cube).normals.map(Math.abs))).toEqual(new Set([0, 1]));
    expect(shadeMesh(ball).positions).toEqual(ball.positions);
  });
});
