// What 8a49b88 read and stored: imports, views, scenarios, rules, looks, icons, and other tools' files.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { readCamera } from '../../grammar/camera';
import { exportGraph } from '../../src/export';
import { compileDocument, Graph } from '../../src/index';
import { project, repository, ROOT } from '../support/cli';
import { unplaced } from './unplaced';

const FOLDER = join(ROOT, 'test/package/fixtures/release-8a49b88');
const text = (name: string) => readFileSync(join(FOLDER, name), 'utf8');

// That release wrote these from the files beside them, by their names, and those of `program` from graphs made in code.
const stored = JSON.parse(String(gunzipSync(readFileSync(join(FOLDER, 'graphs.json.gz')))));
const graphs = Object.values<{ diagrams: { graph: Graph }[] }>(stored).flatMap(({ diagrams }) =>
  diagrams.map(({ graph }) => graph),
);
const opened = (name: string) =>
  Graph.fromJSON(JSON.parse(JSON.stringify(graphs.find((graph) => graph.name === name))));

function copied() {
  const folder = project();
  cpSync(FOLDER, folder.folder, { recursive: true });
  return folder;
}

describe('stored JSON', () => {
  it('is there in every mode, and fits the schema', () => {
    const modes = new Set(graphs.map(({ placement }) => placement?.mode));
    expect([...modes].sort().join(' ')).toBe('city clustered flat floors free isometric sequence');
    const schema = JSON.parse(readFileSync(join(ROOT, 'dist/graph.schema.json'), 'utf8'));
    const fits = new Ajv({ strict: false }).compile(schema);
    expect(graphs.filter((graph) => !fits(graph)).map(({ name }) => name)).toEqual([]);
  });

  it.each(graphs)('of $name opens whole, as it was placed', (graph) => {
    expect(opened(graph.name).toJSON()).toMatchObject(graph);
  });

  it.each([
    ['isometric', ['>Private<', '>Later<', 'Go 1.24', 'teal']],
    ['floors', ['data-node="desk"', 'data-node="db"']],
    ['closed', ['Web team', 'No owner']],
    ['steps', ['Overdue', 'A letter']],
    ['sequence', ['Shelf 4', 'checked']],
    ['city', ['shown as']],
    ['free', ['data-node="n1"']],
    ['clustered', ['shown as']],
  ])('of %s is drawn with all that belongs to it', async (name, parts) => {
    const svg = new TextDecoder().decode(await exportGraph(opened(name), 'svg'));
    expect(parts.filter((part) => !svg.includes(part))).toEqual([]);
  });
});

it('reads the stored texts and config as the same graphs', () => {
  const { run, read } = copied();
  const inputs = Object.keys(stored).filter((name) => name !== 'program');
  const { status, stderr } = run(['build', ...inputs, '--config', 'config.json', '-f', 'json', '-o', 'out']);
  expect([status, stderr.match(/\[[\w-]+\]$/gm)]).toEqual([0, ['[unconnected-step]']]);
  for (const input of inputs) {
    const json = read(`out/${input.replace(/\w+$/, 'json')}`);
    expect(unplaced(JSON.parse(json)), input).toMatchObject(unplaced(stored[input]));
    expect(json).not.toContain('made-up-password');
  }
});

it.each([
  ['web --> db', [26, 27]],
  ['db --> web', [29]],
  ['x[x] in desk; api --> x --> api', [28, 29]],
])('holds a stored model to its rules, which %s breaks', (line, rules) => {
  const lines = text('model.merfolk').split('\n');
  const isBroken = (rule: number) => {
    const kept = lines.filter((each, at) => !each.startsWith('forbid') || at + 1 === rule);
    return compileDocument([...kept, line].join('\n')).diagnostics.some(({ code }) => code === 'rule');
  };
  expect([26, 27, 28, 29].filter(isBroken)).toEqual(rules);
});

it.each([
  ['turn 20 tilt 50 zoom 1.5 at api', { turn: 20, tilt: 50, zoom: 1.5, at: 'api' }],
  ['top at 3 0 -2', { turn: 0, tilt: 90, at: [3, 0, -2] }],
  ...Object.entries({ front: 0, right: 90, back: 180, left: -90 }).map(([side, turn]): [string, object] => [
    side,
    { turn },
  ]),
])('takes the same view from camera: %s', (header, view) => {
  expect(readCamera(header)).toEqual(view);
});

it('knows the files of a site by the record that it kept', () => {
  const { run, list, write } = project({
    'docs/a.md': '# A',
    'out/mark.svg': text('mark.svg'),
    'out/merfolk-3d/written.json': text('written.json'),
  });
  write('out/own.svg', text('mark.svg'));
  expect(run(['build', 'docs', '--site', '-o', 'out']).status).toBe(0);
  expect(list('out').filter((name) => name.endsWith('.svg'))).toEqual(['own.svg']);
});

describe('a script that reads --json', () => {
  it('finds where a connection comes from', () => {
    const { stdout } = copied().run([
      'query',
      'compose.yaml',
      'connections',
      'proxy',
      '--json',
      '--sources',
      'none',
    ]);
    expect(JSON.parse(stdout)).toContainEqual(
      expect.objectContaining({
        id: expect.any(String),
        from: 'proxy',
        to: 'app',
        type: 'dataflow',
        properties: expect.objectContaining({ foundIn: 'depends_on', foundAt: 'compose.yaml:6' }),
      }),
    );
  });

  it('finds the diagram of each change since a merge base', () => {
    const { run, write } = repository({ 'a.dot': 'digraph { a }' });
    write('a.dot', 'digraph { a; b }');
    const { stdout } = run([
      'diff',
      '--since',
      'HEAD...',
      '.',
      '--sources',
      'dot,compose,kubernetes',
      '--only',
      'structure',
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject([
      { change: 'added', id: 'b', file: 'a.dot', diagramNumber: 1, diagramChange: 'changed' },
    ]);
  });
});
