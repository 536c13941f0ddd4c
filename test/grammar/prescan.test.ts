import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { prescan } from '../../grammar/prescan';
import { findFences, isDiagram } from '../../src/document/markdown/fences';
import { DEFAULT_CONFIG } from '../../src/index';
import { generateDiagram } from '../bench/generate-diagram';
import { ROOT } from '../support/cli';
import { compile } from '../support/compile';

const prescanOf = (text: string, limits: object) => () =>
  prescan(text, { ...DEFAULT_CONFIG.limits, ...limits }, 0);

it.each([
  'A[Function: a] --> B{b} : "x"\nB -.-> C',
  'A-->B-->C',
  'src/a.ts --> ./b-c.ts\n@scope/d --> "node:fs"',
  '"a b" --> "c d" --> e',
  'A & B --> C',
  'graph\nA --> |yes| B & C',
  'graph\nA["a"] -->|yes| B; B === C',
  'sequenceDiagram\nA->>B: x\nB-->>C: y',
  'classDiagram\nA <|-- B\nB ..|> C\nC',
  'erDiagram\nA ||--o{ B : x\nC }o..|| B : y',
])('counts the connections of %j', (text) => {
  expect(prescanOf(text, { connections: 2 })).not.toThrow();
  expect(prescanOf(text, { connections: 1 })).toThrow('limit of 1 connections');
});

it('names the place, and the limit', () => {
  expect(prescanOf('A --> B\nB --> Third', { nodes: 2 })).toThrow(/^Line 2, column 7: .* 2 nodes/);
  expect(prescanOf('graph\nA["two words"]', { nameLength: 7 })).toThrow(/^Line 2, column 4: .* in a name/);
});

it.each([
  'A --> B : "two words"',
  'A -->|two words| B',
  'graph\nA -->|"two words"| B',
  'sequenceDiagram\nA->>B: two words',
])('measures the label of %j', (text) => {
  expect(prescanOf(text, { nameLength: 8 })).not.toThrow();
  expect(prescanOf(text, { nameLength: 7 })).toThrow('in a name');
});

it('counts no more than the compiler finds, whichever ids an arrow joins', () => {
  const ends = ['a', 'x', 'a.b', 'a-x', 'a/b', '@a/b', '"a"', '"a b"', '"1" a', 'a[b]', 'a & b', 'a & a[b]'];
  const arrows = {
    '': ['-->', '-.->', '..>', '---', '-->|a & b|'],
    graph: ['-->', '--x', '---o', '-.->', '-.a.->', '-- a.b -->', '--> |a|'],
    sequenceDiagram: ['->>', '-->>+', '-x', '--)'],
    classDiagram: ['-->', '..', '<|--', '--o', '..|>'],
    erDiagram: ['||--o{', '}o..||'],
    stateDiagram: ['-->'],
  };
  const texts = Object.entries(arrows).flatMap(([header, own]) =>
    own.flatMap((arrow) =>
      ends.flatMap((from) =>
        ends.flatMap((to) =>
          ['', ' '].map(
            (gap) => `${header}\n${[from, arrow, to].join(gap)}${header === 'graph' ? '' : ' : c'}`,
          ),
        ),
      ),
    ),
  );
  const sound = texts
    .map((text) => ({ text, graph: compile(text) }))
    .filter(({ graph }) => graph.diagnostics.every(({ severity }) => severity !== 'error'));
  expect(sound.length).toBeGreaterThan(2000);
  for (const { text, graph } of sound)
    expect(
      prescanOf(text, { nodes: graph.nodes.size, connections: graph.connections.size }),
      text,
    ).not.toThrow();
});

it('counts no more than the compiler finds, in all the diagrams of the manual and the examples', () => {
  const pages = ['docs', 'examples'].flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => name.endsWith('.md'))
      .map((name) => readFileSync(join(ROOT, folder, name), 'utf8')),
  );
  const fences = pages.flatMap((page) => findFences(page));
  const texts = [
    ...fences
      .filter(({ language, content }) => isDiagram(language, content, 'all'))
      .map(({ content }) => content),
    generateDiagram(200),
    'classDiagram\nclass A {\nrun()\n}',
    'graph\nA -- text --> B\nA == more ==> B\nA--xB\nA -. and .-> B["a --> b"]\n%% A --> B',
    'A[a] --> B[b]\nflowpath p : A --> B\nA[Function: x] {note: "A --> C; C --> D"}',
    'graph\nA["a <span class=long-name>b</span>           c"]',
  ];
  for (const text of texts) {
    const graph = compile(text);
    const { nodes, connections, flowPaths } = graph.viewOf ?? graph;
    const steps = /flowpath .*\{$/m.test(text)
      ? [...flowPaths.values()].flatMap((path) => path.steps ?? [])
      : [];
    const nameLength = Math.max(
      ...[...nodes.values()].map(({ name }) => name.length),
      ...[...connections.values(), ...steps].map(({ label = '' }) => label.length),
    );
    expect(
      prescanOf(text, { nodes: nodes.size, connections: connections.size + steps.length, nameLength }),
      text,
    ).not.toThrow();
  }
});

it('comes before the parser in a long text', () => {
  // The parser would stop at the name, whose markup the prescan does not read.
  const text = `A[<${'x'.repeat(11)}>]\n${'A --> B\n'.repeat(2 ** 17)}`;
  expect(() => compile(text, { limits: { nameLength: 10, connections: 99 } })).toThrow('99 connections');
});

it.each([
  ['graph\nsubgraph a\nsubgraph b\nsubgraph c\nend\nend\nend\nsubgraph d\nend', 4],
  ['a{Boundary: A}\nb[[b]] in a\nc[c] in b\nd[d] in a', 3],
])('finds the nesting of %j as the compiler does', (text, line) => {
  for (const check of [prescanOf, (given: string, limits: object) => () => compile(given, { limits })]) {
    expect(check(text, { nestingDepth: 2 })).not.toThrow();
    expect(check(text, { nestingDepth: 1 })).toThrow(new RegExp(`^Line ${line}, .* levels of nesting`));
  }
});

it.each([
  'a[a]\nb[b] in a\nc[c] in b\na --> b[again]',
  'a[a]\nb[b] in a\n%% c[c] in b',
  'b[b] in gone\nc[c] in b',
])('finds no nesting in %j that the compiler does not', (text) =>
  expect(prescanOf(text, { nestingDepth: 1 })).not.toThrow(),
);
