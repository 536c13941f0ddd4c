// Usage: npm run bench -- scaling [SHAPE]... [SIZE]
// Each shape at SIZE and at ten times that, through every stage. Each size has a process of its own.
import { execFileSync } from 'node:child_process';
import { ALGORITHMS } from '../../layouts/types';
import { resolveConfig } from '../../src/compiler/config';
import { compileDocument } from '../../src/document/compile';
import { exportGraph, FORMATS, type FormatName } from '../../src/formats/index';
import type { Graph } from '../../src/index';
import { arrange } from '../../src/placement/arrange';
import { AWKWARD_DIAGRAMS } from './awkward-diagrams';
import { peakMemory } from './timing';

// A ratio of two times shorter than this says more about the clock than about the code.
const NOISE = 10;

function ask(graph: Graph) {
  const ids = [...graph.nodes.keys()];
  const [first, last] = [ids[0], ids[ids.length - 1]];
  return [
    graph.getDepth(),
    graph.getCycles(),
    graph.getDownstream(first),
    graph.getShortestPath(first, last),
    graph.getNodeFlowPaths(last),
  ];
}

/** Processor time for each stage, in milliseconds. */
async function measure(markdown: string) {
  const times: Record<string, number> = {};
  let graphs: Graph[] = [];
  const stage = async (name: string, work: () => unknown) => {
    globalThis.gc?.();
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    times[name] = (user + system) / 1000;
  };
  await stage('parse', () => (graphs = compileDocument(markdown).diagrams.map(({ model }) => model)));
  for (const algorithm of ALGORITHMS.toReversed()) {
    const config = resolveConfig({ layout: { algorithm } });
    await stage(algorithm, () => graphs.forEach((graph) => arrange(graph, config)));
  }
  await stage('queries', () => graphs.map(ask));
  for (const format of Object.keys(FORMATS) as FormatName[]) {
    await stage(format, async () => {
      for (const graph of graphs) await exportGraph(graph, format);
    });
  }
  return times;
}

const args = process.argv.slice(2);
if (args[0] === '--one') {
  const make = AWKWARD_DIAGRAMS[args[1]];
  await measure(make(200));
  console.log(JSON.stringify({ times: await measure(make(Number(args[2]))), memory: peakMemory() }));
} else {
  const size = Number(args.find((argument) => /^\d+$/.test(argument)) ?? 1000);
  const named = Object.keys(AWKWARD_DIAGRAMS).filter((shape) => args.includes(shape));
  console.log(`Processor milliseconds at ${10 * size}, and how many times those at ${size} that is`);
  for (const shape of named.length > 0 ? named : Object.keys(AWKWARD_DIAGRAMS)) {
    const [small, large] = [size, 10 * size].map((count) =>
      JSON.parse(
        execFileSync(process.execPath, ['--expose-gc', process.argv[1], '--one', shape, String(count)], {
          encoding: 'utf8',
        }),
      ),
    );
    const stages = Object.entries<number>(large.times).map(
      ([name, time]) =>
        `${name} ${time.toFixed(0)} (${(time / Math.max(NOISE, small.times[name])).toFixed(0)}×)`,
    );
    console.log(
      `${shape}: ${stages.join(', ')}; ${large.memory.toFixed(0)} MB (${(large.memory / small.memory).toFixed(1)}×)`,
    );
  }
}
