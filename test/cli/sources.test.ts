import { rmSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { listInputs } from '../../src/cli/input/inputs';
import { MarkdownProcessor } from '../../src/index';
import markdownItMerfolk from '../../src/markdown-it';
import { fenced, project, repository } from '../support/cli';

const OWN = 'A[Service: Own]';
const DOT = 'digraph Deps {\n  a -> b\n}\n';
const COMPOSE = 'services:\n  web:\n    image: nginx\n    depends_on: [db]\n  db:\n    image: postgres:17\n';
const MANIFEST = 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: job\n';
const UNRELATED = {
  'docs/.github/workflows/ci.yml': 'on: push\njobs:\n  a:\n    services:\n      db:\n        image: redis\n',
  'docs/.gitlab-ci.yml': 'include:\n  - a.yml\nservices:\n  - postgres\ntest:\n  image: node\n',
  'docs/.github/workflows/compose.yml': 'on: push\njobs:\n  build:\n    container:\n      image: node\n',
  'docs/.travis.yml': 'language: go\nservices:\n  - docker\n',
  'docs/services.yaml': 'services:\n  App\\Mailer:\n    arguments: [a]\n',
  'docs/kustomization.yaml': 'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\n',
  'docs/letter.dot': new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0, 0, 1, 2, 3]),
  'docs/template.dot': '<p>{{=it.name}}</p>\n',
};

test('unasked, a folder builds the same bytes, with one note that names the flag and the option', () => {
  const { run, list, read, write } = project({ 'docs/a.md': fenced(OWN), ...UNRELATED });
  expect(run(['build', 'docs', '-f', 'svg', '-o', 'before']).stderr).not.toContain('note');
  write('docs/a.dot', DOT);
  write('docs/compose.yaml', COMPOSE);
  write('docs/pod.yaml', MANIFEST);
  write('docs/a.md', fenced('digraph {', 'dot') + fenced(OWN));
  const { status, stderr } = run(['build', 'docs', '-f', 'svg', '-o', 'after', '--strict']);
  expect([status, list('after'), read('after/a.svg')]).toEqual([0, ['a.svg'], read('before/a.svg')]);
  expect(stderr.match(/note:.*/g)).toEqual([
    expect.stringMatching(/a\.dot.*compose\.yaml.*--sources dot,compose,kubernetes .*parser\.sources/),
  ]);
  expect(run(['check', 'docs', '--sources', 'none']).stderr).not.toContain('note');
});

test.each([
  ['build docs', { 'docs/compose.yaml': COMPOSE }],
  ['build docs --site', { 'docs/a.gv': DOT }],
  ['check docs', { 'docs/a.md': fenced(DOT, 'graphviz') }],
  ['check a.md', { 'a.md': fenced(DOT, 'dot') }],
  ['query docs cycles', { 'docs/pod.yml': MANIFEST }],
  ['diff docs docs', { 'docs/a.dot': DOT }],
])('%s names the flag in its error, when there is nothing else', (command, files) => {
  const { status, stderr } = project(files).run(command.split(' '));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/error: .*--sources.*parser\.sources/)]);
});

test('asked, each file is an input that takes no name from another, and an override is none', () => {
  const names = ['a.dot', 'a-2.gv', 'b.dot', 'index.dot'];
  const { path } = project({
    ...UNRELATED,
    ...Object.fromEntries(names.map((name) => [`docs/${name}`, DOT])),
    'docs/a.md': fenced(OWN),
    'docs/compose.yaml': COMPOSE,
    'docs/compose.override.yaml': COMPOSE,
    'docs/docker-compose.yml': 'web:\n  image: nginx\n',
    'docs/stack.yml': COMPOSE,
  });
  const stems = (sources: 'all' | ['dot']) =>
    listInputs([path('docs')], { sources, isQuiet: true }).map(({ stem }) => stem);
  expect(stems(['dot'])).toEqual(['a', 'a-2.gv', 'a.dot', 'b', 'index.dot']);
  expect(stems('all')).toEqual([
    'a',
    'a-2.gv',
    'a.dot',
    'b',
    'compose',
    'docker-compose',
    'index.dot',
    'stack',
  ]);
});

