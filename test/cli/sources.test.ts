import { expect, test } from 'vitest';
import { listInputs } from '../../src/cli/input/inputs';
import { fenced, project } from '../support/cli';

const OWN = 'A[Service: Own]';
const DOT = 'digraph Deps {\n  a -> b\n}\n';
const COMPOSE = 'services:\n  web:\n    image: nginx\n    depends_on: [db]\n  db:\n    image: postgres:17\n';
const MANIFEST = 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: job\n';
const UNRELATED = {
  'docs/.github/workflows/ci.yml': 'on: push\njobs:\n  a:\n    services:\n      db:\n        image: redis\n',
  'docs/.gitlab-ci.yml': 'include:\n  - a.yml\nservices:\n  - postgres\ntest:\n  image: node\n',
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
    'docs/stack.yml': COMPOSE,
  });
  const stems = (sources: 'all' | ['dot']) =>
    listInputs([path('docs')], { sources, isQuiet: true }).map(({ stem }) => stem);
  expect(stems(['dot'])).toEqual(['a', 'a-2.gv', 'a.dot', 'b', 'index.dot']);
  expect(stems('all')).toEqual(['a', 'a-2.gv', 'a.dot', 'b', 'compose', 'index.dot', 'stack']);
});

test('a wrong name is refused with the right ones', () => {
  const { status, stderr } = project().run(['check', '.', '--sources', 'dot,helm']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('dot, compose, kubernetes')]);
});
