import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closedPath, element, linePath, pixels } from '../../src/formats/svg/markup';

const rounded = (value: number, steps: number) => String(Math.round(value * steps) / steps);
const number = fc.oneof(
  fc.double({ min: -12, max: 12, noNaN: true }),
  fc.integer({ min: -2e6, max: 2e6 }).map((hundredths) => hundredths / 100),
  fc.integer({ min: -3e9, max: 3e9 }),
  fc.constantFrom(-0.04, 9.96, 99.96, 100, NaN, Infinity),
);

describe("an SVG's numbers", () => {
  it('are rounded to a tenth in a path and to a hundredth in an attribute', () => {
    const property = fc.property(number, number, (x, y) => {
      expect(pixels(x)).toBe(rounded(x, 10));
      expect(linePath([{ x, y }])).toBe(`M${rounded(x, 10)} ${rounded(y, 10)}`);
      expect(element('rect', { x })).toBe(`<rect x="${rounded(x, 100)}"/>`);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('are all there in a path of any length', () => {
    const points = Array.from({ length: 50_000 }, (_, x) => ({ x, y: -0.5 }));
    expect(closedPath(points)).toBe(`M${points.map(({ x }) => `${x} -0.5`).join(' ')}z`);
    expect(linePath([])).toBe('');
  });
});
