import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { write3mf } from '../../src/3mf';
import { edited, painted, plain, repacked } from '../mesh-files/3mf/samples';
import { WEDGE_DAE, WEDGE_OBJ } from '../mesh-files/files';
import { project, ROOT } from '../support/cli';

describe('the package of a 3MF file', () => {
  it('is listed with its relationships', () => {
    const { run } = project({ 'a.3mf': write3mf(painted()) });
    expect(run(['inspect', 'a.3mf']).stdout).toContain(
      '/3D/3dmodel.model → /3D/Textures/four.png (3dtexture)',
    );
    const { parts } = JSON.parse(run(['inspect', 'a.3mf', '--json']).stdout);
    expect(parts).toContainEqual({
      path: '/3D/Textures/four.png',
      contentType: 'image/png',
      bytes: expect.any(Number),
    });
  });

  it('is extracted byte for byte, even when its model is broken', () => {
    const broken = edited(painted(), ['</model>', '']);
    const { run, list, path } = project({ 'a.3mf': broken });
    expect(run(['inspect', 'a.3mf', '--extract', 'out']).status).toBe(1);
    expect(
      Object.fromEntries(
        list('out').map((name) => [name, new Uint8Array(readFileSync(path(`out/${name}`)))]),
      ),
    ).toEqual(unzipSync(broken));
  });

  it('is never extracted outside the folder', () => {
    const names = [
      '../up',
      'a/../../up',
      '..\\up',
      'C:/drive',
      'link/inside',
      'leaf',
      '/rooted',
      'rooted/under',
    ];
    const { run, list, path, read } = project({
      'a.3mf': repacked(plain(), Object.fromEntries(names.map((name) => [name, strToU8('x')]))),
      'other/kept': 'kept',
    });
    mkdirSync(path('out'));
    symlinkSync(path('other'), path('out/link'));
    symlinkSync(path('other/kept'), path('out/leaf'));
    const { stderr, status } = run(['inspect', 'a.3mf', '--extract', 'out']);
    expect([status, stderr.match(/is not written/g)?.length]).toEqual([1, 7]);
    expect(list().filter((name) => !name.startsWith('out/'))).toEqual(['a.3mf', 'other/kept']);
    expect([read('other/kept'), read('out/rooted')]).toEqual(['kept', 'x']);
  });
});

it('repairs, says what it did, and writes STL as text', () => {
  const { run, read } = project({ 'a.obj': WEDGE_OBJ.replace('f 2 3 4\n', '') });
  expect(run(['convert', 'a.obj', 'b.stl', '--repair', '--ascii']).stderr).toContain(
    'Repaired: filled 1 hole',
  );
  expect(read('b.stl')).toMatch(/^solid b\n {2}facet normal [^]*endsolid b\n$/);
  expect(JSON.parse(run(['inspect', 'b.stl', '--json']).stdout).volume).toBe(1);
});

it.each([
  [['convert', 'a.obj', 'b.glb', '--ascii'], '--ascii is for STL'],
  [['inspect', 'a.obj', '--extract', 'out'], '--extract is for 3MF'],
])('refuses %j, which could do nothing', (args, message) =>
  expect(project({ 'a.obj': WEDGE_OBJ }).run(args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  }),
);

it('says how to install the reader of FBX and COLLADA where it is missing, and uses it once it is there', () => {
  const { run, path } = project({
    'a.dae': WEDGE_DAE,
    'a.merfolk': 'A[a] {model: "a.dae"}',
    'node_modules/merfolk-3d/package.json': readFileSync(join(ROOT, 'package.json')),
  });
  cpSync(join(ROOT, 'dist'), path('node_modules/merfolk-3d/dist'), { recursive: true });
  const installed = (...args: string[]) =>
    run(args, { command: path('node_modules/merfolk-3d/dist/bin/merfolk.js') });
  const advice = expect.stringContaining('npm install assimpjs');
  expect(installed('inspect', 'a.dae')).toMatchObject({ status: 2, stderr: advice });
  expect(installed('build', 'a.merfolk', '-f', 'json')).toMatchObject({ status: 0, stderr: advice });
  symlinkSync(join(ROOT, 'node_modules/assimpjs'), path('node_modules/assimpjs'), 'junction');
  expect(installed('inspect', 'a.dae').stdout).toContain('valid COLLADA');
  expect(installed('build', 'a.merfolk', '-f', 'json').stderr).not.toEqual(advice);
});

describe('merfolk diff of two 3D files', () => {
  const files = { 'a.obj': WEDGE_OBJ.replace('f 2 3 4\n', ''), 'b.obj': WEDGE_OBJ, 'c.obj': 'v x' };

  it('says what inspect reports differently', () => {
    const { stdout, status } = project(files).run(['diff', 'a.obj', 'b.obj', '--exit-code']);
    expect(status).toBe(1);
    for (const line of ['~ triangles: 3 → 4', '~ volume: none → 1 mm³', '- warning solid: '])
      expect(stdout).toContain(line);
  });

  it('gives it as data, by name and not by place in a list', () => {
    const changed = { ...painted(), metadata: [{ name: 'Designer', value: 'Ada' }, ...painted().metadata!] };
    const { stdout } = project({ 'a.3mf': write3mf(painted()), 'b.3mf': write3mf(changed) }).run([
      'diff',
      'a.3mf',
      'b.3mf',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject([
      { change: 'changed', field: 'part /3D/3dmodel.model bytes' },
      { change: 'added', field: 'metadata Designer', after: 'Ada' },
    ]);
  });

  it('tells no change from an unreadable file by its exit code', () => {
    const { run } = project(files);
    expect(run(['diff', '-', 'b.obj', '--exit-code'], { input: WEDGE_OBJ })).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(run(['diff', 'b.obj', 'c.obj', '--exit-code'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('c.obj'),
    });
  });
});
