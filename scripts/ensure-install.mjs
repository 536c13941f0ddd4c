// Lets `npm start`, `npm test` and `npm pack` be the first command on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

if (Object.keys(devDependencies).some((name) => !existsSync(`node_modules/${name}/package.json`))) {
  console.error('Installing the dependencies first…');
  // Without scripts, because the caller builds next and no dependency needs one.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    shell: true,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
