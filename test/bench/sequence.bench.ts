// Usage: npm run bench -- sequence
// How the time for a sequence diagram grows with its messages.
import { exportGraph } from '../../src/formats/index';
import { AST3DGenerator, MermaidParser } from '../../src/index';
import { loadMermaid } from '../support/mermaid';
import { medianTimes } from './timing';

/** Among eight participants. Every ten messages have a loop, an activation and a note. */
function sequenceOf(messages: number) {
  const lines = Array.from({ length: messages }, (_, at) => {
    const message = `P${at % 8}->>P${(3 * at + 1) % 8}: Message number ${at}`;
    if (at % 10 === 0) return `loop Round ${at}\nactivate P0\n${message}`;
    return at % 10 === 9 ? `${message}\ndeactivate P0\nNote over P1,P2: Done\nend` : message;
  });
  return `sequenceDiagram\n${lines.join('\n')}`;
}

const mermaid = await loadMermaid();
const rows = [];
for (const messages of [500, 5000]) {
  const text = sequenceOf(messages);
  const graph = new AST3DGenerator().generate(text);
  const [theirs, parse, compile, svg] = await medianTimes([
    () => mermaid.parse(text),
    () => new MermaidParser().parse(text),
    () => new AST3DGenerator().generate(text),
    () => exportGraph(graph, 'svg'),
  ]).then((times) => times.map(Math.round));
  rows.push({
    messages,
    'Mermaid parse ms': theirs,
    'parse ms': parse,
    'with layout ms': compile,
    'SVG ms': svg,
  });
}
console.table(rows);
