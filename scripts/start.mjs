// Builds the showcase, the worked example and the manual with the built package, and says where they are.
// Usage: node scripts/start.mjs [FOLDER]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stageManual } from './manual-site.mjs';

const [out = 'merfolk-out'] = process.argv.slice(2);
const command = resolve('dist/bin/merfolk.js');
const build = (args, cwd = '.') =>
  execFileSync(process.execPath, [command, 'build', ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit'],
  });

build(['examples/showcase.md', '-o', join(out, 'showcase.html')]);
build(['examples/model', '--site', '-o', join(out, 'model')]);

// Inside the repository, where its icon packs are found.
mkdirSync('.cache', { recursive: true });
const stage = mkdtempSync('.cache/manual-');
try {
  stageManual('.', stage);
  const examples = ['showcase', 'floors', 'code-base', 'pump-station'].map((name) => `examples/${name}.md`);
  const pages = ['README.md', 'docs', ...examples, 'examples/model'];
  // The page on DOT has a fence of it, which is drawn only when asked for.
  build([...pages, '--site', '--sources', 'dot', '-o', resolve(out, 'manual')], stage);
} finally {
  rmSync(stage, { recursive: true });
}
console.log(`The showcase:          ${out}/showcase.html
One model, many views: ${out}/model/index.html
The manual:            ${out}/manual/index.html`);
