import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { project, ROOT } from './support/cli';

const folder = join(ROOT, 'examples');

it.each(readdirSync(folder).filter((name) => name.endsWith('.md')))('%s builds without a warning', (name) => {
  const { run, list } = project();
  const { status, stderr } = run(['build', join(folder, name), '--strict', '--no-cache', '-o', 'out']);
  expect([status, list('out')]).toEqual([0, [name.replace('.md', '.html')]]);
  expect(stderr).not.toContain('warning');
});

it('builds the worked example as a site, and its rules fail as its page says', () => {
  const model = join(folder, 'model');
  const files = Object.fromEntries(
    readdirSync(model).map((name) => [name, readFileSync(join(model, name), 'utf8')]),
  );
  const sound = project(files);
  expect(sound.run(['build', '.', '--site', '--strict', '-o', 'out']).status).toBe(0);
  expect(sound.list('out')).toEqual(expect.arrayContaining(['index.html', 'teams.html', 'scenarios.html']));

  const broken = project({ ...files, 'tidewater.merfolk': `${files['tidewater.merfolk']}app --> cards\n` });
  const { status, stdout, stderr } = broken.run(['check', '.']);
  expect([status, (stdout + stderr).match(/app → cards breaks a rule/g)?.length]).toEqual([1, 2]);
});

it('runs basic-usage.ts', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', join(folder, 'basic-usage.ts')], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output).toContain('borrow: Loans desk > Catalogue > Loans');
  expect(output).toContain('Line 4: "->" is not an arrow. Did you mean -->?');
});
