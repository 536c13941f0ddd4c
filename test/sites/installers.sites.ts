// The README's way to install, word for word, from a fresh clone and with each package manager.
import { exec, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { fenced, ROOT } from '../support/cli';
import { env, npmOrThrow, recentNode } from './workshop';

const MANAGERS = [
  { spec: 'npm@10', add: 'npm install', run: 'npx' },
  { spec: 'npm@11', add: 'npm install', run: 'npx' },
  { spec: 'npm@12', add: 'npm install', run: 'npx' },
  { spec: 'pnpm@10', add: 'pnpm add', run: 'pnpm' },
  { spec: 'pnpm@12', add: 'pnpm add', run: 'pnpm' },
  { spec: 'yarn@1', add: 'yarn add', run: 'yarn' },
  { spec: '@yarnpkg/cli-dist@4', add: 'yarn add', run: 'yarn' },
];

const folder = mkdtempSync(join(tmpdir(), 'merfolk-install-'));
const [, pack, tarball] = /^(npm pack) +#.*\nnpm install (\S+)/m.exec(
  readFileSync(join(ROOT, 'README.md'), 'utf8'),
)!;

/** Runs commands with this package manager first on the path. */
async function shellWith(spec: string) {
  const home = join(folder, `tool-${spec.replace(/\W/g, '')}`);
  if (!existsSync(home))
    await npmOrThrow(folder, 'install', '--prefix', home, '--no-audit', '--no-fund', spec);
  const node = spec === 'npm@12' ? dirname(recentNode()) : [];
  const PATH = [join(home, 'node_modules/.bin'), node, env.PATH].flat().join(delimiter);
  // Yarn 4 would refuse to write its lock file under CI.
  const variables = { ...env, PATH, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false', YARN_ENABLE_TELEMETRY: '0' };
  return async (cwd: string, command: string) =>
    (await promisify(exec)(command, { cwd, env: variables })).stdout;
}

beforeAll(async () => {
  const clone = join(folder, 'merfolk-3d');
  for (const file of String(execSync('git ls-files -z', { cwd: ROOT }))
    .split('\0')
    .filter(Boolean))
    cpSync(join(ROOT, file), join(clone, file));
  await (
    await shellWith('npm@12')
  )(clone, pack);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(MANAGERS)('installs with $spec, and builds a site', async ({ spec, add, run }) => {
  const [shell, user] = [await shellWith(spec), mkdtempSync(join(folder, 'user-'))];
  mkdirSync(join(user, 'docs'));
  writeFileSync(join(user, 'package.json'), '{ "name": "user", "private": true }');
  writeFileSync(join(user, 'docs/index.md'), `$x^2$\n\n${fenced('A[Kiln] --> B[Shelf]')}`);
  expect(await shell(user, `${add.split(' ')[0]} --version`)).toMatch(
    new RegExp(`^${spec.split('@').at(-1)}\\.`),
  );
  await shell(user, `${add} ${tarball}`);
  await shell(user, `${run} merfolk build docs --site`);
  expect(readFileSync(join(user, 'merfolk-out/index.html'), 'utf8')).toMatch(/<svg class="math"[^]*"Kiln"/);
});
