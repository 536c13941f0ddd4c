import { execFileSync, execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findFences } from '../../src/document/markdown/fences';
import { fenced, project, ROOT } from '../support/cli';
import { lacksProgram } from '../support/programs';

const page = (id: string) =>
  `# 🚲 Shop\n\n${fenced(`Cart[🛒 Cart]; ${id}[[Store: Orders]]\nPay[💳👨‍👩‍👧 Pay] --> ${id}\nMail[🙂🙂] --> Crat`)}`.replaceAll(
    '\n',
    '\r\n',
  );

/** Installs the packed package beside the files, and runs a script of ours in Neovim, set up as the manual says. */
function inNeovim(files: Record<string, string>, opened: string, script: string) {
  const [setup] = findFences(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8')).filter(
    ({ language }) => language === 'lua',
  );
  const { folder, path, read } = project({ 'package.json': '{}', 'init.lua': setup.content, ...files });
  const shell = (command: string, cwd: string) =>
    execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  const tarball = shell(`npm pack --silent --ignore-scripts --pack-destination "${folder}"`, ROOT)
    .split('\n')
    .at(-1);
  shell(`npm install --offline --legacy-peer-deps --no-audit ./${tarball}`, folder);

  const homes = Object.fromEntries(
    ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, path('home')]),
  );
  const args = ['--headless', '-n', '-u', 'init.lua', opened, '-S', join(import.meta.dirname, 'neovim.lua')];
  const output = execFileSync('nvim', args, {
    cwd: folder,
    env: {
      ...process.env,
      ...homes,
      SCRIPT: script,
      PATH: path('node_modules/.bin') + delimiter + process.env.PATH,
    },
    encoding: 'utf8',
    timeout: 400_000,
  });
  return { result: JSON.parse(output) as unknown, read };
}

const model = (id: string) => ({
  'views/team.md': `# Team\n\n${fenced(`import "../model/shop.merfolk"\nshow around ${id}\nhide Crat`)}`,
  'model/shop.merfolk': `Cart[🛒 Cart]; ${id}[[Store: Orders]]\nCart --> ${id}\nforbid link ${id} --> Cart\n`,
  'views/my ops.mmd': `flowchart LR\n%% import "../model/shop.merfolk"\nBackup --> ${id}\n`,
  'other.merfolk': 'Orders[Store: Not the same]\n',
});

describe.skipIf(lacksProgram('nvim'))('Neovim', () => {
  it('gets a diagnostic, a definition and a rename', () => {
    const { result, read } = inNeovim({ 'shop.md': page('Orders') }, 'shop.md', 'oneFile');
    expect(result).toEqual({
      marked: 'Crat',
      message: expect.stringContaining('Did you mean "Cart"?'),
      definition: 'Orders[[Store: Orders]]',
    });
    expect(read('shop.md')).toBe(page('Ledger'));
  });

  it('renames a node across three files, of which one is open', () => {
    const { result, read } = inNeovim(model('Orders'), 'views/team.md', 'threeFiles');
    expect(result).toEqual({
      openBefore: 1,
      file: 'model/shop.merfolk',
      definition: 'Ledger[[Store: Orders]]',
    });
    for (const [name, text] of Object.entries(model('Ledger'))) expect(read(name)).toBe(text);
  });
});
