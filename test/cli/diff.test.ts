import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { fenced, project, repository, ROOT } from '../support/cli';

const OLD = 'title: Shop\nweb[Web] --> api[API] --> db[[Orders]]\napi --> fax[Fax]';
const NEW = 'title: Shop\n%% moved\napi[Gateway] --> db[[Orders]]\nweb[Web] --> api\ndb --> web : "notifies"';
const pair = () => project({ 'old.merfolk': OLD, 'new.md': fenced(NEW) });
const brief = (json: string) =>
  JSON.parse(json).map(({ change, text, file }: Record<string, string>) => `${file} ${change} ${text}`);

it('sums up a change for a terminal', () => {
  const { status, stdout } = pair().run(['diff', 'old.merfolk', 'new.md']);
  expect([status, stdout.split('\n')]).toEqual([
    0,
    [
      'Shop (new.md)',
      '  - node fax (Fax)',
      '  ~ node api (Gateway)  [name: "API" → "Gateway"]',
      '  + connection db → web: notifies',
      '  - connection api → fax',
      '  new cycle: db → web → api → db',
      '  1 node removed, 1 changed; 1 connection added, 1 removed',
      '',
    ],
  ]);
});

it('has the exit codes of diff with --exit-code', () => {
  const { run, write } = pair();
  write('bad.merfolk', 'A -> B');
  const runs = ['new.md', 'old.merfolk', 'bad.merfolk'].map((file) =>
    run(['diff', '--exit-code', 'old.merfolk', file]),
  );
  expect(runs.map(({ status }) => status)).toEqual([1, 0, 2]);
  expect([runs[1].stderr, runs[2].stdout]).toEqual(['No diagram changed\n', '']);
  expect(runs[2].stderr).toContain('bad.merfolk:1:3: error');
});

it('takes built JSON, standard input and an empty file', () => {
  const { run, write } = pair();
  run(['build', 'new.md', '-o', 'built.json']);
  write('empty.md', '');
  expect(run(['diff', '--json', 'built.json', '-'], { input: NEW }).stdout).toBe('[]\n');
  expect(run(['diff', 'empty.md', 'new.md']).stdout).toContain('Shop (new.md, a new diagram)');
});

it('pairs the files of two folders, and takes one diagram with --diagram', () => {
  const two = (one: string, other: string) => `# One\n${fenced(one)}# Two\n${fenced(other)}`;
  const { run } = project({ 'v1/a.md': two('A[a]', 'X[x]'), 'v2/a.md': two('A[b]', 'X[y]') });
  expect(brief(run(['diff', 'v1', 'v2', '--json', '--diagram', 'two']).stdout)).toEqual([
    'v2/a.md changed X (y)',
  ]);
});

it('tells the untitled diagrams of a file apart in JSON', () => {
  const { run } = project({
    'old.md': ['X[x] --> Y[y]', 'A[a]', 'B[b]'].map((each) => fenced(each)).join(''),
    'new.md': ['A[a]; N[n]', 'B[b]; N[n]', 'Z[z]'].map((each) => fenced(each)).join(''),
  });
  const changes: Record<string, string>[] = JSON.parse(run(['diff', 'old.md', 'new.md', '--json']).stdout);
  const nodes = changes.filter(({ kind }) => kind === 'node');
  expect(nodes.map((each) => `${each.id} ${each.diagramNumber} ${each.diagramChange}`)).toEqual([
    'N 1 changed',
    'N 2 changed',
    'Z 3 added',
    'X 1 removed',
    'Y 1 removed',
  ]);
  expect(JSON.parse(run(['diff', 'old.md', 'new.md', '--json', '--diagram', '2']).stdout)).toEqual([
    nodes[1],
  ]);
});

