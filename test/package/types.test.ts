import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { project, ROOT } from '../support/cli';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const references = Object.keys(exports)
  .filter((path) => typeof exports[path] === 'object')
  .map((path) => `import '${path.replace('.', 'merfolk-3d')}';\n`);

const PROGRAM = `${references.join('')}
import { AST3DGenerator, compileDocument, diffGraphs } from 'merfolk-3d';
import { write3mf, type Document3mf } from 'merfolk-3d/3mf';
import { exportGraph } from 'merfolk-3d/export';

const graph = new AST3DGenerator().generate('A[a]');
export const save = async (model: Document3mf) => new Blob([await exportGraph(graph, 'glb'), write3mf(model)]);
const members = { members: true };
export const answers = [graph.getUpstream('#a', 1, members), graph.getDownstream('A', 1, members),
  graph.getShortestPath('A', 'A', members), graph.getAllPaths('A', 'A', members), diffGraphs(graph, graph, { only: 'structure' })];
export const [{ block, options }] = compileDocument('', { language: 'dot', brokenRules: 'error',
  layout: { algorithm: 'grid', nodeSpacing: 2, look: 'floors', aspect: '16:9' } }).diagrams;
export const told = [block.title, options.look, graph.placement?.mode, graph.notation?.kind, graph.visual.look];
document.addEventListener('merfolk-pick', ({ detail }) => detail.node?.toUpperCase());
document.querySelector('merfolk-diagram')?.addEventListener('merfolk-pick', ({ detail }) => detail.flow);
export const good = <merfolk-diagram graph={graph} height={400} onmerfolk-pick={({ detail }) => detail.node} />;
// @ts-expect-error There is no such theme.
export const bad = <merfolk-diagram theme="pink" />;
`;

it.each(['module', 'commonjs'])('has types that compile as %s, without skipLibCheck', (type) => {
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', jsx: 'react-jsx', types: [] };
  const { folder, path } = project({
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, skipDefaultLibCheck: true } }),
    'program.tsx': PROGRAM,
  });
  const filter = (file: string) => !/\.c?js$/.test(file);
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), path(`node_modules/merfolk-3d/${name}`), { recursive: true, filter });
  symlinkSync(join(ROOT, 'node_modules/@types'), path('node_modules/@types'), 'junction');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  // The compiler keeps nearly all that it makes, so early collections are wasted.
  const heap = ['--min-semi-space-size=256', '--max-semi-space-size=256'];
  const { stdout, status } = spawnSync(process.execPath, [...heap, tsc], { cwd: folder, encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});
