import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pushTo } from '../../src/model/id-list';
import { cyclesAmong } from '../../src/model/queries/cycles';
import { findRings } from '../../src/model/queries/rings';

function ringsOf(pairs: number[][], isWanted: (id: string) => boolean = () => true) {
  const steps = new Map<string, string[]>();
  for (const [from, to] of pairs) pushTo(steps, `${from}`, `${to}`);
  const tangles = cyclesAmong([...new Set(pairs.flat().map(String))], steps);
  return { steps, tangles, ...findRings(tangles, steps, isWanted) };
}
const stepsOn = (ring: string[]) => ring.map((id, at) => `${id}>${ring[(at + 1) % ring.length]}`);
const complete = (size: number) =>
  Array.from({ length: size * size }, (_, at) => [at % size, Math.floor(at / size)]).filter(
    ([a, b]) => a !== b,
  );

test('rings are real, differ, and take every step that is on a cycle', () => {
  const pairs = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 45, size: 'max' });
  const holds = (given: number[][]) => {
    const { rings, tangles } = ringsOf(given);
    const onCycles = given.filter((pair) => tangles.some((ids) => pair.every((id) => ids.includes(`${id}`))));
    expect(new Set(rings.flatMap(stepsOn))).toEqual(new Set(onCycles.map((pair) => pair.join('>'))));
    expect(new Set(rings.map((ring) => stepsOn(ring).sort().join())).size).toBe(rings.length);
    expect(rings.filter((ring) => new Set(ring).size < ring.length)).toEqual([]);
  };
  fc.assert(fc.property(pairs, holds), { seed: 28, numRuns: 150 });
});

test('the list says how far it goes', () => {
  const told = (...given: Parameters<typeof ringsOf>) => {
    const { rings, extent } = ringsOf(...given);
    return [rings.length, extent];
  };
  expect(told(complete(5))).toEqual([84, 'all']);
  expect(told(complete(4), (id) => id === '2')).toEqual([15, 'all']);
  expect(told(complete(12))).toEqual([66, 'shortest']);
  expect(told(complete(40))).toEqual([500, 'some']);
  expect(told(Array.from({ length: 5000 }, (_, at) => [at, (at + 1) % 5000]))).toEqual([1, 'shortest']);
});