test('a wrong name is refused with the right ones', () => {
  const { status, stderr } = project().run(['check', '.', '--sources', 'dot,helm']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('dot, compose, kubernetes')]);
});

test('a DOT file’s graphs are diagrams in each output, and one can be imported by its name', () => {
  const { run, list, read } = project({
    'deps.gv': `${DOT}graph Peers { c -- d }`,
    'view.merfolk': 'import "deps.gv#Peers"',
  });
  expect(run(['build', 'deps.gv', 'view.merfolk', '-f', 'svg,html,json', '-o', 'out']).status).toBe(0);
  expect(list('out').slice(0, 4)).toEqual(['deps-1.svg', 'deps-2.svg', 'deps.html', 'deps.json']);
  expect(read('out/deps.html').match(/<figure/g)).toHaveLength(2);
  expect(JSON.parse(read('out/deps.json')).diagrams).toMatchObject([{ title: 'Deps' }, { title: 'Peers' }]);
  expect(run(['query', 'view.merfolk', 'select', 'around c']).stdout).toMatch(/^c.*\nd.*\n$/);
});

test('a watch takes a file that appears, and follows what a Compose file reads', async () => {
  const { start, write, read } = project({
    'docs/compose.yaml': 'services:\n  a: { image: a, environment: [URL=$URL] }\n  b: { image: b }\n',
  });
  const { said } = start(['build', 'docs', '--sources', 'all', '--watch', '-f', 'merfolk', '-o', 'out']);
  await said(/Watching/);
  write('docs/new.dot', DOT);
  await said(/Wrote out.new\.merfolk/);
  write('docs/.env', 'URL=http://b\n');
  await said(/Wrote out.compose\.merfolk/);
  expect(read('out/compose.merfolk')).toMatch(/^a --> b/m);
  write('docs/compose.yaml', COMPOSE);
  await said(/Wrote out.compose\.merfolk/);
  expect(read('out/compose.merfolk')).toContain('postgres');
});

test('diff --since takes a folder’s files only when asked, also one that is gone', () => {
  const { run, write, path } = repository({
    'docs/a.md': fenced(OWN),
    'docs/b.dot': DOT,
    'docs/compose.yaml': COMPOSE,
    ...UNRELATED,
  });
  rmSync(path('docs/b.dot'));
  write('docs/compose.yaml', `${COMPOSE}  cache:\n    image: redis\n`);
  const command = ['diff', '--since', 'HEAD', 'docs', '--exit-code'];
  expect(run(command).status).toBe(0);
  const { status, stdout } = run([...command, '--sources', 'dot,compose']);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/\+ node cache[^]*Deps/)]);
});

test('the config’s option and a plugin’s compile DOT fences', () => {
  const page = fenced(DOT, 'dot') + fenced(OWN);
  const counts = [undefined, ['compose' as const], ['dot' as const], 'all' as const].map((sources) => [
    new MarkdownProcessor({ parser: { sources } }).processMarkdown(page).length,
    new MarkdownIt()
      .use(markdownItMerfolk, { sources })
      .render(page)
      .match(/<figure/g)?.length,
  ]);
  expect(counts.map(String)).toEqual(['1,1', '1,1', '2,2', '2,2']);
  expect(() => new MarkdownIt().use(markdownItMerfolk, { sources: 'dot' })).toThrow(
    /sources must be "all", or a list/,
  );
});

test('markdown with only fences of a language that is not read says so by name', () => {
  const { run } = project({ 'docs/a.md': fenced('A -> B', 'plantuml') + fenced('a -> b', 'd2') });
  expect(run(['check', 'docs/a.md']).stderr).toMatch(/error: .*PlantUML and D2 are not read/);
  expect(run(['check', 'docs']).stderr).toMatch(/note: .*PlantUML.*\nnote: .*D2/);
});
