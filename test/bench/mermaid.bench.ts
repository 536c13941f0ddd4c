// Usage: npm run bench -- mermaid [FILE.mmd]
import { readFileSync } from 'node:fs';
import { AST3DGenerator, MermaidParser } from '../../src/index';
import { loadMermaid } from '../support/mermaid';
import { filesGiven } from './diagrams-in';
import { generateFlowchart } from './generate-flowchart';
import { medianTime, medianTimes } from './timing';

const file = filesGiven('.mmd').at(0);
const text = file ? readFileSync(file, 'utf8') : generateFlowchart(450);
const parser = new MermaidParser();
const mermaid = await loadMermaid();
const [theirs, ours] = await medianTimes([() => mermaid.parse(text), () => parser.parse(text)]);
console.log(`Parsing ${parser.parse(text).connections.length} links`);
console.log(`  Mermaid     ${theirs.toFixed(1)} ms`);
console.log(`  merfolk-3d  ${ours.toFixed(1)} ms, ${(theirs / ours).toFixed(1)} times as fast`);

const rows = [];
for (const links of file ? [] : [2000, 20_000]) {
  const big = generateFlowchart(links);
  const graph = new AST3DGenerator().generate(big);
  const time = async (work: () => unknown) => Math.round(await medianTime(work));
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
