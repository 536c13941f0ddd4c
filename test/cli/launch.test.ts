import {
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { project, ROOT } from '../support/cli';

/** A project with a copy of the commands that has never run, so its cache lists what was loaded. */
function installed(files: Record<string, string>) {
  const made = project(files);
  const bin = made.path('dist/bin');
  cpSync(join(ROOT, 'dist/bin'), bin, { recursive: true, filter: (from) => !from.endsWith('.cache') });
  symlinkSync(join(ROOT, 'dist/browser'), made.path('dist/browser'), 'junction');
  const run = (...args: string[]) => made.run(args, { command: join(bin, 'merfolk.js') });
  const cached = () => made.list('dist/bin/.cache').map((name) => join(bin, '.cache', name));
  return { ...made, bin, run, cached };
}

const FLOWCHART = { 'a.mmd': 'flowchart LR\n  A[Ask] --> B{Paid?} -->|yes| C[(Ledger)]' };
const TO_SVG = ['build', 'a.mmd', '-o', '-', '-f', 'svg'];

it.each([
  [FLOWCHART['a.mmd'], ['flowchart'], ['upright']],
  ['sequenceDiagram\n  A->>B: Hello', ['sequence'], ['sequence']],
  ['A[Database: Orders] --> B[Queue: Events]', ['merfolk'], ['ground']],
])('loads only the grammar, layout and format of %j', (text, grammars, layouts) => {
  const { run, cached } = installed({ 'a.txt': text });
  expect(run('build', 'a.txt', '-o', 'a.svg').status).toBe(0);
  const loaded = (pattern: RegExp) => [...new Set(cached().flatMap((name) => pattern.exec(name)?.[1] ?? []))];
  expect(loaded(/deferred-grammar-([a-z\d]+)/)).toEqual(grammars);
  expect(loaded(/deferred-layouts-(upright|sequence|ground|floors|city)\.cjs/)).toEqual(layouts);
  expect(loaded(/(markdown-parser|json-reader|viewer-script|font|yaml\.js)/)).toEqual([]);
});

it('writes its code cache once, and gives the same bytes from it', () => {
  const { run, cached } = installed(FLOWCHART);
  const first = run(...TO_SVG);
  const stamps = () => cached().map((name) => [name, statSync(name).mtimeMs]);
  const before = stamps();
  expect(run(...TO_SVG)).toMatchObject({ status: 0, stdout: first.stdout, stderr: '' });
  expect(before.length).toBeGreaterThan(0);
  expect(stamps()).toEqual(before);
});

it('works where the cache is cut short or cannot be written, and makes it again', () => {
  const { run, cached, bin } = installed(FLOWCHART);
  const same = { status: 0, stdout: run(...TO_SVG).stdout, stderr: '' };
  const sizes = () => cached().map((name) => statSync(name).size);
  const count = sizes().length;
  for (const name of cached()) writeFileSync(name, readFileSync(name).subarray(0, 100));
  for (const _ of ['finds it', 'mends it']) expect(run(...TO_SVG), _).toMatchObject(same);
  expect(sizes().filter((size) => size > 100)).toHaveLength(count);

  rmSync(join(bin, '.cache'), { recursive: true });
  writeFileSync(join(bin, '.cache'), '');
  expect(run(...TO_SVG)).toMatchObject(same);
});

it('runs a script as it is now, after a patch that kept its length', () => {
  const { run, bin } = installed({});
  expect(run('--help').stdout).toContain('Compiles Merfolk');
  for (const name of readdirSync(bin).filter((each) => each.endsWith('.cjs'))) {
    const file = join(bin, name);
    const code = readFileSync(file, 'utf8');
    if (!code.includes('Compiles Merfolk')) continue;
    writeFileSync(file, code.replace('Compiles Merfolk', 'Compiled Merfolk'));
    utimesSync(file, 1, 1);
  }
  expect(run('--help').stdout).toContain('Compiled Merfolk');
});
