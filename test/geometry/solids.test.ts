import { describe, expect, it } from 'vitest';
import { boxAround } from '../../src/geometry/box';
import { SOLIDS, surfacePoint } from '../../src/geometry/solids';
import { distance, dot, length, subtract, vec } from '../../src/geometry/vector';
import { Node } from '../../src/index';

describe.each([
  ['cube', 6, 4],
  ['tetrahedron', 4, 3],
  ['dodecahedron', 12, 5],
] as const)('a stretched %s', (geometry, faceCount, sides) => {
  const node = new Node('n', 'function', 'n', geometry);
  node.setPosition(vec(5, -2, 1));
  node.setScale(vec(4, 1, 2));
  const corners = node.faces.flatMap((face) => face.vertices);

  it('fills its box exactly', () => {
    const { min, max } = boxAround(corners);
    expect(distance(min, vec(3, -2.5, 0)) + distance(max, vec(7, -1.5, 2))).toBeCloseTo(0);
  });

  it('has flat faces with outward unit normals', () => {
    expect(node.faces.map((face) => face.vertices.length)).toEqual(Array(faceCount).fill(sides));
    for (const { normal, center, vertices } of node.faces) {
      expect(length(normal)).toBeCloseTo(1);
      for (const vertex of vertices) expect(dot(subtract(vertex, center), normal)).toBeCloseTo(0);
      for (const corner of corners) expect(dot(subtract(corner, center), normal)).toBeLessThan(1e-9);
    }
  });

  it('answers to the six direction names', () => {
    expect(node.getFace('top')!.normal.y).toBeGreaterThan(0);
    expect(node.getFace('left')!.normal.x).toBeLessThan(0);
    expect(node.getFace('back')!.normal.z).toBeLessThan(0);
    expect(node.getFace('inside')).toBeUndefined();
  });
});

it('makes the dodecahedron of regular pentagons', () => {
  // A dodecahedron in a unit box has edges of 1 / φ².
  for (const { vertices } of SOLIDS.dodecahedron.faces) {
    vertices.forEach((vertex, i) => expect(distance(vertex, vertices[(i + 1) % 5])).toBeCloseTo(0.381966, 5));
  }
});

it('stands the tetrahedron on face_3', () => {
  expect(SOLIDS.tetrahedron.faces[3]).toMatchObject({ id: 'face_3', normal: { y: -1 } });
});

it.each(Object.entries(SOLIDS))('closes the mesh of the %s, with all polygons wound alike', (_, { mesh }) => {
  const edges = mesh.polygons.flatMap((polygon) =>
    polygon.map((from, i) => [from, polygon[(i + 1) % polygon.length]]),
  );
  expect(edges.map(([from, to]) => `${from} ${to}`).sort()).toEqual(
    edges.map(([from, to]) => `${to} ${from}`).sort(),
  );
  expect(mesh.vertices.length - edges.length / 2 + mesh.polygons.length).toBe(2);
});

it('finds where a ray leaves a solid', () => {
  const [origin, size] = [vec(0, 0, 0), vec(2, 2, 2)];
  expect(surfacePoint(SOLIDS.cube, origin, size, vec(4, 2, 0))).toEqual(vec(1, 0.5, 0));
  expect(distance(surfacePoint(SOLIDS.sphere, origin, size, vec(3, 4, 0)), vec(0.6, 0.8, 0))).toBeCloseTo(0);
});
