// Programs that people open the files in.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { project } from '../../support/cli';
import { lacksProgram } from '../../support/programs';
import { exported, SAMPLES } from './samples';

const SHOWCASE = fileURLToPath(new URL('../../../examples/showcase.md', import.meta.url));
const NAMES = ['the showcase', 'nodes with models', 'awkward names'];

async function written(sample: string, format: 'glb' | 'stl' | 'obj' | '3mf') {
  const { bytes, companions } = await exported(await SAMPLES[sample](), format);
  return project({ [`diagram.${format}`]: bytes, ...Object.fromEntries(companions) }).path(
    `diagram.${format}`,
  );
}

const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });

describe.skipIf(lacksProgram('assimp'))('assimp', () => {
  describe.each(['glb', 'stl', 'obj'] as const)('reads the %s', (format) => {
    it.each(NAMES)('of %s', async (sample) => {
      expect(run('assimp', 'info', await written(sample, format))).toMatch(/Faces:\s+[1-9]\d\d/);
    });
  });
});

describe.skipIf(lacksProgram('prusa-slicer'))('PrusaSlicer', () => {
  describe.each(['3mf', 'stl'] as const)('finds one manifold object in the %s', (format) => {
    it.each(NAMES)('of %s', async (sample) => {
      const report = run('prusa-slicer', '--info', await written(sample, format));
      expect(report.match(/^manifold = \w+/gm)).toEqual(['manifold = yes']);
      expect(report).not.toMatch(
        /degenerate_facets|edges_fixed|facets_removed|facets_reversed|backwards_edges/,
      );
    });
  });

  it('slices the showcase that the command builds, with no empty layer', () => {
    const { run: merfolk, path, read } = project();
    expect(merfolk(['build', SHOWCASE, '-o', 'model.3mf']).status).toBe(0);
    // One plain wall shows an empty layer, in a tenth of the time of a full slice.
    const hollow = [
      ...['--perimeter-generator=classic', '--perimeters=1', '--thin-walls=0', '--overhangs=0'],
      ...['--fill-density=0', '--gap-fill-enabled=0', '--top-solid-layers=0', '--bottom-solid-layers=0'],
    ];
    const log = run(
      'prusa-slicer',
      '--export-gcode',
      ...hollow,
      '--output',
      path('model.gcode'),
      path('model.3mf'),
    );
    expect(log).not.toMatch(/empty layer|floating object/i);
    expect(read('model.gcode').match(/^;LAYER_CHANGE/gm)!.length).toBeGreaterThan(20);
  });
});
