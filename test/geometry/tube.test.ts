import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meshBounds, meshVolume } from '../../src/geometry/measure';
import { Path } from '../../src/geometry/path';
import { checkTopology } from '../../src/geometry/topology';
import { bar, tube } from '../../src/geometry/tube';
import { vec } from '../../src/geometry/vector';

const ELBOW = [vec(0, 0, 0), vec(4, 0, 0), vec(4, 3, 0)];

describe('a tube', () => {
  it('keeps its section around a bend', () => {
    expect(meshVolume(tube(ELBOW, 0.5, 4))).toBeCloseTo(7, 5);
  });

  it('tapers', () => {
    expect(meshVolume(tube([vec(0, 0, 0), vec(0, 0, 3)], [1, 0], 4))).toBeCloseTo(4, 5);
  });

  it('as a bar is an upright box that reaches past its ends', () => {
    expect(meshBounds(bar([vec(0, 0, 0), vec(0, 4, 0)], 0.5)).size).toEqual(vec(1, 5, 1));
  });

  it('is closed and has unit normals on any path, even one that stops or turns back', () => {
    const step = fc.integer({ min: -1, max: 1 });
    const paths = fc.array(fc.record({ x: step, y: step, z: step }), { minLength: 2, maxLength: 6 });
    const property = fc.property(paths, fc.integer({ min: 3, max: 10 }), (points, sides) => {
      const mesh = tube(points, 0.1, sides);
      expect(checkTopology(mesh)).toMatchObject({ manifold: true, oriented: true });
      expect(mesh.positions.every((value) => Math.abs(value) < 1.4)).toBe(true);
      for (let at = 0; at < mesh.normals.length; at += 3)
        expect(Math.hypot(...mesh.normals.subarray(at, at + 3))).toBeCloseTo(1, 5);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

it('slices a path by distance, without the corners that are too near an end', () => {
  const path = new Path(ELBOW);
  expect(path.slice(1, 5.5)).toEqual([vec(1, 0, 0), vec(4, 0, 0), vec(4, 1.5, 0)]);
  expect(path.slice(3, 9, 2)).toEqual([vec(3, 0, 0), vec(4, 3, 0)]);
});
