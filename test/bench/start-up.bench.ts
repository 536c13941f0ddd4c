// A cold `merfolk build` of a small diagram, beside a Node that does nothing. It needs `npm run build`.
import { execFileSync } from 'node:child_process';
import { medianTime } from './timing';

const time = (...args: string[]) => medianTime(() => execFileSync(process.execPath, args), 21, 2);

const idle = await time('-e', '0');
const build = await time('dist/bin/merfolk.js', 'build', 'examples/showcase.md', '-f', 'json', '-o', '-');
console.log(
  `node -e 0: ${idle.toFixed(0)} ms; the showcase to JSON: ${build.toFixed(0)} ms (${(build / idle).toFixed(1)}×)`,
);
