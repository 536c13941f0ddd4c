// Usage: npm run bench -- mermaid [FILE.mmd]
import { readFileSync } from 'node:fs';
import { AST3DGenerator, MermaidParser } from '../../src/index';
import { loadMermaid } from '../support/mermaid';
import { medianTime } from './timing';

const SHAPES = [
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
  ['[(', ')]'],
  ['((', '))'],
];
const LINKS = ['-->', '-->|yes|', '-.->', '-- calls -->', '==>'];

/** Subgraphs of 20 nodes, with three links for every two nodes, most of them local. */
function flowchart(links: number): string {
  const nodes = Math.ceil((links * 2) / 3);
  const lines = ['flowchart TD', 'classDef hot fill:#f96'];
  for (let n = 0; n < nodes; n++) {
    const [open, close] = SHAPES[n % SHAPES.length];
    if (n % 20 === 0) lines.push(`subgraph g${n} [Group ${n}]`);
    lines.push(`  n${n}${open}Step ${n}${close}${n % 9 === 0 ? ':::hot' : ''}`);
    if (n % 20 === 19 || n === nodes - 1) lines.push('end');
  }
  for (let l = 0; l < links; l++) {
    const to = 1 + (l % (nodes - 1));
    lines.push(
      `n${Math.max(0, to - 1 - ((l * 7) % (l % 10 === 0 ? 61 : 5)))} ${LINKS[l % LINKS.length]} n${to}`,
    );
  }
  return lines.join('\n');
}

/** The median time of each. They take turns, ten calls at a time, so that a busy machine slows all alike. */
async function race(entrants: (() => unknown)[]): Promise<number[]> {
  const times = entrants.map((): number[] => []);
  for (let round = -2; round < 7; round++) {
    for (const [index, work] of entrants.entries()) {
      const start = performance.now();
      for (let call = 0; call < 10; call++) await work();
      if (round >= 0) times[index].push((performance.now() - start) / 10);
    }
  }
  return times.map((samples) => samples.sort((a, b) => a - b)[samples.length >> 1]);
}

const file = process.argv.at(2);
const text = file ? readFileSync(file, 'utf8') : flowchart(450);
const parser = new MermaidParser();
const mermaid = await loadMermaid();
const [theirs, ours] = await race([() => mermaid.parse(text), () => parser.parse(text)]);
console.log(`Parsing ${parser.parse(text).connections.length} links`);
console.log(`  Mermaid     ${theirs.toFixed(1)} ms`);
console.log(`  merfolk-3d  ${ours.toFixed(1)} ms, ${(theirs / ours).toFixed(1)} times as fast`);

const rows = [];
for (const links of file ? [] : [2000, 20_000]) {
  const big = flowchart(links);
  const graph = new AST3DGenerator().generate(big);
  const time = async (work: () => unknown) => Math.round(await medianTime(work, 3, 0));
  const last = [...graph.nodes.keys()].at(-1) ?? '';
  rows.push({
    links: graph.connections.size,
    diagnostics: graph.diagnostics.length,
    'parse ms': await time(() => parser.parse(big)),
    'with layout ms': await time(() => new AST3DGenerator().generate(big)),
    'path ms': await time(() => graph.getShortestPath('n0', last)),
    'cycles ms': await time(() => graph.getCycles()),
    Mermaid: await mermaid.parse(big).then(
      () => 'parses it',
      (error: Error) => error.message.split('.')[0],
    ),
  });
}
if (rows.length > 0) console.table(rows);
