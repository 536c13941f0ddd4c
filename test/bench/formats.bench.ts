// Usage: npm run bench -- formats [FILE.md]
// Each export runs in a process of its own, so that its peak memory is its own. That includes the graph.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { exportGraph, type FormatName } from '../../src/export';
import { AST3DGenerator, MarkdownProcessor, type Graph } from '../../src/index';
import { filesGiven } from './diagrams-in';
import { generateDiagram } from './generate-diagram';
import { medianTime, peakMemory } from './timing';

const PEER = 'glb by glTF-Transform';
const WRITERS = ['glb', PEER, 'gltf', 'svg', '3mf', 'stl', 'obj', 'usdz'];

/** The peer is handed our finished scene, and only has to write it. */
async function writerFor(name: string, graph: Graph) {
  if (name !== PEER) return () => exportGraph(graph, name as FormatName);
  const { Logger, NodeIO } = await import('@gltf-transform/core');
  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT));
  const document = await io.readBinary(await exportGraph(graph, 'glb'));
  return () => io.writeBinary(document);
}

async function measure(name: string, input: string) {
  const graph = Number(input)
    ? new AST3DGenerator().generate(generateDiagram(Number(input)))
    : new MarkdownProcessor().processMarkdown(readFileSync(input, 'utf8'))[0].graph;
  const write = await writerFor(name, graph);
  let bytes = (await write()).length;
  const peak = peakMemory();
  const ms = await medianTime(async () => (bytes = (await write()).length));
  console.log(JSON.stringify({ ms, peak, megabytes: bytes / 1e6 }));
}

function measured(name: string, input: string): Record<'ms' | 'peak' | 'megabytes', number> {
  const args = ['--expose-gc', process.argv[1], '--measure', name, input];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

const figure = (value: number) => Number(value.toPrecision(3));

function rowsFor(name: string, inputs: string[]) {
  const results = inputs.map((input) => measured(name, input));
  return results.map(({ ms, peak, megabytes }, at) => ({
    format: name,
    input: Number(inputs[at]) ? `${inputs[at]} nodes` : basename(inputs[at]),
    ms: figure(ms),
    'peak MB': figure(peak),
    'file MB': figure(megabytes),
    ...(at > 0 && { 'time ×': figure(ms / results[0].ms), 'memory ×': figure(peak / results[0].peak) }),
  }));
}

const [first, name, input] = process.argv.slice(2);
const files = filesGiven('.md').slice(0, 1);
if (first === '--measure') await measure(name, input);
else
  console.table(WRITERS.flatMap((writer) => rowsFor(writer, files.length > 0 ? files : ['1000', '10000'])));
