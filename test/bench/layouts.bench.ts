// Our layouts beside d3-force-3d, ngraph.forcelayout, dagre and ELK, and at ten times the size.
// Files given as arguments are measured as well as a generated diagram. `peers` or `scale` runs one half.
import { spawnSync } from 'node:child_process';
import dagre from '@dagrejs/dagre';
// @ts-expect-error The package has no types.
import { forceCenter, forceLink, forceManyBody, forceSimulation } from 'd3-force-3d';
import Elk from 'elkjs/lib/elk.bundled.js';
import createLayout from 'ngraph.forcelayout';
import createGraph from 'ngraph.graph';
import { layOutByIndex } from '../../layouts';
import { ALGORITHMS, type Algorithm, type LayoutInput } from '../../layouts/types';
import { layoutInput } from '../../src/placement/layout-input';
import { AST3DGenerator } from '../../src/index';
import { AWKWARD_DIAGRAMS } from './awkward-diagrams';
import { diagramFiles, diagramsIn } from './diagrams-in';
import { generateDiagram } from './generate-diagram';
import { stressOf } from './stress';
import { medianTime, medianTimes, peakMemory } from './timing';

const STEPS = 300;
const SIDE = 30;

const ends = ({ links }: LayoutInput) => links.filter(({ source, target }) => source !== target);

function d3Force(input: LayoutInput) {
  const nodes = input.boxes.map(() => ({}) as { x: number; y: number; z: number });
  forceSimulation(nodes, 3)
    .force('link', forceLink(ends(input).map(({ source, target }) => ({ source, target }))))
    .force('charge', forceManyBody())
    .force('center', forceCenter())
    .stop()
    .tick(STEPS);
  return nodes.flatMap(({ x, y, z }) => [x, y, z]);
}

function ngraphForce(input: LayoutInput) {
  const graph = createGraph();
  input.boxes.forEach((_, box) => graph.addNode(box));
  for (const { source, target } of ends(input)) graph.addLink(source, target);
  const layout = createLayout(graph, { dimensions: 3 });
  for (let step = 0; step < STEPS; step++) layout.step();
  return input.boxes.flatMap((_, box) => {
    const { x, y, z = 0 } = layout.getNodePosition(box);
    return [x, y, z];
  });
}

function dagreLayered(input: LayoutInput) {
  const graph = new dagre.graphlib.Graph().setGraph({}).setDefaultEdgeLabel(() => ({}));
  input.boxes.forEach((_, box) => graph.setNode(`${box}`, { width: SIDE, height: SIDE }));
  for (const { source, target } of ends(input)) graph.setEdge(`${source}`, `${target}`);
  dagre.layout(graph);
}

const elk = new Elk();

function elkLayered(input: LayoutInput) {
  const pairs = new Set(ends(input).map(({ source, target }) => `${source} ${target}`));
  return elk.layout({
    id: 'root',
    layoutOptions: { 'elk.algorithm': 'layered', 'elk.direction': 'DOWN' },
    children: input.boxes.map((_, box) => ({ id: `${box}`, width: SIDE, height: SIDE })),
    edges: [...pairs].map((id) => ({ id, sources: [id.split(' ')[0]], targets: [id.split(' ')[1]] })),
  });
}

const row = (name: string, time: number, note = '') =>
  console.log(`  ${name.padEnd(36)}${time.toFixed(1).padStart(10)} ms  ${note}`);

async function againstPeers(name: string, text: string) {
  // The peers know no containers, so they get the graph with nothing nested.
  const input = layoutInput(
    new AST3DGenerator({ layout: { algorithm: 'none', nesting: false } }).generate(text),
  );
  console.log(`\n${name}: ${input.boxes.length} nodes, ${input.links.length} connections`);
  const options = {
    algorithm: 'force-directed',
    nodeSpacing: 3,
    layers: 0,
    seed: 1,
    direction: 'TB',
  } as const;
  const forces = {
    'force-directed placement': () => layOutByIndex(input, options).positions,
    'd3-force-3d': () => d3Force(input),
    'ngraph.forcelayout': () => ngraphForce(input),
  };
  const times = await medianTimes(Object.values(forces));
  Object.entries(forces).forEach(([label, work], index) => {
    const note = `${(times[index] / times[0]).toFixed(1)} × ours, stress ${stressOf(input, work()).toFixed(3)}`;
    row(label, times[index], note);
  });
  const [whole, ...peers] = await medianTimes([
    () => new AST3DGenerator().generate(text),
    () => dagreLayered(input),
    () => elkLayered(input),
  ]);
  row('generate(), hierarchical', whole);
  ['dagre', 'ELK layered'].forEach((label, index) =>
    row(`${label}, layout alone`, peers[index], `${(peers[index] / whole).toFixed(1)} × ours`),
  );
}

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
if (!algorithm && !words.includes('scale')) {
  await againstPeers('generated', generateDiagram(1000));
  for (const [name, text] of diagramFiles().flatMap(diagramsIn)) await againstPeers(name, text);
}
if (!algorithm && !words.includes('peers')) {
  console.log('\ngenerate() by size, each layout in a process of its own');
  for (const name of ALGORITHMS) {
    const { status } = spawnSync(process.execPath, ['--expose-gc', process.argv[1], name], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
  for (const shape of ['container', 'hub'] as const) await aroundOneNode(shape);
}
