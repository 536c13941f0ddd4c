// A folder of 500 diagrams: on one core, on all, and again with nothing changed. Then an edit under a watch.
// It needs `npm run build`.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { generateDiagram } from './generate-diagram';
import { medianTime } from './timing';

const MERFOLK = resolve('dist/bin/merfolk.js');
const ONE_CORE = `data:text/javascript,import os from 'node:os'; import { syncBuiltinESMExports } from 'node:module';
  os.availableParallelism = () => 1; syncBuiltinESMExports();`;
const cwd = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const fenced = (nodes: number, seed: number) => `\`\`\`merfolk\n${generateDiagram(nodes, seed)}\`\`\`\n`;

mkdirSync(join(cwd, 'docs'));
for (let n = 0; n < 500; n++) writeFileSync(join(cwd, `docs/${n}.md`), fenced(8 + (n % 20), n));
const build = (...nodeFlags: string[]) =>
  execFileSync(process.execPath, [...nodeFlags, MERFOLK, 'build', 'docs'], { cwd, stdio: 'ignore' });
const afresh = (...nodeFlags: string[]) => {
  rmSync(join(cwd, 'merfolk-out'), { recursive: true, force: true });
  build(...nodeFlags);
};
const alone = await medianTime(() => afresh('--import', ONE_CORE));
const first = await medianTime(() => afresh());
const again = await medianTime(() => build());

const diagrams = Array.from({ length: 20 }, (_, n) => fenced(40, n));
writeFileSync(join(cwd, 'watched.md'), diagrams.join(''));
const watch = spawn(process.execPath, [MERFOLK, 'build', 'watched.md', '--watch'], { cwd });
const said = (pattern: RegExp) =>
  new Promise<RegExpExecArray>((found) => {
    let text = '';
    watch.stderr.on('data', (chunk) => {
      const match = pattern.exec((text += String(chunk)));
      if (match) found(match);
    });
  });
await said(/Watching/);
writeFileSync(join(cwd, 'watched.md'), diagrams.with(7, fenced(41, 7)).join(''));
const [, compiled] = await said(/compiled (\d+ of \d+)/);
watch.kill();
rmSync(cwd, { recursive: true });

console.table({
  '500 diagrams to html, on one core': `${alone.toFixed(0)} ms`,
  [`on ${availableParallelism()} cores`]: `${first.toFixed(0)} ms (${(first / alone).toFixed(2)} of that)`,
  'again, with nothing changed': `${again.toFixed(0)} ms (${(again / first).toFixed(2)} of that)`,
  'diagrams compiled after one edit under --watch': compiled,
});
