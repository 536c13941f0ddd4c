import { describe, expect, test } from 'vitest';
import { ALGORITHMS } from '../../layouts/types';
import { randomChart } from './random-chart';
import { faultsOf, NO_FAULTS } from './faults';
import { sceneOf } from './support';

/** In these, a container's own line leaves beside one that passes its wall. */
const AT_A_GATE = [128, 476, 802];
const SEEDS = [...Array(Number(process.env.FUZZ_RUNS ?? 69)).keys(), ...AT_A_GATE];
const bare = (text: string) => text.replace(/\s/g, '');

describe.each(['blocks', 'solids'] as const)('a random flowchart drawn with %s', (nodes) => {
  test('has each text whole in a place of its own, and each line in a lane of its own', () => {
    const faulty = SEEDS.flatMap((seed) => {
      const faults = faultsOf(sceneOf(randomChart(2 + (seed % 23), seed), { visual: { nodes } }));
      return Object.values(faults).flat().length > 0 ? [{ seed, ...faults }] : [];
    });
    expect(faulty).toEqual([]);
  });

  test.each(ALGORITHMS)(
    'keeps every word, and its names in their containers, in the %s layout',
    (algorithm) => {
      for (const seed of SEEDS.slice(0, 12)) {
        const scene = sceneOf(randomChart(4 + seed, seed), { visual: { nodes }, layout: { algorithm } });
        for (const { name, texts } of scene.nodes) expect(bare(texts[0].lines.join(''))).toBe(bare(name));
        for (const { label = '', texts } of scene.connections)
          expect(bare(texts[0]?.lines.join('') ?? '')).toBe(bare(label));
        expect(faultsOf(scene)).toMatchObject({ outside: NO_FAULTS.outside, offLine: NO_FAULTS.offLine });
      }
    },
  );
});
