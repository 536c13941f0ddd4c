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
  [
    'a.mdx',
    '<Tab>\n\n    ```merfolk\n    A[a]\n    ```\n\n</Tab>',
    'the fence at line 3 is inside HTML, indented code',
  ],
  ['a.md', fenced('%% to do'), 'its fences hold no node'],
  ['a.md', fenced('pie', 'mermaid'), 'no Mermaid flowchart'],
  ['a.json', '{"formatVersion": 2, "diagrams": []}', 'its formatVersion is 2'],
  ['a.json', '[]', 'it must be an object, not a list'],
])('says why %s holding %j has no diagram', (name, content, cause) => {
  const { status, stderr } = project({ [name]: content }).run(['check', name]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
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
  [['build', 'a.md', '-f', 'json', '-o', 'a.png'], 0, '.png is none of the formats'],
])('speaks up about the path in %j', (args, status, words) => {
  expect(project({ 'a.md': fenced('A[a]') }).run(args)).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
