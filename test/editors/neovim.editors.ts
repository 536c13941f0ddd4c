import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { findFences } from '../../src/document/markdown/fences';
import { fenced, project, ROOT } from '../support/cli';
import { lacksProgram } from '../support/programs';

const page = (id: string) =>
  `# 🚲 Shop\n\n${fenced(`Cart[🛒 Cart]; ${id}[[Store: Orders]]\nPay[💳👨‍👩‍👧 Pay] --> ${id}\nMail[🙂🙂] --> Crat`)}`.replaceAll(
    '\n',
    '\r\n',
  );

it.skipIf(lacksProgram('nvim'))(
  'gives Neovim a diagnostic, a definition and a rename, set up as the manual says',
  () => {
    const [setup] = findFences(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8')).filter(
      ({ language }) => language === 'lua',
    );
    const { folder, path, read } = project({
      'package.json': '{}',
      'init.lua': setup.content,
      'shop.md': page('Orders'),
    });
    const shell = (command: string, cwd: string) =>
      execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
    const tarball = shell(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, ROOT)
      .split('\n')
      .at(-1);
    shell(`npm install --offline --legacy-peer-deps --no-audit ./${tarball}`, folder);

    const homes = Object.fromEntries(
      ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, path('home')]),
    );
    const script = join(import.meta.dirname, 'neovim.lua');
    const output = execFileSync('nvim', ['--headless', '-n', '-u', 'init.lua', 'shop.md', '-S', script], {
      cwd: folder,
      env: { ...process.env, ...homes, PATH: path('node_modules/.bin') + delimiter + process.env.PATH },
      encoding: 'utf8',
      timeout: 400_000,
    });
    expect(JSON.parse(output)).toEqual({
      marked: 'Crat',
      message: expect.stringContaining('Did you mean "Cart"?'),
      definition: 'Orders[[Store: Orders]]',
    });
    expect(read('shop.md')).toBe(page('Ledger'));
  },
);
