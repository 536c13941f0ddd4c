import fc from 'fast-check';
import { expect, it } from 'vitest';
import { networkSimplex, type Constraint } from '../../layouts/graph/network-simplex';
import { range } from './support';

const COUNT = 5;
/** No variable needs more than a whole chain of the longest constraints. */
const MOST = 2 * (COUNT - 1);

const costOf = (values: ArrayLike<number>, constraints: Constraint[]) =>
  constraints.some(({ from, to, least }) => values[to] - values[from] < least)
    ? Infinity
    : constraints.reduce((sum, { from, to, weight }) => sum + weight * (values[to] - values[from]), 0);

it('finds what trying every assignment finds', () => {
  const every = range((MOST + 1) ** (COUNT - 1)).map((code) => [
    0,
    ...range(COUNT - 1).map((digit) => Math.floor(code / (MOST + 1) ** digit) % (MOST + 1)),
  ]);
  const anyConstraint = fc
    .record({
      ends: fc.uniqueArray(fc.nat(COUNT - 1), { minLength: 2, maxLength: 2 }),
      least: fc.nat(2),
      weight: fc.nat(5),
    })
    .map(({ ends, least, weight }) => ({ from: Math.min(...ends), to: Math.max(...ends), least, weight }));
  const isLeast = fc.property(fc.array(anyConstraint, { maxLength: 9, size: 'max' }), (some) => {
    const constraints = [
      ...range(COUNT - 1).map((index) => ({ from: 0, to: index + 1, least: 0, weight: 0 })),
      ...some,
    ];
    expect(costOf(networkSimplex(COUNT, constraints), constraints)).toBe(
      Math.min(...every.map((values) => costOf(values, constraints))),
    );
  });
  fc.assert(isLeast, { seed: 1, numRuns: 100 });
});

it('solves a problem of any size, whatever it solved before', () => {
  const chain = (count: number) =>
    range(count - 1).map((from) => ({ from, to: from + 1, least: 2, weight: 1 }));
  for (const count of [513, 3, 514, 2000, 40, 1])
    expect(networkSimplex(count, chain(count))).toEqual(range(count).map((at) => 2 * at));
});
