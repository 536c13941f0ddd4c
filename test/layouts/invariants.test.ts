import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALGORITHMS, DIRECTIONS } from '../../layouts/types';
import { SOLIDS } from '../../src/geometry/solids';
import { randomDiagram } from './random-diagram';
import { box, chain, diagram, Drawing, range, star } from './support';

const RUNS = 25;

function expectSound(drawing: Drawing) {
  expect(drawing.overlaps()).toEqual([]);
  expect(drawing.escapes()).toEqual([]);
  expect(drawing.unanchored()).toEqual([]);
  expect(drawing.layout.routes.points.every(Number.isFinite)).toBe(true);
  expect(Object.values(drawing.layout.camera.position).every(Number.isFinite)).toBe(true);
}

describe.each(ALGORITHMS)('the %s layout', (algorithm) => {
  it('keeps boxes apart, inside their containers, in sight, and out of the way of routes', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 40 }),
      fc.nat(),
      fc.constantFrom(...DIRECTIONS),
      (count, seed, direction) => {
        const drawing = new Drawing(randomDiagram(count, seed), { algorithm, direction, seed });
        expectSound(drawing);
        expect(drawing.pierced()).toEqual([]);
        expect(drawing.hidden()).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
  });

  it('stays sound at any spacing, size and cap on levels', () => {
    const options = fc.record({ nodeSpacing: fc.constantFrom(0.01, 0.5, 1, 1.5, 30), layers: fc.nat(4) });
    const property = fc.property(fc.integer({ min: 1, max: 160 }), fc.nat(), options, (count, seed, rest) =>
      expectSound(new Drawing(randomDiagram(count, seed), { algorithm, ...rest })),
    );
    fc.assert(property, { seed: 2, numRuns: RUNS / 2.5, endOnFailure: true });
  });

  it('keeps centres at least nodeSpacing apart, and spreads with it', () => {
    const input = diagram(12, [...star(6), [5, 6], [6, 7], [8, 9]]);
    const [tight, wide] = [3, 9].map((nodeSpacing) => {
      const drawing = new Drawing(input, { algorithm, nodeSpacing });
      const distances = drawing.all.flatMap((a) => range(a).map((b) => drawing.apart(a, b)));
      expect(Math.min(...distances)).toBeGreaterThan(nodeSpacing - 1e-6);
      return Math.max(...distances);
    });
    // Not three times: lanes keep their pitch.
    expect(wide / tight).toBeGreaterThan(2);
  });

  it('gives the same numbers for the same input', () => {
    const [first, second] = [0, 1].map(() => new Drawing(randomDiagram(150, 7), { algorithm }).layout);
    expect(second).toEqual(first);
  });

  it('lays out nothing, and points the camera somewhere', () => {
    const { positions, routes, camera } = new Drawing(diagram(0), { algorithm }).layout;
    expect([positions.length, routes.offsets.length]).toEqual([0, 1]);
    expect(camera.position.z).toBeGreaterThan(camera.target.z);
  });

  it.each([
    ['one chain', diagram(600, chain(600))],
    ['one hub', diagram(600, star(600))],
    ['no links', diagram(600)],
    [
      'pairs',
      diagram(
        600,
        range(300).map((pair) => [2 * pair, 2 * pair + 1]),
      ),
    ],
    [
      'small trees',
      diagram(
        600,
        range(600).flatMap((index) => (index % 12 ? [[index - Math.ceil((index % 12) / 2), index]] : [])),
      ),
    ],
    [
      'one container',
      diagram(range(600).map((index) => box({ shape: SOLIDS.tetrahedron, parent: index > 0 ? 0 : -1 }))),
    ],
  ])('makes a compact scene of %s', (_, input) => {
    const drawing = new Drawing(input, { algorithm });
    expectSound(drawing);
    const [longest, second] = Object.values(drawing.extent()).sort((a, b) => b - a);
    expect(longest / second).toBeLessThan(2.5);
    // A ring is mostly middle, and a tetrahedron mostly corners.
    const waste = (algorithm === 'circular' ? 4 : 1) * (input.boxes[0].shape === SOLIDS.tetrahedron ? 2 : 1);
    expect(longest).toBeLessThan(200 * waste);
  });

  it('nests 64 deep and stays small', () => {
    for (const shape of Object.values(SOLIDS)) {
      const drawing = new Drawing(
        diagram(
          range(65).map((index) => box({ shape, parent: index - 1 })),
          [[0, 64]],
        ),
        { algorithm },
      );
      expectSound(drawing);
      expect(drawing.size(0).x).toBeLessThan(2000);
    }
  });
});
