import { expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

const FILES = { 'docs/arch.md': '# Architecture\n\n![](arch.svg)', 'docs/arch.mmd': 'graph LR\nA[Kiln]' };
const BUILD = ['build', 'docs', '-f', 'svg', '-o', 'out'];

it('gives an output name to the file that has a diagram', () => {
  const { run, list, read, write } = project({
    ...FILES,
    'out/arch.svg': 'old',
    'docs/deps.md': '',
    'docs/deps.dot': 'digraph { a }',
  });
  expect(run([...BUILD, '--sources', 'dot']).status).toBe(0);
  expect([list('out'), read('out/arch.svg')]).toEqual([
    ['arch.svg', 'deps.svg'],
    expect.stringContaining('Kiln'),
  ]);

  // A page shows this kind unasked, and a picture does not.
  write('docs/arch.md', fenced('sequenceDiagram\nA->>B: hi', 'mermaid'));
  run(['build', 'docs', '-f', 'svg', '-o', 'pictures']);
  run(['build', 'docs', '-o', 'pages']);
  expect([list('pictures'), list('pages')]).toEqual([['arch.svg'], ['arch.html', 'arch.mmd.html']]);
});

it('passes the name on under --watch, as the markdown gains and loses its diagram', async () => {
  const { start, read, write } = project(FILES);
  const { said } = start([...BUILD, '--watch']);
  await said(/Watching/);
  write('docs/arch.md', fenced('B[Loom]'));
  await said(/Wrote out.arch\.mmd\.svg/);
  expect([read('out/arch.svg'), read('out/arch.mmd.svg')]).toEqual([
    expect.stringContaining('Loom'),
    expect.stringContaining('Kiln'),
  ]);
  write('docs/arch.md', 'Prose');
  await said(/Wrote out.arch\.svg/);
  expect(read('out/arch.svg')).toContain('Kiln');
});
