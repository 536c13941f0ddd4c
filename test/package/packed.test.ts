import { execFileSync, execSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/index';
import { ROOT } from '../support/cli';

const folder = mkdtempSync(join(tmpdir(), 'merfolk-packed-'));
const user = join(folder, 'user');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entryPoints = Object.keys(manifest.exports)
  .filter((path) => typeof manifest.exports[path] === 'object')
  .map((path) => path.replace('.', 'merfolk-3d'));

const shell = (command: string, cwd = user) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });
const node = (type: string, code: string) =>
  execFileSync(process.execPath, [`--input-type=${type}`, '-e', code], { cwd: user, encoding: 'utf8' });

beforeAll(() => {
  // A copy without scripts is packed, because `prepare` would rebuild dist under the other tests.
  const copy = join(folder, 'copy');
  cpSync(join(ROOT, 'dist'), join(copy, 'dist'), {
    recursive: true,
    filter: (from) => !from.endsWith('.cache'),
  });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = shell('npm pack --silent', copy).trim();
  mkdirSync(user);
  writeFileSync(join(user, 'package.json'), '{}');
  shell(`npm install --offline --legacy-peer-deps --no-audit ../copy/${tarball}`);
  symlinkSync(join(ROOT, 'node_modules/three'), join(user, 'node_modules/three'), 'junction');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('installs both commands, which write every format', () => {
  shell('npx --no 3d-ast example');
  shell(`npx --no merfolk build example.md -f ${Object.keys(FORMATS).join(',')}`);
  for (const { extension } of Object.values(FORMATS)) {
    expect(readFileSync(join(user, 'merfolk-out', `example.${extension}`)).length).toBeGreaterThan(100);
  }
});

it.each([
  ['module', 'await import'],
  ['commonjs', 'require'],
])('works as %s', (type, load) => {
  const code = `(async () => {
    for (const name of ${JSON.stringify(entryPoints)}) ${load}(name);
    const { AST3DGenerator } = ${load}('merfolk-3d');
    const graph = new AST3DGenerator().generate('A[a] --> B{b}');
    const { exportGraph } = ${load}('merfolk-3d/export');
    for (const format of ${JSON.stringify(Object.keys(FORMATS))}) await exportGraph(graph, format);
    console.log(graph.getNode('A').parent, (${load}('merfolk-3d/three')).toThree(graph).isObject3D);
  })()`;
  expect(node(type, code)).toBe('B true\n');
});

it('holds each font and decoder once, and has room to grow', () => {
  const dist = join(user, 'node_modules/merfolk-3d/dist');
  const texts = readdirSync(dist, { recursive: true, withFileTypes: true })
    // The commands above have left their code cache.
    .filter((entry) => entry.isFile() && !entry.parentPath.includes('.cache'))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'));
  const copiesOf = (generated: string) => {
    const text = readFileSync(join(ROOT, 'src/generated', generated), 'latin1');
    return texts.filter((each) => each.includes(text.slice(-300, -100))).length;
  };
  const packed = ['font.js', 'font-regular.js', 'wasm/draco.js', 'wasm/resvg.js', 'wasm/webp.js'];
  expect(packed.map(copiesOf)).toEqual([1, 1, 1, 1, 1]);
  // As a file for sites, and as text for pages that stand alone.
  expect(texts.filter((text) => text.includes('WEBGL_compressed_texture_astc'))).toHaveLength(2);
  expect(texts.reduce((sum, text) => sum + text.length, 0)).toBeLessThan(20e6);
});

it('packs no code cache', () => {
  const copy = join(folder, 'copy');
  mkdirSync(join(copy, 'dist/bin/.cache'), { recursive: true });
  writeFileSync(join(copy, 'dist/bin/.cache/stale'), '');
  const listed = shell('npm pack --dry-run --json', copy);
  expect(listed).toContain('dist/bin/launch.cjs');
  expect(listed).not.toContain('.cache');
});

it('ships its schemas, and the licences of what it bundles', () => {
  expect(
    node(
      'commonjs',
      "console.log(require('merfolk-3d/graph.schema.json').title, '|', require('merfolk-3d/config.schema.json').title)",
    ),
  ).toBe('A merfolk-3d graph | merfolk-3d configuration\n');
  const notices = readFileSync(join(user, 'node_modules/merfolk-3d/dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['chevrotain', 'fflate', 'three', 'dejavu-fonts-ttf', '@codemirror/view'])
    expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
});

it('keeps Node, the DOM and three.js out of the main entry point', () => {
  const files = new Set(['index.js']);
  for (const file of files) {
    const code = readFileSync(join(ROOT, 'dist', file), 'utf8');
    for (const [, path] of code.matchAll(/^(?:import|export) [^;]*?"([^"]+)";$/gm)) {
      expect(path).toMatch(/^\.\//);
      files.add(path.slice(2));
    }
    expect(code).not.toMatch(/\bdocument\.createElement|\bHTMLElement\b/);
  }
  expect(files.size).toBeGreaterThan(1);
});
