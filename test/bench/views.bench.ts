// 200 views of one model of 2,000 nodes, beside the same 200 small diagrams written out. It needs `npm run build`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { AST3DGenerator, type Graph } from '../../src/index';
import { generateDiagram } from './generate-diagram';
import { medianTimes } from './timing';

const [NODES, VIEWS] = [2000, 200];
const MERFOLK = resolve('dist/bin/merfolk.js');
const cwd = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
const generator = new AST3DGenerator({ layout: { algorithm: 'none' } });

const rules =
  'forbid link Store --> Component\nforbid path Service --> Store\nforbid cycles in Store, Library\n';
const model = generateDiagram(NODES) + rules;
const lines = model.split('\n');
const whole = generator.generate(model);
const viewOf = (text: string) => generator.generate(`import "model.merfolk"\n${text}`, { load: () => model });

/** The model's own lines for the nodes and connections of a view. */
function writtenOut({ nodes, connections }: Graph) {
  const declarations = lines.flatMap((line) => {
    const node = nodes.get(/^(\w+)[[({<]/.exec(line)?.[1] ?? '');
    return node ? `${line} in ${node.parent ?? '<>'}` : [];
  });
  const links = Array.from(connections.values(), ({ source, target, type, label }) =>
    [source.nodeId, type === 'controlflow' ? '-.->' : '-->', target.nodeId, label && `: "${label}"`].join(
      ' ',
    ),
  );
  return [...declarations, ...links].join('\n');
}

const shapeOf = ({ nodes, connections }: Graph) =>
  JSON.stringify([Array.from(nodes.values(), ({ id, parent }) => [id, parent]), connections.size]);

const KINDS = {
  views: (id: string) => `show around ${id}`,
  // A diagram with statements of its own has a model of its own.
  styled: (id: string) => `show around ${id}\nstyle ${id} {color: teal}`,
};
const page = (text: string) => `\`\`\`merfolk\n${text}\n\`\`\`\n`;
writeFileSync(join(cwd, 'model.merfolk'), model);
for (const folder of ['written', ...Object.keys(KINDS)]) mkdirSync(join(cwd, folder));
const sizes: number[] = [];
for (const { id, type } of whole.nodes.values()) {
  if (type !== 'component' || sizes.length === VIEWS) continue;
  const view = viewOf(KINDS.views(id));
  if (view.nodes.size < 5 || view.nodes.size > 20) continue;
  const text = writtenOut(view);
  if (shapeOf(generator.generate(text)) !== shapeOf(view))
    throw new Error(`The two diagrams of ${id} differ`);
  writeFileSync(join(cwd, `written/${id}.md`), page(text));
  for (const [kind, write] of Object.entries(KINDS))
    writeFileSync(join(cwd, `${kind}/${id}.md`), page(`import "../model.merfolk"\n${write(id)}`));
  sizes.push(view.nodes.size);
}

const table: Record<string, object> = {};
for (const format of ['html', 'svg', 'json']) {
  const [written, views, styled] = await medianTimes(
    ['written', ...Object.keys(KINDS)].map((folder) => () => {
      rmSync(join(cwd, 'out'), { recursive: true, force: true });
      const flags = ['-f', format, '-o', 'out', '--no-cache', '--strict'];
      execFileSync(process.execPath, [MERFOLK, 'build', folder, ...flags], { cwd, stdio: 'ignore' });
      if (readdirSync(join(cwd, 'out')).length < VIEWS) throw new Error(`${folder} gave too few files`);
    }),
  );
  const beside = (time: number) => `${time.toFixed(0)} ms (${(time / written).toFixed(2)} times)`;
  table[format] = {
    'written out': `${written.toFixed(0)} ms`,
    views: beside(views),
    'views with a style': beside(styled),
  };
}
rmSync(cwd, { recursive: true });
const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
console.log(
  `${sizes.length} views of ${mean.toFixed(1)} nodes; the model has ${NODES}, ${whole.connections.size} connections and 3 rules`,
);
console.table(table);
