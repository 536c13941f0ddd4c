import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DiagramError } from '../../../grammar/limits';
import { project } from '../../support/cli';
import { fuzzing, mutationsOf } from '../../support/mutate';
import { pairs, read } from './support';

const COMPOSE = `name: \${SECRET}
include: [lib/more.yaml]
x-shared: &shared
  env_file: [app.env, PASSWORD=canary1]
  networks: ['\${SECRET}']
services:
  app:
    <<: *shared
    image: \${SECRET}/app:\${SECRET}
    container_name: \${SECRET}
    profiles: ['\${SECRET}']
    deploy: {replicas: '\${NUMBER}'}
    ports: ['\${NUMBER}:80']
    volumes: ['\${SECRET}:/data']
    links: ['\${SECRET}']
    command: run --token canary2 --to http://canary3@db:47119
    entrypoint: [sh, canary4]
    healthcheck: {test: [CMD, canary5]}
    build: {args: {TOKEN: canary6}}
    environment:
      - URL=postgres://me:canary7@cache:47119/canary8
      - OTHER=\${NONE:-canary9}
      - AWAY=https://canary10.example.com
      - http://canary11@db/?a=http://more
  db: {image: postgres, environment: {PASSWORD: canary12}}
  cache: {extends: db}
`;
const FILES = {
  '.env': 'SECRET=canary13\nNUMBER=47119',
  'app.env': 'KEY="canary14\ncanary15=http://db"\nMQ=amqp://canary16@mq',
  'lib/more.yaml': 'services:\n  mq: {environment: [A=canary17]}\n  more:',
};
const CANARY = /canary|47119/i;

it('lets no secret into any output or message', () => {
  const { run, list, read: readFile } = project({ 'compose.yaml': COMPOSE, ...FILES });
  const options = { variables: { NONE: 'http://canary18', SECRET: 'canary19' } };
  const said = [
    run(['build', 'compose.yaml', '-f', 'json,svg,html,merfolk,gltf', '-o', 'out'], options),
    run(['check', 'compose.yaml'], options),
  ].map(({ stdout, stderr }) => stdout + stderr);
  expect(said[1]).toContain('links names a service, which is not declared');
  expect(readFile('out/compose.merfolk')).toMatch(/app --> mq .*foundAt: "app.env:3", foundIn: "MQ"/);
  for (const text of [...said, ...list('out').map((name) => readFile(`out/${name}`))])
    expect(/canary|\b47119\b/.exec(text)?.[0]).toBeUndefined();
});

it('repeats no line of a bad file, whatever the file is called', () => {
  const { run } = project({ 'compose.yaml': 'include: [more.inc]', 'more.inc': 'services:\n  a: b: canary' });
  const { stdout, stderr, status } = run(['check', 'compose.yaml']);
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('more.inc:2')]);
  expect(stdout + stderr).not.toMatch(CANARY);
});

const FRAGMENTS = [
  ...'[]{}:,-&*!|>#"\'$\n\t ',
  ...['\n---\n', '<<: ', '*shared', '!reset ', '!override ', '${', ':-', 'extends: ', '\n    ', '{{', '? '],
];

it('reads any damaged file, with sound connections and nothing from .env', () => {
  expect(pairs(read(COMPOSE, FILES))).toEqual(['outside>app', 'app>cache', 'app>more', 'app>db', 'app>mq']);
  fc.assert(
    fc.property(mutationsOf([COMPOSE], FRAGMENTS), mutationsOf([FILES['.env']], FRAGMENTS), (text, env) => {
      let graph;
      try {
        graph = read(text, { ...FILES, '.env': env });
      } catch (error) {
        if (error instanceof DiagramError) return;
        throw error;
      }
      expect(
        graph.diagnostics.filter(({ message }) => /unknown (?:source|target)|Duplicate/.test(message)),
      ).toEqual([]);
      expect(JSON.stringify([graph.toJSON(), graph.diagnostics, graph.notes])).not.toMatch(/canary1[3-6]/);
    }),
    fuzzing(400),
  );
});
