import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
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

it('runs basic-usage.ts', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', join(folder, 'basic-usage.ts')], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(output).toContain('borrow: Loans desk > Catalogue > Loans');
  expect(output).toContain('Line 4: "->" is not an arrow. Did you mean -->?');
});
