import { mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

const GOOD = fenced('A[a] --> B[[b]]');
const TWO = `# One\n${GOOD}# Two\n${fenced('C{c}')}`;
const TO_JSON = ['-f', 'json', '-o', '-'];

describe('outputs', () => {
  it('mirror the inputs’ tree, with a file per diagram where a format holds one', () => {
    const { run, list, read } = project({
      'docs/two.md': TWO,
      'docs/sub é/One.MERFOLK': 'A[a]',
      'docs/prose.md': 'Hello',
    });
    expect(run(['build', 'docs', '-f', 'json,svg'])).toMatchObject({ status: 0, stdout: '' });
    expect(list('merfolk-out')).toEqual([
      'sub é/One.json',
      'sub é/One.svg',
      'two-1.svg',
      'two-2.svg',
      'two.json',
    ]);
    expect(JSON.parse(read('merfolk-out/two.json'))).toMatchObject({
      formatVersion: 1,
      diagrams: [
        { title: 'One', index: 0, errors: [] },
        { title: 'Two', graph: { nodes: [{ id: 'C' }] } },
      ],
    });
  });

  it('take their name and format from -o', () => {
    const { run, list } = project({ 'a.md': TWO });
    for (const choice of ['2', 'two'])
      expect(run(['build', 'a.md', '-o', `x/${choice}.svg`, '--diagram', choice]).status).toBe(0);
    expect(list('x')).toEqual(['2.svg', 'two.svg']);
  });

  it('of inputs that share a name are both kept', () => {
    const { run, list } = project({ 'a.md': GOOD, 'a.merfolk': 'A[a]' });
    run(['build', '.', '-f', 'json']);
    expect(list('merfolk-out')).toEqual(['a.json', 'a.merfolk.json']);
  });

  it('are never read as inputs, nor are node_modules and .git', () => {
    const { run, list } = project({
      'a.md': GOOD,
      'out/old.md': GOOD,
      'node_modules/b.md': GOOD,
      '.git/c.md': GOOD,
    });
    run(['build', '.', '-o', 'out', '-f', 'json']);
    expect(list('out')).toEqual(['a.json', 'old.md']);
  });

  it('never replace an input, even through a link', () => {
    const { run, read, path } = project({ 'a.md': GOOD });
    run(['build', 'a.md', '-o', 'a.json']);
    symlinkSync('a.md', path('link.json'));
    expect(run(['build', 'a.json', '-o', '.', '-f', 'json'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it is an input'),
    });
    expect([run(['build', 'a.md', '-o', 'link.json']).status, read('a.md')]).toEqual([2, GOOD]);
  });

  it('stay as they were when an input has errors, and the other inputs are built', () => {
    const { run, read, list } = project({ 'a.md': fenced('A -> B'), 'b.md': GOOD, 'out/a.json': 'earlier' });
    expect(run(['build', 'a.md', 'b.md', '-o', 'out', '-f', 'json']).status).toBe(1);
    expect([read('out/a.json'), list('out')]).toEqual(['earlier', ['a.json', 'b.json']]);
  });

  it('stay as they were when one of them cannot be written', () => {
    const { run, read, list, path } = project({ 'a.md': GOOD, 'out/a.json': 'earlier' });
    mkdirSync(path('out/a.svg'));
    expect(run(['build', 'a.md', '-o', 'out', '-f', 'json,svg']).status).toBe(2);
    expect([read('out/a.json'), list('out')]).toEqual(['earlier', ['a.json']]);
  });
});

describe('inputs', () => {
  it.each([GOOD, 'A[a] --> B[[b]]'])('may come from standard input: %j', (input) => {
    expect(
      JSON.parse(project().run(['build', '-', ...TO_JSON], { input }).stdout).diagrams[0].graph.nodes,
    ).toHaveLength(2);
  });

  it('may be built JSON, which keeps its layout unless a flag asks for another', () => {
    const { run, read } = project({ 'a.md': TWO });
    run(['build', 'a.md', '-o', 'a.json', '--layout', 'circular']);
    expect(run(['build', 'a.json', ...TO_JSON]).stdout).toBe(read('a.json'));
    expect(run(['build', 'a.json', ...TO_JSON, '--layout', 'hierarchical']).stdout).toBe(
      run(['build', 'a.md', ...TO_JSON]).stdout,
    );
  });

  const text = fenced('A[Café “x” €5] --> B[b]');
  const windows = Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), ''],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le'), ''],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16(), ''],
    ['Windows-1252', windows, 'note: a.md is not UTF-8, and was read as Windows-1252\n'],
  ])('may be %s', (_, bytes, stderr) => {
    const result = project({ 'a.md': bytes }).run(['build', 'a.md', ...TO_JSON]);
    expect([JSON.parse(result.stdout).diagrams[0].graph.nodes[0].name, result.stderr]).toEqual([
      'Café “x” €5',
      stderr,
    ]);
  });
});