it('holds a drawing against a scan with --only structure', () => {
  const { run, read, write } = pair();
  write('scan.mmd', 'graph\nweb --> api --> db & fax');
  const only = (what: string, ...rest: string[]) => run(['diff', '--exit-code', '--only', what, ...rest]);
  expect(only('structure', 'old.merfolk', 'scan.mmd').status).toBe(0);
  expect(brief(only('structure', 'new.md', 'scan.mmd', '--json', '-o', 'drift.svg').stdout)).toEqual([
    'scan.mmd added fax',
    'scan.mmd added api → fax',
    'scan.mmd removed db → web',
  ]);
  expect(read('drift.svg')).toContain('+ fax');
  expect([only('labels', 'new.md', 'scan.mmd'), only('structure', 'a.stl', 'b.stl')]).toMatchObject([
    { status: 2, stderr: expect.stringContaining('Allowed choices are structure') },
    { status: 2, stderr: expect.stringContaining('--only is for diagrams') },
  ]);
});

describe('markdown', () => {
  it('keeps a user’s text as text', () => {
    const name = '``` <img src=x> @team [a](b) `';
    const { run } = project({ 'a.md': '', 'b.merfolk': `title: ${name}\nA["${name}"] --> A` });
    const html = new MarkdownIt({ html: true }).render(
      run(['diff', 'a.md', 'b.merfolk', '-f', 'markdown']).stdout,
    );
    expect(html.match(/<\w+/g)?.join('')).toBe('<h3<code<p<code<p<strong<code<pre<code');
    expect(html).toContain('+ node A (``` &lt;img src=x&gt; @team [a](b) `)');
  });

  it('fits a comment, and says when it had to cut', () => {
    const many = Array.from({ length: 5000 }, (_, i) => `node${i}[Node ${i}]`).join('\n');
    const { stdout } = project({ 'a.md': '', 'b.merfolk': many }).run([
      'diff',
      'a.md',
      'b.merfolk',
      '-f',
      'markdown',
    ]);
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout).toMatch(/5,000 nodes added[^]*<details>[^]*<\/details>\n\nThis is cut short/);
  });
});

describe('--since', () => {
  it('sees edited, new and deleted files, and neither a moved nor an ignored one', () => {
    const { run, write, path } = repository({
      '.gitignore': 'built/\n',
      'docs/é $(x) [1].mmd': 'graph\nA',
      'docs/gone/gone.mmd': 'graph\nG',
      'docs/moved.mmd': 'graph\nM --> N',
      'other.mmd': 'graph\nO',
    });
    write('docs/é $(x) [1].mmd', 'graph\nA; B');
    write('docs/new.mmd', 'graph\nX');
    write('docs/built/copy.mmd', 'graph\nC');
    write('other.mmd', 'graph\nP');
    rmSync(path('docs/gone'), { recursive: true });
    renameSync(path('docs/moved.mmd'), path('docs/here.mmd'));
    const since = (...inputs: string[]) =>
      brief(run(['diff', '--since', 'HEAD', '--json', ...inputs]).stdout);
    const expected = ['docs/new.mmd added X', 'docs/é $(x) [1].mmd added B', 'docs/gone/gone.mmd removed G'];
    expect(since('docs')).toEqual(expected);
    expect(since('docs/new.mmd', 'docs/é $(x) [1].mmd', 'docs/gone/gone.mmd')).toEqual(expected);
    expect(since('.', 'docs')).toHaveLength(5);
  });

  it('takes a glob to match deleted files and folders too', () => {
    const { run, path } = repository({
      'docs (1)/a.mmd': 'graph\nA',
      'docs (1)/b.merfolk': 'B[b]',
      'docs (1)/sub/c.mmd': 'graph\nC',
      'docs (1)/kept.mmd': 'graph\nK',
    });
    for (const name of ['a.mmd', 'b.merfolk', 'sub']) rmSync(path(`docs (1)/${name}`), { recursive: true });
    const removed = (glob: string) =>
      JSON.parse(run(['diff', '--since', 'HEAD', '--json', glob]).stdout).map(({ id }: { id: string }) => id);
    expect(['docs (1)/*.mmd', '**/*.mmd', 'docs (1)/*.merfolk', 'docs (1)/s*'].map(removed)).toEqual([
      ['A'],
      ['A', 'C'],
      ['B'],
      ['C'],
    ]);
  });

  it('forgives an error in the past', () => {
    const { run, write } = repository({ 'a.merfolk': 'A[a]; B[b]\nA -> B' });
    write('a.merfolk', 'A[a]; B[b]\nA --> B');
    const { status, stdout, stderr } = run(['diff', '--since', 'HEAD', 'a.merfolk']);
    expect([status, stdout]).toEqual([0, expect.stringContaining('+ connection A → B')]);
    expect(stderr).toContain('HEAD:a.merfolk had 1 error');
  });

  it('says what is missing', () => {
    const { run, list } = repository({ 'a.mmd': 'graph\nA' });
    const said = (result: ReturnType<typeof run>) => `${result.status} ${result.stderr}`;
    for (const revision of ['nope', '--output=x', 'HEAD..HEAD', 'HEAD:a.mmd'])
      expect(said(run(['diff', `--since=${revision}`, 'a.mmd']))).toMatch(/^2 .*Git knows no revision/);
    expect(list()).not.toContain('x');
    expect(said(run(['diff', '--since', 'HEAD', 'b.mmd']))).toMatch(
      /^2 .*no such file or folder, now or at HEAD/,
    );
    expect(said(run(['diff', '--since', 'HEAD', 'a.mmd'], { variables: { PATH: '' } }))).toMatch(
      /^2 .*needs git/,
    );
    expect(said(pair().run(['diff', '--since', 'HEAD', 'new.md']))).toMatch(/^2 .*in a git repository/);
    expect(said(run(['diff', 'a.mmd']))).toMatch(/^2 .*merfolk diff OLD NEW/);
  });
});

