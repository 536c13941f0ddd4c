import { expect, it } from 'vitest';
import { fenced, OLD_COMMAND, project } from '../support/cli';

const old = { command: OLD_COMMAND };

it('writes an example, never over a file, that validates and processes', () => {
  const { run, read, list } = project();
  expect([run(['example'], old).status, run(['example'], old).status]).toEqual([0, 2]);
  expect(run(['validate', 'example.md'], old).status).toBe(0);
  expect(run(['process', 'example.md', '--layout', 'grid', '--spacing', '4'], old).status).toBe(0);
  expect(run(['process', 'example.md', '-f', 'html'], old).status).toBe(0);
  expect(list()).toEqual(['example.md', 'example_diagrams.json', 'example_report.html']);
  expect(JSON.parse(read('example_diagrams.json')).metadata.totalDiagrams).toBe(1);
  expect(run(['build', 'example_diagrams.json', '-f', 'svg']).status).toBe(0);
});

it('takes - for the standard streams', () => {
  const { run, list } = project();
  const input = run(['example', '-o', '-'], old).stdout;
  expect(JSON.parse(run(['process', '-'], { ...old, input }).stdout).diagrams).toHaveLength(1);
  expect(list()).toEqual([]);
});

it('fails on errors, and writes nothing', () => {
  const { run, list } = project({ 'a.md': fenced('A -> B') });
  expect([run(['validate', 'a.md'], old).status, run(['process', 'a.md'], old).status]).toEqual([1, 1]);
  expect(list()).toEqual(['a.md']);
});

it('processes again on each change', async () => {
  const { start, write, read } = project({ 'a.md': fenced('First[a]') });
  const { said } = start(['watch', 'a.md', '-o', 'out.json'], OLD_COMMAND);
  await said(/Watching/);
  write('a.md', fenced('Second[a]'));
  await said(/Wrote out.json/);
  expect(read('out.json')).toContain('Second');
});
