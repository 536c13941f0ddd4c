// Usage: npm run bench -- [SUITE]... [FILE]...
// Each SUITE.bench.ts is bundled as the package is, and runs in a process of its own.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from 'tsdown';

const here = fileURLToPath(new URL('.', import.meta.url));
const outDir = fileURLToPath(new URL('../../.cache/bench', import.meta.url));
const suites = readdirSync(here)
  .filter((file) => file.endsWith('.bench.ts'))
  .map((file) => file.replace('.bench.ts', ''));
const named = process.argv.slice(2).filter((argument) => suites.includes(argument));
const rest = process.argv.slice(2).filter((argument) => !suites.includes(argument));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const suite of named.length > 0 ? named : suites) {
  await build({
    config: false,
    entry: { [suite]: `${here}${suite}.bench.ts` },
    outDir,
    logLevel: 'error',
    dts: false,
    deps: { skipNodeModulesBundle: true },
  });
  console.log(`\n## ${suite}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${outDir}/${suite}.mjs`, ...rest], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
