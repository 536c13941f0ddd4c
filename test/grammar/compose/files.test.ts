import { describe, expect, it } from 'vitest';
import { assignmentsIn } from '../../../grammar/compose/env-file';
import { interpolate } from '../../../grammar/compose/interpolate';
import { findings, pairs, read, reasons, services } from './support';

const expand = (text) =>
  interpolate(
    text,
    new Map(Object.entries({ SET: 's', EMPTY: '' })),
    () => '?',
    () => {},
  );

it.each([
  ['$SET ${SET} $NONE', 's s ?'],
  ['${EMPTY:-d} ${EMPTY-d} ${NONE-d} ${SET:-d}', 'd  d s'],
  ['${EMPTY:+y} ${EMPTY+y} ${NONE+y} ${SET:+y}', ' y  y'],
  ['${SET:?no} ${NONE?no}', 's ?'],
  ['${NONE:-${NONE:-$SET}:1}', 's:1'],
  ['${SET:-{"a":1}}x ${NONE:-{"a":1}}', 'sx {"a":1}'],
  ['$$SET $${SET} $ 5$ $(date) }', '$SET ${SET} $ 5$ $(date) }'],
])('interpolates %s', (text, expected) => {
  expect(expand(text)).toBe(expected);
});

it('interpolates at any depth', () => {
  expect(expand(`${'${A:-'.repeat(100_000)}x${'}'.repeat(100_000)}`)).toBe('x');
});

it('reads the lines of an env file', () => {
  const text = `# A=1\nexport B="x\\"$SET\\$" # c\r\nC='one\nD=$SET'\nE: a#b # c\r\nF\n\nG=`;
  expect([...assignmentsIn(text, false)].map(({ name, value, line }) => [name, expand(value), line])).toEqual(
    [
      ['B', 'x"s$', 2],
      ['C', 'one\nD=$SET', 3],
      ['E', 'a#b', 5],
      ['G', '', 8],
    ],
  );
  expect(expand([...assignmentsIn('A="$SET" # c', true)][0].value)).toBe('"$SET" # c');
});

describe('variables', () => {
  it('pick a service, a volume or a network by .env, and else by their default', () => {
    const a = 'a: {environment: ["A=http://${HOST:-b}:$PORT", URL], volumes: ["${V:-v}:/x"]}';
    const text = `${services(a, 'b:', 'c:', 'd:')}volumes: {v: , w: }`;
    expect(pairs(read(text))).toEqual(['a>b', 'a>v']);
    expect(pairs(read(text, { '.env': 'HOST=c\nD=d\nURL=http://$D\nV=w' }))).toEqual(['a>c', 'a>d', 'a>w']);
  });

  it('come from the last env_file that has them, unless environment does', () => {
    const text = services('a: {env_file: [one.env, {path: env/two}], environment: [C=]}', 'b:', 'c:', 'd:');
    const graph = read(text, { 'one.env': 'B=http://d\nC=http://c', 'env/two': '\nB=http://b' });
    expect(reasons(graph)).toEqual(['a>b B env/two:2']);
  });

  it('of a shared env_file give a database no connections', () => {
    const text = services('a: {env_file: .env}', 'db: {image: mysql, env_file: .env}', 'mq:');
    expect(pairs(read(text, { '.env': 'DB_HOST=db\nMQ_HOST=mq' }))).toEqual(['a>db', 'a>mq']);
  });

  it('may be in a file that is missing', () => {
    const text = services('a: &a {env_file: [a.env, {path: b.env, required: false}]}', 'b: *a');
    expect(findings(read(text))).toEqual([
      'note compose.yaml:2 "a.env" cannot be read: there is no such file',
    ]);
  });

  it('cannot double without end', () => {
    const lines = Array.from({ length: 60 }, (_, at) => `A${at + 1}=$A${at}$A${at}`);
    expect(() => read(services('a:'), { '.env': `A0=x\n${lines.join('\n')}` })).toThrow(
      /characters of source/,
    );
  });
});

