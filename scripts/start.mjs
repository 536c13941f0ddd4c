// Builds the showcase, the worked example and the manual with the built package, and says where they are.
import { execFileSync } from 'node:child_process';

const merfolk = (...args) =>
  execFileSync(process.execPath, ['dist/bin/merfolk.js', ...args], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });

merfolk('build', 'examples/showcase.md');
merfolk('build', 'examples/model', '--site', '-o', 'merfolk-out/model');
// With the examples that the manual links to, so that those links lead somewhere.
const examples = ['showcase', 'floors', 'code-base', 'pump-station'].map((name) => `examples/${name}.md`);
merfolk('build', 'README.md', 'docs', ...examples, 'examples/model', '--site', '-o', 'merfolk-out/manual');
console.log(`The showcase:          merfolk-out/showcase.html
One model, many views: merfolk-out/model/index.html
The manual:            merfolk-out/manual/index.html`);
