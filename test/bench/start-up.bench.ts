// Usage: npm run bench -- start-up [FILE]...
// A cold `merfolk build` to html, beside a Node that does nothing. It needs `npm run build`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { diagramFiles } from './diagrams-in';
import { generateDiagram } from './generate-diagram';
import { medianTimes } from './timing';

const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const generated = join(folder, '10000-nodes.merfolk');
writeFileSync(generated, generateDiagram(10_000));
const files = ['examples/showcase.md', ...diagramFiles(), generated];
const pageOf = (index: number) => join(folder, `${index}.html`);
const node =
  (...args: string[]) =>
  () =>
    execFileSync(process.execPath, args, { stdio: 'ignore' });

const [idle, ...times] = await medianTimes([
  node('-e', '0'),
  ...files.map((file, index) =>
    node('dist/bin/merfolk.js', 'build', file, '-o', pageOf(index), '--no-cache'),
  ),
]);
console.log(`node -e 0: ${idle.toFixed(0)} ms`);
console.table(
  files.map((file, index) => ({
    file: basename(file),
    ms: Math.round(times[index]),
    'over node -e 0': Number((times[index] / idle).toFixed(1)),
    'page, MB': Number((statSync(pageOf(index)).size / 1e6).toFixed(2)),
  })),
);
rmSync(folder, { recursive: true });