describe('-o', () => {
  it('draws the picture that the manual shows', () => {
    const { run, read } = project();
    const [before, after] = ['before', 'after'].map((name) => join(ROOT, `examples/change/${name}.mmd`));
    run(['diff', before, after, '-o', 'change.svg', '--theme', 'light']);
    const textsOf = (svg: string) => Array.from(svg.matchAll(/>([^<\n]+)</g), ([, text]) => text).sort();
    expect(textsOf(read('change.svg'))).toEqual(
      expect.arrayContaining(['+ Events', '− Fax gateway', '(was API)']),
    );
    expect(textsOf(readFileSync(join(ROOT, 'docs/images/change.svg'), 'utf8'))).toEqual(
      textsOf(read('change.svg')),
    );
  });

  it('writes a page and a GLB, and refuses what is no picture', () => {
    const { run, read } = pair();
    const draw = (...flags: string[]) => run(['diff', 'old.merfolk', 'new.md', ...flags]).status;
    expect([
      draw('-o', 'a.html'),
      draw('-o', 'a.glb'),
      draw('-o', 'a.stl'),
      draw('--theme', 'light'),
    ]).toEqual([0, 0, 2, 2]);
    for (const file of ['a.html', 'a.glb']) expect(read(file)).toContain('− Fax');
  });
});

it('names the files and imports that changed between two scans by dependency-cruiser', () => {
  // More files than base 36 has digits.
  const chain = Array.from({ length: 40 }, (_, n) => [
    `src/m${n}.js`,
    n > 0 ? `import './m${n - 1}.js';` : '',
  ]);
  const { run, write, path } = project(Object.fromEntries(chain));
  const command = join(ROOT, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const scan = (file: string) =>
    write(file, run(['src', '--no-config', '-T', 'mermaid'], { command }).stdout);
  scan('before.mmd');
  write('src/a/first.js', "import '../m1.js';");
  write('src/m0.js', "import './a/first.js';");
  rmSync(path('src/m39.js'));
  scan('after.mmd');
  expect(run(['diff', 'before.mmd', 'after.mmd']).stdout.split('\n').slice(1, -2).sort()).toEqual([
    '  + connection src/a/first.js → src/m1.js',
    '  + connection src/m0.js → src/a/first.js',
    '  + node src/a',
    '  + node src/a/first.js',
    '  - connection src/m39.js → src/m38.js',
    '  - node src/m39.js',
    '  new cycle: src/a/first.js → src/m1.js → src/m0.js → src/a/first.js',
  ]);
});