describe('options', () => {
  const themeOf = ({ stdout }: { stdout: string }) => JSON.parse(stdout).diagrams[0].graph.visual.theme;

  it('come from flags, then the config file, which may be untidy', () => {
    const config = '\ufeff{ // ours\n "visual": {"theme": "light",}, "layout": {"nodeSpaceing": 4} }';
    const { run } = project({ 'a.md': GOOD, 'merfolk.config.json': config });
    const result = run(['build', 'a.md', ...TO_JSON]);
    expect(result.stderr).toContain('layout.nodeSpaceing is not a setting. Did you mean "nodeSpacing"?');
    expect([themeOf(result), themeOf(run(['build', 'a.md', ...TO_JSON, '--theme', 'dark']))]).toEqual([
      'light',
      'dark',
    ]);
  });

  it('say so when they have no effect on the format', () => {
    expect(project({ 'a.md': GOOD }).run(['build', 'a.md', ...TO_JSON, '--size', '90']).stderr).toContain(
      '--size has no effect on json',
    );
  });

  it('make a warning fail the build only with --strict', () => {
    const { run } = project({ 'a.md': fenced('A[a] --> Ghost') });
    expect([
      run(['build', 'a.md', ...TO_JSON]).status,
      run(['build', 'a.md', ...TO_JSON, '--strict']).status,
    ]).toEqual([0, 1]);
  });
});

it.each([
  ['build empty.md', 1, 'empty.md holds no diagram: it is empty'],
  ['build prose.md', 1, 'it has no ```merfolk fence'],
  ['build picture.md', 1, 'picture.md is a binary file'],
  ['build bare', 1, 'Found no diagram'],
  ['build broken.json', 1, 'broken.json: Not valid JSON'],
  ['build two.md --diagram Twoo', 1, 'Did you mean "Two"?'],
  ['build two.md --config small.json', 1, 'limits.sourceSize'],
  ['build none.md', 2, 'Cannot read none.md: there is no such file or folder'],
  ['build two.md -f jsn', 2, 'Did you mean "json"?'],
  ['build two.md -f svg -o -', 2, 'choose it with --diagram'],
  ['build two.md -f svg -o a.json', 2, 'Give -o a folder'],
  ['build two.md prose.md -o a.json', 2, '-o must be a folder'],
  ['build two.md -f json -o prose.md/out', 2, 'part of the path is a file'],
  ['build two.md --spacing 0', 2, 'above 0'],
  ['build two.md --layout tree', 2, 'hierarchical, force-directed'],
  ['build two.md --config broken.json', 2, 'broken.json:1:7: this is not valid JSON'],
  ['build two.md --config wrong.json', 2, 'wrong.json: Invalid config: visual.theme must be one of'],
  ['build', 2, 'missing required argument'],
  ['biuld', 2, 'Did you mean build?'],
])('"%s" exits with %i and says: %s', (line, status, message) => {
  const { run, list } = project({
    ...{
      'empty.md': '',
      'prose.md': '# Hi',
      'bare/prose.md': '# Hi',
      'two.md': TWO,
      'picture.md': new Uint8Array([137, 80, 78, 71, 0, 0, 0, 13, 1]),
    },
    ...{
      'broken.json': '{"a": }',
      'wrong.json': '{"visual": {"theme": "blue"}}',
      'small.json': '{"limits": {"sourceSize": 5}}',
    },
  });
  const result = run(line.split(' '));
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(list()).toHaveLength(8);
});

it('answers --help and --version on standard output', () => {
  const { run } = project();
  expect(run(['build', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--layout') });
  expect(run(['--version'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
});

it('JSON longer than any that build writes is refused with the cause', () => {
  const { run, path } = project({ 'huge.json': '' });
  truncateSync(path('huge.json'), 2 ** 31);
  expect(run(['build', 'huge.json'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('over 2 GB'),
  });
});

it('names the line of a stray zero byte', () => {
  const { stderr } = project({ 'a.merfolk': 'A[a]\nB[b]\0\nA --> B' }).run(['build', 'a.merfolk']);
  expect(stderr).toContain('line 2 holds a zero byte');
});

it.each(['0', '15', '16385', 'wide'])('refuses a png width of %s, and names the range', (width) => {
  const { status, stderr } = project({ 'a.merfolk': 'A[a]' }).run([
    'build',
    'a.merfolk',
    '-o',
    'a.png',
    '--width',
    width,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('from 16 to 16384')]);
});
