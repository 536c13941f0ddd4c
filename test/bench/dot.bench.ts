// Usage: npm run bench -- dot [FILE.dot]...
// From DOT text to the bytes of its SVG, beside @viz-js/viz, which is Graphviz in WebAssembly. It needs `npm run build`.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { instance } from '@viz-js/viz';
import { exportGraph } from '../../src/export';
import { AST3DGenerator } from '../../src/index';
import { filesGiven } from './diagrams-in';
import { generateDot } from './generate-dot';
import { medianTimes } from './timing';

/** In milliseconds. Graphviz takes many minutes over the biggest graph, and only a process can be stopped. */
const PATIENCE = 15_000;
/** In milliseconds. After the usual warm-up V8 is still compiling our code, which shows where a picture takes few. */
const LONG_WARM_UP = 6000;
/** One small graph can be easy or hard by luck, so a small size is the mean of several. */
const SIZES = [
  { nodes: 20, seeds: [1, 2, 3, 4, 5] },
  { nodes: 200, seeds: [1] },
  { nodes: 2000, seeds: [1] },
];

const viz = await instance();
const theirs = (text: string) => new TextEncoder().encode(viz.renderString(text, { format: 'svg' }));
const ours = (visual: { look?: 'flat' }) => (text: string) =>
  exportGraph(new AST3DGenerator({ visual }).generate(text), 'svg');

const SCRIPTS = {
  theirs: `import { instance } from '@viz-js/viz';
    const svg = (await instance()).renderString(text, { format: 'svg' });`,
  ours: `import { AST3DGenerator } from './dist/index.js';
    import { exportGraph } from './dist/export.js';
    const svg = await exportGraph(new AST3DGenerator().generate(text), 'svg');`,
};

/** Whether a new process has drawn the text in time. */
function drawsAfresh(script: string, input: string) {
  const program = `import { readFileSync } from 'node:fs';
    const text = readFileSync(0, 'utf8');
    ${script}
    process.stdout.write(svg);`;
  const { status, signal, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    input,
    stdio: ['pipe', 'ignore', 'pipe'],
    timeout: PATIENCE,
  });
  if (status !== 0 && signal !== 'SIGTERM') throw new Error(String(stderr));
  return status === 0;
}

/** The time that each takes for a text, with its ratio to the first, which is the peer unless it is missing. */
async function race(rows: Record<string, (text: string) => unknown>, texts: string[], warmUp?: number) {
  const times = await medianTimes(
    Object.values(rows).map((draw) => async () => {
      for (const text of texts) await draw(text);
    }),
    warmUp,
  );
  Object.keys(rows).forEach((name, row) => {
    const ratio = 'viz' in rows && row > 0 ? `, ${(times[0] / times[row]).toFixed(2)} times as fast` : '';
    console.log(`    ${name.padEnd(24)}${(times[row] / texts.length).toFixed(1).padStart(8)} ms${ratio}`);
  });
}

async function compare(title: string, texts: string[]) {
  console.log(title);
  const hasPeer = drawsAfresh(SCRIPTS.theirs, texts[0]);
  if (!hasPeer) console.log(`  viz was stopped after ${PATIENCE / 1000} s`);
  const isOverview = texts.some((text) => new AST3DGenerator().generate(text).placement.mode === 'city');
  const name = isOverview ? 'merfolk-3d, overview' : 'merfolk-3d';
  console.log('  Warm');
  await race(
    {
      ...(hasPeer && { viz: theirs }),
      [name]: ours({}),
      ...(isOverview && { "  with look: 'flat'": ours({ look: 'flat' }) }),
    },
    texts,
  );
  if (hasPeer && !isOverview) {
    console.log(`  After ${LONG_WARM_UP / 1000} s more of warming up`);
    await race({ viz: theirs, [name]: ours({}) }, texts, LONG_WARM_UP);
  }
  console.log(`  In a fresh process${texts.length > 1 ? ', the first alone' : ''}`);
  await race(
    {
      ...(hasPeer && { viz: (text: string) => drawsAfresh(SCRIPTS.theirs, text) }),
      [name]: (text) => drawsAfresh(SCRIPTS.ours, text),
    },
    texts.slice(0, 1),
  );
}

const files = filesGiven('.dot', '.gv');
if (files.length > 0) {
  const texts = files.map((file) => readFileSync(file, 'utf8'));
  await compare(files.length > 1 ? `${files.length} files` : basename(files[0]), texts);
} else {
  for (const { nodes, seeds } of SIZES)
    await compare(
      `${nodes} nodes`,
      seeds.map((seed) => generateDot(nodes, seed)),
    );
}
