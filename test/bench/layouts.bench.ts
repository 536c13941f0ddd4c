// Our layouts beside their peers, and at ten times the size. `forces`, `layers`, `peers` (both) or `scale` runs a part.
// Files given as arguments are measured as well as the inputs that each part has.
import { spawnSync } from 'node:child_process';
import { ALGORITHMS, type Algorithm } from '../../layouts/types';
import { AST3DGenerator } from '../../src/index';
import { AWKWARD_DIAGRAMS } from './awkward-diagrams';
import { diagramFiles, diagramsIn } from './diagrams-in';
import { generateDiagram } from './generate-diagram';
import { row } from './row';
import { medianTime, medianTimes, peakMemory } from './timing';

const generated = (...counts: number[]) => counts.map((count) => ['generated', generateDiagram(count)]);

async function atScale(algorithm: Algorithm) {
  const generator = new AST3DGenerator({ layout: { algorithm } });
  const [small, big] = [10_000, 100_000].map((count) => generateDiagram(count));
  // Of one run: timed runs follow each other, and would add the garbage of those before.
  generator.generate(big);
  const memory = peakMemory();
  const before = await medianTime(() => generator.generate(small));
  const after = await medianTime(() => generator.generate(big));
  row(`${algorithm}, 10,000`, before);
  row(`${algorithm}, 100,000`, after, `${(after / before).toFixed(1)} × the time, ${memory.toFixed(0)} MB`);
}

async function aroundOneNode(shape: 'container' | 'hub') {
  const [before, after] = await medianTimes(
    [3000, 30_000].map((count) => {
      const text = AWKWARD_DIAGRAMS[shape](count).replace(/^```.*$/gm, '');
      return () => new AST3DGenerator().generate(text);
    }),
  );
  row(`one ${shape}, 3,000`, before);
  row(`one ${shape}, 30,000`, after, `${(after / before).toFixed(1)} × the time`);
}

const words = process.argv.slice(2);
const algorithm = ALGORITHMS.find((name) => name === words[0]);
if (algorithm) await atScale(algorithm);
const isAsked = (...names: string[]) =>
  !algorithm &&
  (names.some((name) => words.includes(name)) ||
    !['forces', 'layers', 'peers', 'scale'].some((name) => words.includes(name)));
// The peers are loaded only where they run, so that they add nothing to the memory that is measured.
if (isAsked('forces', 'peers')) {
  const { againstForces } = await import('./force-peers');
  for (const [name, text] of [...generated(1000), ...diagramFiles().flatMap(diagramsIn)])
    await againstForces(name, text);
}
if (isAsked('layers', 'peers')) {
  const { againstLayers } = await import('./layered-peers');
  for (const [name, text] of [
    ...generated(30, 100, 300),
    ...['examples/code-base.md', ...diagramFiles()].flatMap(diagramsIn),
  ])
    await againstLayers(name, text);
}
if (isAsked('scale')) {
  console.log('\ngenerate() by size, each layout in a process of its own');
  for (const name of ALGORITHMS) {
    const { status } = spawnSync(process.execPath, ['--expose-gc', process.argv[1], name], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
  for (const shape of ['container', 'hub'] as const) await aroundOneNode(shape);
}
