import { renameSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

const chain = (length: number) => Array.from({ length }, (_, i) => `n${i}[n]`).join('-->');

it('follows a watched file through errors, deletion and replacement, until Ctrl-C', async () => {
  const { start, write, read, path } = project({ 'a.md': fenced('First[a]') });
  const { said, child, exited } = start(['build', 'a.md', '--watch', '-o', 'a.json']);
  await said(/Watching/);
  write('a.md', fenced('A -> B'));
  await said(/nothing was written/);
  rmSync(path('a.md'));
  await said(/a\.md is gone/);
  expect(read('a.json')).toContain('First');
  for (const id of ['Second', 'Third']) {
    write('draft', fenced(`${id}[a]`));
    renameSync(path('draft'), path('a.md'));
    await said(/Wrote a\.json/);
    expect(read('a.json')).toContain(id);
  }
  child.kill('SIGINT');
  await said(/Stopped/);
  expect(await exited).toBe(130);
});

it('builds a file that appears in a watched folder, and all again when the config changes', async () => {
  const { start, write, read } = project({ 'docs/a.md': fenced('A[a]') });
  const { said } = start(['build', 'docs', '--watch', '-f', 'json']);
  await said(/Watching/);
  write('docs/new/b.md', fenced('B[b]'));
  await said(/Wrote merfolk-out.new.b\.json/);
  write('merfolk.config.json', '{"visual": {"theme": "light"}}');
  await said(/Wrote merfolk-out.a\.json/);
  expect(read('merfolk-out/a.json')).toContain('"light"');
});

it('leaves the earlier output whole on Ctrl-C in a long build', async () => {
  const { start, read, list } = project({
    'a.merfolk': 'A[a]',
    'b.merfolk': chain(60_000),
    'out/b.json': 'earlier',
  });
  const { said, child, exited } = start(['build', '.', '-o', 'out', '-f', 'json']);
  await said(/Wrote out.a\.json/);
  child.kill('SIGINT');
  await said(/Stopped/);
  expect([await exited, read('out/b.json'), list('out')]).toEqual([130, 'earlier', ['a.json', 'b.json']]);
});

it('says so when the reader of its output has gone', async () => {
  const { said, child, exited } = project({ 'a.merfolk': chain(2000) }).start([
    'build',
    'a.merfolk',
    '-f',
    'json',
    '-o',
    '-',
  ]);
  child.stdout.destroy();
  await said(/the pipe was closed/);
  expect(await exited).toBe(2);
});
