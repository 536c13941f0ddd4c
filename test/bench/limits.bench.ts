// How long `merfolk check` takes to refuse input that is past a default limit. It needs `npm run build`.
// Words as arguments choose the cases whose names hold them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_CONFIG } from '../../src/index';

const { sourceSize, nodes, connections, nestingDepth, nameLength } = DEFAULT_CONFIG.limits;
const lines = (count: number, line: (n: number) => string, separator = '\n') =>
  `${Array.from({ length: count }, (_, n) => line(n)).join(separator)}\n`;
const link = (n: number) => `n${n % 997} --> n${n % 1009}`;
const links = (count: number) => lines(count, link);

const CASES: Record<string, () => string> = {
  'source size': () => 'x'.repeat(sourceSize + 1),
  'Merfolk nodes': () => lines(nodes + 1, (n) => `n${n}[Function: Name ${n}] {color: "red"}`),
  'Merfolk nodes, undeclared': () => lines(nodes / 2 + 1, (n) => `a${n} --> b${n}`),
  'Merfolk connections': () => links(connections + 1),
  'Merfolk connections, labelled': () => lines(connections + 1, (n) => `${link(n)} : "calls"`),
  'Merfolk connections in one chain': () => lines(connections + 2, (n) => `n${n % 997}`, ' --> '),
  'Merfolk connections between paths': () => lines(connections + 1, (n) => `src/a.ts --> src/b-${n % 99}.ts`),
  'Merfolk connections between strings': () => lines(connections + 1, (n) => `"a b" --> "c ${n % 99}"`),
  'Merfolk connections from groups': () => lines(connections / 2 + 1, (n) => `a & ${link(n)}`),
  'Merfolk connections in markdown': () => `\`\`\`merfolk\n${links(connections + 1)}\`\`\``,
  'flowchart nodes': () => `graph\n${lines(nodes + 1, (n) => `n${n}["Name ${n}"]`)}`,
  'flowchart connections': () => `graph\n${links(connections + 1)}`,
  'sequence messages': () => `sequenceDiagram\n${lines(connections + 1, (n) => `a->>b${n % 9}: call`)}`,
  'class relations': () => `classDiagram\n${links(connections + 1)}`,
  'tiny lines': () => 'a-->b\n'.repeat(sourceSize / 8),
  'one Mermaid label': () => `graph\nA["${'word '.repeat(6e6)}"]`,
  'one Mermaid label with markup': () => `graph\nA["${'<b>word</b> '.repeat(2.5e6)}"]`,
  'a long name at the end': () => `${links(connections)}A[${'x'.repeat(nameLength + 1)}]`,
  'a long label at the end': () => `${links(connections - 1)}A --> B : "${'x'.repeat(nameLength + 1)}"`,
  'deep nesting of subgraphs at the end': () =>
    `graph\n${links(connections)}${lines(nestingDepth + 2, (n) => `subgraph s${n}`)}`,
  'deep nesting at the end': () =>
    `${links(connections)}d0[d]\n${lines(nestingDepth + 1, (n) => `d${n + 1}[d] in d${n}`)}`,
};

const SAY_CPU = `data:text/javascript,process.on('exit', () => console.error(String(process.cpuUsage().user + process.cpuUsage().system)))`;
const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const words = process.argv.slice(2).filter((word) => !existsSync(word));
const rows = Object.entries(CASES)
  .filter(([name]) => words.every((word) => name.includes(word)))
  .map(([name, make]) => {
    const [file, text] = [join(folder, 'input'), make()];
    writeFileSync(file, text);
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, [
      '--import',
      SAY_CPU,
      'dist/bin/merfolk.js',
      'check',
      '--json',
      file,
    ]);
    const seconds = Number(((performance.now() - start) / 1000).toFixed(1));
    const refused = /passes the limit of ([^;]*)/.exec(String(stdout))?.[1] ?? 'NOT REFUSED';
    return {
      name,
      MB: Math.round(text.length / 2 ** 20),
      seconds,
      'CPU seconds': Number((Number(String(stderr)) / 1e6).toFixed(1)),
      refused,
    };
  });
rmSync(folder, { recursive: true });
console.table(rows);
