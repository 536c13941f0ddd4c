import { describe, expect, test } from 'vitest';
import { isQuotable, languageOf } from '../../src/document/language-of';
import { AST3DGenerator, compileDocument } from '../../src/index';
import { fenced } from '../support/cli';

const COMPOSE = 'services:\n  web:\n    image: nginx\n';
const MANIFEST = 'apiVersion: v1\nkind: Pod\nmetadata:\n  name: job\n';
const NAMES = [undefined, 'a.txt', 'a.merfolk', 'a.mmd', 'a.dot', 'a.yaml', 'compose.yml', 'a.d2', 'a.dsl'];

test.each([
  'graph{Component: Graph}',
  'graph {Component: Graph}',
  'graph{{Store: Graph}}',
  'graph<Hook: Graph> {color: red}',
  'graph {The graph}\nA --> graph',
  'graph{a;b}\n// A remark\ngraph --> A',
  'digraph {x} --> B',
  'graph TD\n  A{Is it?} --> B',
  'services: [a, b]\nA --> B',
  'include:\nA[Service: api]',
  'apiVersion: v2\nkind: context\nA --> B',
  '---\nservices:\n---\nflowchart LR\n  A --> B',
  'title: Shop\n  A --> B',
  'direction: right\nA --> B',
  'workspace{Component: Work}',
])('%j builds as it did, whatever its name', (text) => {
  const ids = (path?: string) => {
    const { diagrams, diagnostics } = compileDocument(text, { path });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    return [...diagrams[0].model.nodes.keys()];
  };
  expect(ids('a.merfolk')).not.toEqual([]);
  // Indented statements alone cannot be told from YAML, so there the name decides.
  for (const name of NAMES.filter((each) => !text.startsWith('title') || !each?.includes('.y')))
    expect([name, languageOf(text, name), ids(name)]).toEqual([
      name,
      expect.stringMatching(/^mer/),
      ids('a.merfolk'),
    ]);
});

test.each(NAMES)('a fence in %s is still found', (name) => {
  expect(languageOf(`---\nservices:\n---\n${fenced('A --> B')}`, name)).toBe('markdown');
});

test.each([
  ['dot', 'digraph{a->b}'],
  ['dot', 'graph {a -- b};\n/* Next */ digraph G {c}'],
  ['dot', 'graph {{a b} -- c}'],
  ['dot', '\ufeff# 1 "a"\r\n/* x */ strict graph G\r\n{\r\n}'],
  ['compose', `\ufeff# Shop\r\n\r\n${COMPOSE.replaceAll('\n', '\r\n')}`],
  ['compose', `${COMPOSE}    command: |\n      \`\`\`merfolk\n      A --> B\n      \`\`\`\n`],
  ['compose', `${COMPOSE}oops(\n`],
  ['kubernetes', `---\n# Source: a.yaml\n${MANIFEST}`],
  ['kubernetes', `{{- if .Values.on }}\n${MANIFEST}`],
  ['kubernetes', 'database:\n  users:\n    - password: "x\n'],
  ['compose', `$ docker compose config\n${COMPOSE}`],
  ['compose', `#jinja2: trim\n{% if on %}\n${COMPOSE}`],
  ['markdown', `Run this:\n\`\`\`yaml\n${COMPOSE}\`\`\`\n`],
  ['markdown', '---\ntitle: Notes\n---\n# Notes\n\nProse.'],
  ['merfolk', 'title: Shop\nA[Service: api'],
  ['merfolk', '--- # a: b'],
])('without a name, it finds %s in %j', (language, text) => {
  expect([languageOf(text), isQuotable(text, undefined, languageOf(text))]).toEqual([
    language,
    !['compose', 'kubernetes'].includes(language),
  ]);
});

// Each would take minutes if a pattern went back over it for each of its characters.
test.each(['graph {', 'graph{', 'graph <', 'services:', 'a: ', 'workspace ', 'a', '/*', '1', ''])(
  'a long text after %j is told',
  (start) => {
    for (const filler of [' ', '\n', ' \n', 'a', 'a ', 'a.', '#', '-', '- ', '1.', '{', '/*', ':']) {
      const text = start + filler.repeat(100_000);
      expect(languageOf(text, undefined, 'compose')).toMatch(/^(?:compose|merfolk)$/);
      expect(languageOf(text)).toMatch(/^(?:dot|merfolk|markdown|json|compose|kubernetes)$/);
    }
  },
);

describe.each([
  ['PlantUML', 'a.puml', "' A remark\n@startuml\nAlice -> Bob: hi\nBob --> Alice: ok\n@enduml\n"],
  ['D2', 'a.d2', '# Shop\nweb -> db: reads\ndb: Orders {\n  shape: cylinder\n}\n'],
  ['D2', 'a.d2', 'direction: right\ncloud: {\n  a -> b\n}\n'],
  ['Structurizr', 'a.dsl', 'workspace "Shop" {\n  model {\n    u = person "User"\n  }\n}\n'],
])('%s', (name, path, text) => {
  const error = { message: expect.stringContaining(name), hint: expect.stringContaining('Graphviz DOT') };

  test('is one error, by its name or by its text', () => {
    for (const each of [path, undefined])
      expect(compileDocument(text, { path: each }).diagnostics).toMatchObject([error]);
    expect(new AST3DGenerator().validate(text).errors).toEqual([expect.stringContaining(name)]);
  });

  test('cannot be imported', () => {
    const { diagnostics } = compileDocument(`import "${path}"`, { path: 'a.merfolk' });
    expect(diagnostics).toMatchObject([error]);
  });
});

test('D2 that reads as Merfolk builds with a note, and Merfolk with a slip keeps its own errors', () => {
  const { diagnostics, notes } = compileDocument('a -- b', { path: 'a.d2' });
  expect([diagnostics.filter(({ code }) => code === 'syntax'), notes[0].message]).toEqual([
    [],
    'This is read as Merfolk, not as D2',
  ]);
  for (const path of [undefined, 'a.dsl'])
    expect(compileDocument('A[Service: a]\nA -> B: calls', { path }).diagnostics[0].hint).toContain('-->');
});
