// Builds the showcase and the manual with the built package, and says where they are.
import { execFileSync } from 'node:child_process';

const merfolk = (...args) =>
  execFileSync(process.execPath, ['dist/bin/merfolk.js', ...args], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });

merfolk('build', 'examples/showcase.md');
merfolk('build', 'README.md', 'docs', '--site', '-o', 'merfolk-out/manual');
console.log('The showcase: merfolk-out/showcase.html\nThe manual:   merfolk-out/manual/index.html');
