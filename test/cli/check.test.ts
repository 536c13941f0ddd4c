import { expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

const BAD = `# Title\n\n${fenced('注文[a]\n注文 -> B\n注文 --> Ghost')}`;

it('shows the place, the line, a marker under the fault and a hint, for every problem', () => {
  const { status, stdout, stderr } = project({ 'a.md': BAD }).run(['check', 'a.md']);
  expect(stdout).toContain(
    'a.md:5:4: error: "->" is not an arrow [syntax]\n  5 | 注文 -> B\n    |      ^^\n    hint: Did you mean -->?\n',
  );
  expect(stdout).toContain('a.md:6:8: warning:');
  expect([status, stderr]).toEqual([1, 'Checked 1 diagram: 1 error, 1 warning\n']);
});

it('prints an array with --json', () => {
  const { run } = project({ 'a.md': BAD, 'b.md': fenced('A[a]') });
  expect(JSON.parse(run(['check', '.', '--json']).stdout)).toMatchObject([
    { file: 'a.md', code: 'syntax', line: 5, column: 4 },
    { file: 'a.md', severity: 'warning' },
  ]);
  expect(run(['check', 'b.md', '--json'])).toMatchObject({ status: 0, stdout: '[]\n' });
});

it('shows only the part of a long line around the fault', () => {
  const { stdout } = project({ 'a.merfolk': `A[a]-->${'A-->'.repeat(5000)}A ? ${'x'.repeat(5000)}` }).run([
    'check',
    'a.merfolk',
  ]);
  const [, line, marker] = stdout.split('\n');
  expect(line.length).toBeLessThan(140);
  expect(line[marker.indexOf('^')]).toBe('?');
});

it('passes no escape sequence from the file to the terminal, and colours only when allowed', () => {
  const { run } = project({ 'a.merfolk': 'A[a] \x1b[2J' });
  expect(run(['check', 'a.merfolk'], { variables: { FORCE_COLOR: '1' } }).stdout).not.toContain('\x1b');
  const { stdout } = run(['check', 'a.merfolk'], { variables: { FORCE_COLOR: '1', NO_COLOR: '' } });
  expect([stdout.includes('\x1b[31m'), stdout.includes('\x1b[2J')]).toEqual([true, false]);
});

it.each([
  ['a.md', `<details>\n${fenced('A[a]')}</details>`, 'the fence at line 2 is inside HTML'],
  ['a.md', 'text\n\n    ```merfolk\n    A[a]\n    ```\n', 'the fence at line 3 is inside indented code'],
  ['a.md', fenced('%% to do'), 'its fences hold no node'],
  ['a.md', fenced('pie', 'mermaid'), 'no Mermaid flowchart'],
  ['a.json', '{"formatVersion": 2, "diagrams": []}', 'its formatVersion is 2'],
  ['a.json', '[]', 'it must be an object, not a list'],
])('says why %s holding %j has no diagram', (name, content, cause) => {
  const { status, stderr } = project({ [name]: content }).run(['check', name]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
});

it('fails on broken diagrams in components and admonitions, and names the fences that it skips', () => {
  const broken = fenced('A -> B').replace(/^(?=.)/gm, '    ');
  const { run } = project({
    'docs/a.mdx': `<div>\n${broken}</div>`,
    'docs/b.md': `!!! note\n${broken}\n<!--\n${broken}-->`,
  });
  const { status, stdout, stderr } = run(['check', 'docs']);
  expect([status, stdout.match(/\w+\.mdx?:\d+:\d+/g)]).toEqual([1, ['a.mdx:3:7', 'b.md:3:7']]);
  expect(stderr).toContain('b.md:7: skipped a fence that is inside a comment');
});

it('expands globs that the shell did not, and takes a name that exists as it is', () => {
  const files = ['a (1)/x.mmd', 'a (1)/deep/y.mmd', 'a (1)/node_modules/z.mmd', '[id].mmd', 'i.mmd'];
  const { run } = project(Object.fromEntries(files.map((name) => [name, 'A -> B'])));
  const named = (glob: string) => run(['check', glob]).stdout.match(/^.*\.mmd/gm);
  expect(named('a (1)/**/*.mmd')).toEqual([files[1], files[0]]);
  expect(named('[id].mmd')).toEqual(['[id].mmd']);
  expect(run(['check', '*.md'])).toMatchObject({ status: 2, stderr: expect.stringContaining('*.md') });
});

it('finds a fence in a diagram file, and one of tildes on standard input', () => {
  const { run } = project({ 'a.mmd': fenced('graph TD\nA --> B', 'mermaid') });
  const passed = { status: 0, stderr: 'Checked 1 diagram: 0 errors, 0 warnings\n' };
  expect(run(['check', 'a.mmd'])).toMatchObject(passed);
  expect(run(['check', '-'], { input: '~~~3d-ast "T"\nA[a]' })).toMatchObject(passed);
});

it.each([
  [['check', 'a.md', '--root', 'nowhere'], 2, 'There is no such folder'],
  [['check', ''], 2, 'there is no such file'],
  [['build', 'a.md', '-o', ''], 2, '-o is empty'],
  [['build', 'a.md', '-f', 'json', '-o', 'a.pdf'], 0, 'a.pdf is made as a folder'],
])('speaks up about the path in %j', (args, status, words) => {
  expect(project({ 'a.md': fenced('A[a]') }).run(args)).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
