import { expect, test } from 'vitest';
import { MarkdownProcessor } from '../../src/index';
import { fenced, project } from '../support/cli';

const [TALK, BROKEN, FLOW, PIE] = [
  'sequenceDiagram\nA->>B: hi',
  'sequenceDiagram\nA=>B',
  'graph\nX --> Y',
  'pie\n"A": 1',
];
const markdown = (...diagrams: string[]) => diagrams.map((diagram) => fenced(diagram, 'mermaid')).join('\n');
const diagramsOn = (page: string) => page.match(/<figure/g)?.length;

test('a page takes the other kinds, and one with errors stays code, while other formats keep their numbers', () => {
  const { run, list, read } = project({ 'a.md': markdown(TALK, FLOW, BROKEN, PIE) });
  const { status, stderr } = run(['build', 'a.md', '-f', 'html,svg,json', '-o', 'out/', '--strict']);
  expect([status, list('out')]).toEqual([0, ['a.html', 'a.json', 'a.svg']]);
  expect([diagramsOn(read('out/a.html')), JSON.parse(read('out/a.json')).diagrams.length]).toEqual([2, 1]);
  expect(read('out/a.html')).toContain('A=&gt;B');
  expect(stderr).toMatch(/a\.md:13:3: .*stays code/);
  expect(stderr).toMatch(/lines 1, 11: .*--mermaid all/);
  expect(stderr).toMatch(/line 16: only flowcharts and/);
});

test('--mermaid all numbers them with the rest, and lets them fail', () => {
  const { run, list } = project({ 'a.md': markdown(TALK, FLOW), 'b.md': markdown(FLOW, BROKEN) });
  expect(run(['build', 'a.md', '-f', 'svg', '-o', 'out/', '--mermaid', 'all']).status).toBe(0);
  expect(list('out')).toEqual(['a-1.svg', 'a-2.svg']);
  expect([run(['check', 'b.md']).status, run(['check', 'b.md', '--mermaid', 'all']).status]).toEqual([0, 1]);
});

test('they alone make a page, unless --mermaid flowcharts keeps them off it', () => {
  const { run } = project({ 'a.md': markdown(TALK) });
  expect(diagramsOn(run(['build', 'a.md', '-f', 'html', '-o', '-']).stdout)).toBe(1);
  expect(run(['build', 'a.md', '--mermaid', 'flowcharts']).status).toBe(1);
});

test('a .mmd file is compiled, and fails a run only if it was named', () => {
  const { run, list } = project({ 'docs/talk.mmd': TALK, 'docs/broken.mmd': BROKEN });
  const { status, stderr } = run(['build', 'docs', '-f', 'json', '-o', 'out/']);
  expect([status, list('out'), stderr]).toEqual([
    0,
    ['talk.json'],
    expect.stringMatching(/broken\.mmd:2:3: .*skipped/),
  ]);
  expect(run(['check', 'docs/broken.mmd']).status).toBe(1);
});

test('MarkdownProcessor takes them only with mermaid: all', () => {
  const count = (mermaid: boolean | 'all') =>
    new MarkdownProcessor({ parser: { mermaid } }).processMarkdown(markdown(TALK, FLOW, PIE)).length;
  expect([count(false), count(true), count('all')]).toEqual([0, 1, 2]);
});