describe('extends', () => {
  const base =
    'base: {depends_on: [x], environment: [A=http://y], command: [a, "z:80"], volumes: ["v:/d:ro"]}';

  it.each([
    ['', 'x y z v'],
    ['depends_on: {w: {}}', 'x w y z v'],
    ['depends_on: !override [w]', 'w y z v'],
    ['depends_on: !reset []', 'y z v'],
    ['environment: {A: "http://w"}', 'x w z v'],
    ['environment: [A]', 'x z v'],
    ['command: b', 'x y v'],
    ['volumes: [{source: u, target: /d}]', 'x y z u'],
  ])('merges with %j', (own, targets) => {
    const graph = read(services(base, `a: {extends: base, ${own}}`, 'w:', 'x:', 'y:', 'z:'));
    expect(pairs(graph).filter((pair) => pair.startsWith('a>'))).toEqual(
      targets.split(' ').map((id) => `a>${id}`),
    );
  });

  it('follows a chain through another file, whose paths are its own', () => {
    const graph = read(services('a: {extends: {file: lib/common.yml, service: one}}', 'b:'), {
      'lib/common.yml': services('one: {extends: two}', 'two: {image: redis, env_file: two.env}'),
      'lib/two.env': 'B_HOST=b',
    });
    expect([...graph.nodes.keys(), graph.getNode('a').object]).toEqual(['a', 'b', 'cache']);
    expect(reasons(graph)).toEqual(['a>b B_HOST lib/two.env:1']);
  });

  it('keeps to the limit of nesting', () => {
    const chain = Array.from({ length: 5000 }, (_, at) => `s${at}: {extends: s${at + 1}}`);
    expect(() => read(services(...chain))).toThrow(/levels of nesting/);
  });
});

describe('include', () => {
  it('adds a project with its own .env, under that of the includer', () => {
    const graph = read(`include: [sub/compose.yaml]\n${services('a: {depends_on: [s]}', 'b:', 'c:')}`, {
      '.env': 'ONE=a',
      'sub/.env': 'ONE=c\nTWO=b',
      'sub/compose.yaml': services('s: {environment: [A_HOST=$ONE, B_HOST=$TWO]}'),
    });
    expect(reasons(graph)).toEqual([
      's>a A_HOST sub/compose.yaml:2',
      's>b B_HOST sub/compose.yaml:2',
      'a>s depends_on compose.yaml:3',
    ]);
  });

  it('merges a list of files, in the folder and with the variables that it names', () => {
    const graph = read(
      'include:\n  - {path: [x/a.yml, x/b.yml], project_directory: home, env_file: my.env}',
      {
        'my.env': 'H=b',
        'home/a.env': 'X=http://c',
        'x/a.yml': services('a: {env_file: a.env, links: [d]}', 'b:', 'c:', 'd:'),
        'x/b.yml': services('a: {environment: [HOST=$H], links: !reset []}', 'd: !reset null'),
      },
    );
    expect([[...graph.nodes.keys()], pairs(graph), findings(graph)]).toEqual([
      ['a', 'b', 'c'],
      ['a>b', 'a>c'],
      [],
    ]);
  });

  it('reads a file once, by however many ways it is reached', () => {
    const graph = read('include: [a.yml, b.yml]', { 'a.yml': 'include: [b.yml]', 'b.yml': services('b:') });
    expect([[...graph.nodes.keys()], findings(graph)]).toEqual([['b'], []]);
  });
});

it.each([
  ['include: [none.yml]', 'compose.yaml:1 "none.yml" cannot be read: there is no such file'],
  ['include: [/a.yml]', 'compose.yaml:1 This file cannot be read: only a relative path'],
  ['include: ["${DIR}/a.yml"]', 'compose.yaml:1 "${DIR}/a.yml" cannot be read: a path takes no value'],
  ['include: [back.yml]', 'back.yml:1 This file includes itself'],
  ['include: [bad.yml]', 'bad.yml:2 This is not valid YAML'],
  ['include: [{}]', 'compose.yaml:1 This include names no file'],
  [services('a: {extends: b}'), 'compose.yaml:2 There is no service "b" to extend'],
  [services('a: {extends: b}', 'b: {extends: a}'), 'compose.yaml:2 This service extends itself'],
])('places the error of %j', (text, error) => {
  const files = { 'back.yml': 'include: [compose.yaml]', 'bad.yml': 'services:\n  a: b: c' };
  expect(findings(read(text, files))).toEqual([expect.stringContaining(`error ${error}`)]);
});
