// Usage: npm run bench -- start-up [FILE]...
// A cold `merfolk build`, beside a Node that does nothing. It needs `npm run build`. A .mmd goes to SVG, the rest to html.
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { coldNode, MERFOLK } from './cold-node';
import { diagramFiles } from './diagrams-in';
import { generateDiagram } from './generate-diagram';
import { generateFlowchart } from './generate-flowchart';
import { medianTimes } from './timing';

const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const [flowchart, big] = [join(folder, '12-nodes.mmd'), join(folder, '10000-nodes.merfolk')];
writeFileSync(flowchart, generateFlowchart(12));
writeFileSync(big, generateDiagram(10_000));
const files = [flowchart, 'examples/showcase.md', ...diagramFiles(), big];
const outputs = files.map((file, index) =>
  join(folder, `${index}.${file.endsWith('.mmd') ? 'svg' : 'html'}`),
);
const builds = files.map((file, index) =>
  coldNode(MERFOLK, 'build', file, '-o', outputs[index], '--no-cache'),
);

// The run after an install has to make V8's code cache. It is timed first, as it takes the others' cache away.
const [firstRun] = await medianTimes([
  () => {
    rmSync('dist/bin/.cache', { recursive: true, force: true });
    builds[0]();
  },
]);
const [idle, ...times] = await medianTimes([coldNode('-e', '0'), ...builds]);
const row = (name: string, time: number, output: string) => ({
  build: name,
  ms: Math.round(time),
  'over node -e 0': Number((time / idle).toFixed(1)),
  'output, MB': Number((statSync(output).size / 1e6).toFixed(2)),
});
console.log(`node -e 0: ${idle.toFixed(0)} ms`);
console.table([
  ...files.map((file, index) => row(basename(file), times[index], outputs[index])),
  row(`${basename(flowchart)}, the first run after an install`, firstRun, outputs[0]),
]);
rmSync(folder, { recursive: true });
