import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { OBJECT_NAMES, objectOfWord } from '../../grammar/objects';
import { BLOCK_SHAPES } from '../../grammar/vocabulary';
import { boxAround } from '../../src/geometry/box';
import { meshVolume } from '../../src/geometry/measure';
import { naturalSizeOf, shapeOf, type Figure } from '../../src/geometry/objects';
import { SOLIDS } from '../../src/geometry/solids';
import { checkTopology } from '../../src/geometry/topology';
import { triangulate } from '../../src/geometry/triangulate';
import { multiply, vec } from '../../src/geometry/vector';
import { figureOf } from '../../src/measure/objects';
import { nodeOf } from '../support/compile';

const FIGURES = [
  ...OBJECT_NAMES.map((name) => ({ kind: 'thing', name })),
  ...Object.keys(SOLIDS).map((name) => ({ kind: 'solid', name })),
  ...BLOCK_SHAPES.map((name) => ({ kind: 'outline', name })),
] as Figure[];

describe('an object', () => {
  it.each(FIGURES)('is made of closed solids that fill its box: the $kind $name', (figure) => {
    for (const growth of [vec(1, 1, 1), vec(1, 1, 2.5)]) {
      const size = multiply(naturalSizeOf(figure), growth);
      const { parts } = shapeOf(figure, size, { isScaled: false, isTwoTone: true });
      for (const mesh of parts.map((part) => triangulate(part.mesh))) {
        expect(checkTopology(mesh)).toMatchObject({ manifold: true, oriented: true });
        expect(meshVolume(mesh)).toBeGreaterThan(0);
      }
      const { min, max } = boxAround(parts.flatMap(({ mesh }) => mesh.vertices));
      expect(min.y).toBeCloseTo(-size.y / 2, 2);
      for (const axis of ['x', 'y', 'z'])
        expect(Math.max(max[axis], -min[axis])).toBeLessThan(size[axis] / 2 + 0.04);
    }
  });

  it.each([
    ['A[Queue: a]', 'thing queue'],
    ['A[[DB: a]]', 'thing database'],
    ['A[[Cache: a]]', 'thing cache'],
    ['A((External: a))', 'thing cloud'],
    ['A~a~', 'thing person'],
    ['A[Database: a] {shape: Bucket}', 'thing bucket'],
    ['A[a] {shape: function}', 'thing function'],
    ['A[Function: a]', 'solid cube'],
    ['A[[Store: a]]', 'solid cube'],
    ['A{Component: a}', 'solid dodecahedron'],
    ['A((Service: a))', 'solid tetrahedron'],
    ['A[Constructor: a] {shape: __proto__}', 'solid cube'],
    ['flowchart LR\nA[(a)]', 'thing database'],
    ['flowchart LR\nA@{ shape: das }', 'thing queue'],
    ['flowchart LR\nA@{ icon: "fa:user" }', 'thing person'],
    ['flowchart LR\nA{a}', 'outline diamond'],
    ['architecture-beta\nservice A(logos:aws-api-gateway)[a]', 'thing gateway'],
    ['C4Container\nContainerQueue(A, "a")', 'thing queue'],
  ])('is chosen for %j', (text, expected) => {
    const { kind, name } = figureOf(nodeOf(text))!;
    expect(`${kind} ${name}`).toBe(expected);
  });

  it('leaves the type and the geometry as the bracket and the word give them', () => {
    expect(nodeOf('A((Database: a))')).toMatchObject({ type: 'store', geometry: 'tetrahedron' });
    expect(nodeOf('A{Queue: a}')).toMatchObject({ type: 'component', geometry: 'dodecahedron' });
  });

  it('has the words that the manual lists', () => {
    const table = /^\| Object \|.*\n.*\n([^]*?)\n\n/m.exec(readFileSync('docs/looks.md', 'utf8'))![1];
    const rows = table.split('\n').map((row) => row.match(/\w+/g)!);
    expect(rows.map(([name]) => name)).toEqual(OBJECT_NAMES);
    for (const words of rows) expect(words.map(objectOfWord)).toEqual(words.map(() => words[0]));
  });
});
