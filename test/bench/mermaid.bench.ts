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

/** Ten parses to a sample: one is over before the garbage collection that precedes each sample is. */
async function timeParse(parse: () => unknown): Promise<number> {
  const sample = async () => {
    for (let run = 0; run < 10; run++) await parse();
  };
  return (await medianTime(sample, 5, 1)) / 10;
}

const file = process.argv.at(2);
const text = file ? readFileSync(file, 'utf8') : flowchart(450);
const parser = new MermaidParser();
const mermaid = await loadMermaid();
const theirs = await timeParse(() => mermaid.parse(text));
const ours = await timeParse(() => parser.parse(text));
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
