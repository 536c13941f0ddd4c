import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { write3mf } from '../../src/3mf';
import { edited, painted } from '../mesh-files/3mf/samples';
import { WEDGE_OBJ } from '../mesh-files/files';
import { fenced, project, ROOT } from '../support/cli';

const good = write3mf(painted());
const bad = edited(painted(), ['v3="3"', 'v3="9"']);

describe('merfolk inspect', () => {
  it('reports contents, measures and materials', () => {
    const { stdout, status } = project({ 'a.3mf': good }).run(['inspect', 'a.3mf']);
    expect(status).toBe(0);
    for (const text of [
      'a.3mf: valid 3MF',
      '1 mesh, 4 vertices, 4 triangles, 1 build item',
      '300 × 100 × 100 mm, z up',
      '333,333 mm³',
      '#ff0000 Red',
    ]) {
      expect(stdout).toContain(text);
    }
  });

  it('prints the counts and problems of an invalid file, and exits with 1', () => {
    const { run } = project({ 'a.3mf': bad });
    const { stdout, status } = run(['inspect', 'a.3mf', '--json']);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { format: '3mf', valid: false, meshes: 1, triangles: 4, problems: [{ rule: 'index-range' }] },
    ]);
    expect(run(['inspect', 'a.3mf']).stdout).toMatch(
      /^\/3D\/3dmodel.model:\d+: error: .* \[index-range, Core 4.1.4.1\]$/m,
    );
  });

  it('reads standard input, and exits with 2 for a missing file', () => {
    const { run } = project();
    expect(JSON.parse(run(['inspect', '-', '--json'], { input: WEDGE_OBJ }).stdout)).toMatchObject({
      format: 'obj',
      volume: 1,
    });
    expect(run(['inspect', 'gone.stl'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no such file'),
    });
  });
});

describe('merfolk convert', () => {
  it('writes an OBJ with its library, and reads them back', () => {
    const { run, list } = project({ 'a.3mf': good });
    expect(run(['convert', 'a.3mf', 'out/my part.OBJ']).status).toBe(0);
    expect(list('out')).toEqual(['my part.OBJ', 'my part.mtl']);
    expect(JSON.parse(run(['inspect', 'out/my part.OBJ', '--json']).stdout).materials).toHaveLength(4);
  });

  it.each<[number, string, ...string[]]>([
    [1, 'out of range', 'bad.3mf', 'b.stl'],
    [2, 'Cannot tell the format', 'a.3mf', 'b.step'],
    [2, 'it is an input', 'a.3mf', 'a.3mf'],
    [2, 'it is an input', 'c.obj', 'b.obj'],
    [2, 'are for STL and OBJ', 'a.3mf', 'b.glb', '--up=z'],
  ])('exits with %i and writes nothing: %s', (status, message, ...args) => {
    const files = {
      'a.3mf': good,
      'b.mtl': 'newmtl a\nKd 1 0 0',
      'bad.3mf': bad,
      'c.obj': `mtllib b.mtl\nusemtl a\n${WEDGE_OBJ}`,
    };
    const { run, list } = project(files);
    expect(run(['convert', ...args])).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect(list()).toEqual(Object.keys(files));
  });
});

describe('models in a diagram', () => {
  const page = `# Plant\n\n${fenced('A{Component: A} {model: "../parts/a.3mf"}')}`;

  it('go into the output, unless they lie outside --root', () => {
    const { run } = project({ 'docs/page.md': page, 'parts/a.3mf': good });
    const { graph } = JSON.parse(run(['build', 'docs/page.md', '-f', 'json', '-o', '-']).stdout).diagrams[0];
    expect(graph.models).toMatchObject([{ path: '../parts/a.3mf' }]);
    expect(run(['check', 'docs/page.md', '--root', 'docs'])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/page.md:4:\d+: warning: .*outside/),
    });
    expect(run(['check', 'docs/page.md', '--root', 'docs', '--strict']).status).toBe(1);
  });

  it('are found beside a diagram that is outside the current folder', () => {
    const example = join(ROOT, 'examples/pump-station.md');
    const { stdout, status } = project().run(['build', example, '--strict', '-f', 'json', '-o', '-']);
    const named = new Set(readFileSync(example, 'utf8').match(/(?<=model: ")[^"]+/g));
    expect([status, JSON.parse(stdout).diagrams[0].graph.models.length]).toEqual([0, named.size]);
  });
});
