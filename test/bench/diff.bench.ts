// diffGraphs from 1,000 to 10,000 nodes, beside compiling one version without a layout.
import { AST3DGenerator, diffGraphs } from '../../src/index';
import { generateDiagram, seededRandom } from './generate-diagram';
import { medianTime } from './timing';

const compile = (text: string) => new AST3DGenerator({ layout: { algorithm: 'none' } }).generate(text);

/** One line in fifty is renamed or relabelled, and as many connections are turned round, which closes cycles. */
function edited(text: string) {
  const random = seededRandom(2);
  const edit = (line: string) => {
    const chance = random();
    if (chance < 0.02) return line.replace(/: "?/, '$&new ');
    return chance < 0.04 ? line.replace(/^(\w+) --> (\w+)/, '$2 --> $1') : line;
  };
  return text.split('\n').map(edit).join('\n');
}

/** As dependency-cruiser prints a tree of files, with a file put in front when `first` is -1. */
function scan(size: number, first: number) {
  const random = seededRandom(3);
  const id = (file: number) => (file - first + size / 20).toString(36).toUpperCase();
  const lines = ['flowchart LR'];
  for (let folder = 0; folder < size / 20; folder++) {
    lines.push(`subgraph ${folder.toString(36).toUpperCase()}["folder${folder}"]`);
    for (let file = folder === 0 ? first : folder * 20; file < folder * 20 + 20; file++)
      lines.push(`${id(file)}["file${(file + 20) % 21}.ts"]`);
    lines.push('end');
  }
  for (let link = 0; link < 3 * size; link++)
    lines.push(`${id(link % size)}-->${id(Math.floor(random() * size))}`);
  return lines.join('\n');
}

const CASES = {
  'an application, 4% edited': (size: number) => [generateDiagram(size), edited(generateDiagram(size))],
  'a scan, renumbered': (size: number) => [scan(size, 0), scan(size, -1)],
};
const rows = [];
for (const [name, make] of Object.entries(CASES)) {
  let smallest: number | undefined;
  for (const nodes of [1000, 3000, 10_000]) {
    const texts = make(nodes);
    const [before, after] = texts.map(compile);
    const time = await medianTime(() => diffGraphs(before, after));
    rows.push({
      name,
      nodes,
      changes: diffGraphs(before, after).length,
      'diff ms': Math.round(time),
      'over 1,000 nodes': Number((time / (smallest ??= time)).toFixed(1)),
      'compile ms': Math.round(await medianTime(() => compile(texts[1]))),
    });
  }
}
console.table(rows);
