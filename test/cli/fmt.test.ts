import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

const [UNTIDY, TIDY] = ['A[é]-->B[b]', 'A[é] --> B[b]'];

it('formats a folder in place, and only says so with --check', () => {
  const files = {
    'a.md': `Text-->here  \n\n\n${fenced(UNTIDY)}${fenced('flowchart TD\n  A-->B', 'mermaid')}`,
    'b.merfolk': `${TIDY}\n`,
    'c.mmd': 'A-->B',
    'd.md': 'No diagram',
  };
  const { run, read, path, list } = project(files);
  chmodSync(path('a.md'), 0o640);
  const { mtimeMs } = statSync(path('b.merfolk'));
  expect(run(['fmt', '.', '--check'])).toMatchObject({
    status: 1,
    stdout: 'a.md\n',
    stderr: '1 of 4 files would change\n',
  });
  expect(read('a.md')).toBe(files['a.md']);

  expect(run(['fmt', '.'])).toMatchObject({ status: 0, stdout: 'a.md\n' });
  expect(Object.fromEntries(list().map((name) => [name, read(name)]))).toEqual({
    ...files,
    'a.md': files['a.md'].replace(UNTIDY, TIDY),
  });
  expect([statSync(path('a.md')).mode & 0o777, statSync(path('b.merfolk')).mtimeMs]).toEqual([
    0o640,
    mtimeMs,
  ]);
  expect(run(['fmt', '.', '--check']).status).toBe(0);
});

it('keeps each encoding, with its byte-order mark or without', () => {
  const encoders = [
    (text: string) => Buffer.from(`\ufeff🙂${text}`),
    (text: string) => Buffer.from(`\ufeff🙂${text}`, 'utf16le'),
    (text: string) => Buffer.from(text, 'utf16le'),
    (text: string) => Buffer.from(`\ufeff\ud800${text}`, 'utf16le').swap16(),
    (text: string) => Buffer.from(`\x80\x81${text}`, 'latin1'),
  ];
  const page = (diagram: string) => `é\n${fenced(diagram)}é`.replaceAll('\n', '\r\n');
  const { run, path } = project(
    Object.fromEntries(encoders.map((encode, at) => [`${at}.md`, encode(page(UNTIDY))])),
  );
  expect(run(['fmt', '.']).status).toBe(0);
  encoders.forEach((encode, at) => expect(readFileSync(path(`${at}.md`))).toEqual(encode(page(TIDY))));
});

it('filters standard input, and names what it leaves', () => {
  const { run } = project();
  expect(run(['fmt', '-'], { input: `${UNTIDY}\n C -> D\n` })).toMatchObject({
    status: 0,
    stdout: `${TIDY}\n C -> D\n`,
    stderr: 'warning: <stdin>:2:4: left as it is: "->" is not an arrow\n',
  });
  expect(run(['fmt', '-'], { input: fenced(TIDY) }).stdout).toBe(fenced(TIDY));
  expect(run(['fmt', '-', '--check'], { input: UNTIDY })).toMatchObject({ status: 1, stdout: '<stdin>\n' });
});

it('writes through a link, and goes on after a file that it cannot take', () => {
  const { run, read, path } = project({
    'real.merfolk': UNTIDY,
    'big.merfolk': 'A[a];B[b];C[c]',
    'ci.yml': 'steps:\n  run:  x\n',
    'graph.json': '{}',
    'merfolk.config.json': '{"limits": {"nodes": 2}}',
  });
  symlinkSync('real.merfolk', path('link.merfolk'));
  const { status, stderr } = run(['fmt', 'gone.md', 'big.merfolk', 'ci.yml', 'graph.json', 'link.merfolk']);
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /Cannot read gone\.md.*\n.*big\.merfolk: .*limit of 2 nodes.*\n.*ci\.yml is YAML.*\n.*graph\.json is JSON/,
  );
  expect([read('real.merfolk'), read('ci.yml')]).toEqual([`${TIDY}\n`, 'steps:\n  run:  x\n']);
  expect(lstatSync(path('link.merfolk')).isSymbolicLink()).toBe(true);
});

it('keeps a file one with its hard links', () => {
  const { run, read, path, list } = project({ 'a.merfolk': `${UNTIDY}      \n` });
  linkSync(path('a.merfolk'), path('twin.txt'));
  expect(run(['fmt', 'a.merfolk']).status).toBe(0);
  expect(list().map(read)).toEqual([`${TIDY}\n`, `${TIDY}\n`]);
  expect(statSync(path('a.merfolk')).nlink).toBe(2);
});

// Only root can make a file that is another user's.
it.runIf(process.getuid?.() === 0)('keeps the owner of a file, and of an output', () => {
  const { run, read, path } = project({ 'a.merfolk': UNTIDY, 'a.svg': '' });
  for (const name of ['a.merfolk', 'a.svg']) chownSync(path(name), 1234, 5678);
  run(['fmt', 'a.merfolk']);
  run(['build', 'a.merfolk', '-o', 'a.svg']);
  expect([read('a.merfolk'), read('a.svg')]).toEqual([`${TIDY}\n`, expect.stringContaining('<svg')]);
  for (const name of ['a.merfolk', 'a.svg'])
    expect(statSync(path(name))).toMatchObject({ uid: 1234, gid: 5678 });
});
