import { describe, expect, it } from 'vitest';
import { diffGraphs, Graph } from '../../src/index';
import { pairDiagrams } from '../../src/model/diff/pair-diagrams';
import { compile } from '../support/compile';

const diff = (before: string, after: string) => diffGraphs(compile(before), compile(after));
const brief = (before: string, after: string) =>
  diff(before, after).map(({ change, text, fields = [] }) =>
    [change, text, ...fields.map(({ field }) => field)].join(' | '),
  );
const chart = (text: string) => `flowchart LR\n${text}`;
const cyclesOf = (before: string, after: string) =>
  diff(chart(before), chart(after)).flatMap((change) => ('cycle' in change ? [change.cycle!.join('')] : []));

it('reports a change of style, where the words are the same', () => {
  const [before, after] = ['A[go on] -->|<i>x</i>| B[<b>b</b>]', 'A[go <b>on</b>] -->|x| B[<b>c</b>]'];
  expect(diff(chart(before), chart(after)).flatMap(({ fields }) => fields)).toEqual([
    { field: 'styles', before: [], after: ['bold: on'] },
    { field: 'name', before: 'b', after: 'c' },
    { field: 'styles', before: ['italic: x'], after: [] },
  ]);
});

it('gives each change as plain data', () => {
  const before = 'title: Shop\nZ[Boundary: Zone]\nA[Function: load] {owner: "web"}\nB[b]\nA --> B : "reads"';
  const after = 'title: Shop\nZ[Boundary: Zone]\nA[Hook: load] in Z {tier: 2}\nC[c]\nC <-- A';
  const diagram = 'Shop';
  expect(diff(before, after)).toStrictEqual([
    { change: 'added', kind: 'node', id: 'C', diagram, text: 'C (c)', name: 'c', path: ['c'] },
    { change: 'removed', kind: 'node', id: 'B', diagram, text: 'B (b)', name: 'b', path: ['b'] },
    {
      ...{ change: 'changed', kind: 'node', id: 'A', diagram, text: 'A (load)', name: 'load' },
      path: ['Zone', 'load'],
      fields: [
        { field: 'type', before: 'function', after: 'hook' },
        { field: 'properties.tier', after: 2 },
        { field: 'properties.owner', before: 'web' },
        { field: 'container', after: 'Z' },
      ],
    },
    { change: 'added', kind: 'connection', id: 'conn_0', diagram, text: 'A → C', from: 'A', to: 'C' },
    {
      ...{ change: 'removed', kind: 'connection', id: 'conn_0', diagram, text: 'A → B: reads' },
      ...{ from: 'A', to: 'B', label: 'reads' },
    },
  ]);
});

it.each([
  ['an arrow written from its other end', 'A@top --> B', 'B <-- A@top'],
  ['a two-way arrow turned round', 'A@top <--> B', 'B <--> A@top'],
  ['twins that swap places', 'A --> B\nA -.-> B', 'A -.-> B\nA --> B'],
  ['a tagged path that branches', 'A --> B #t\nA --> C #t', 'A --> C #t\nA --> B #t'],
  ['a tagged ring', 'A --> B #t\nB --> A #t', 'B --> A #t\nA --> B #t'],
  ['the order of properties', 'A[a] {x: 1, y: 2}', 'A[a] {y: 2, x: 1}'],
  ['a style in place of a property', 'A[a] {color: "red"}', 'A[a]\nstyle A {color: "red"}'],
  [
    'subgraphs without ids that swap places',
    chart('subgraph Front end\nA\nend\nsubgraph Back end\nB\nend'),
    chart('subgraph Back end\nB\nend\nsubgraph Front end\nA\nend'),
  ],
])('%s is no change', (_, before, after) => expect(brief(before, after)).toEqual([]));

it('sees no change in a layout, or in a trip through JSON', () => {
  const text = 'P{p} --> f[f]\nflowpath go : P --> S[[s]] : "why"';
  const placed = compile(text, { layout: { algorithm: 'circular' } });
  expect(diffGraphs(compile(text), Graph.fromJSON(placed.toJSON()))).toEqual([]);
  expect(diffGraphs(placed, placed)).toEqual([]);
});

it.each([
  ['A --> B', 'B --> A', ['added | B → A', 'removed | A → B']],
  ['A --> B : "x"', 'A --> B : "y"', ['added | A → B: y', 'removed | A → B: x']],
  ['A --> B', 'A --> B; A --> B', ['added | A → B']],
  ['A --> B', 'A -.-> B@top', ['changed | A → B | type | toFace']],
  ['B --> A', 'A <--> B', ['changed | A ↔ B | heads']],
  ['A[x]; B[y]; A --> C', 'A[y]; B[z]; A --> C', ['changed | A (y) | name', 'changed | B (z) | name']],
  ['A[x]; K[k]', 'B[x]; K[k]', ['added | B (x)', 'removed | A (x)']],
  ['__proto__[a] {__proto__: 1}', '__proto__[a]', ['changed | __proto__ (a) | properties.__proto__']],
  ['flowpath p : A --> B --> A', 'flowpath p : B --> A --> B', ['changed | p | hops']],
  ['A --> B : "x" #t', 'A --> B : "y" #t', ['added | A → B: y', 'removed | A → B: x']],
  ['A --> B : "x" #t\nA --> B : "y"', 'A --> B : "x"\nA --> B : "y" #t', ['changed | t | hops']],
  [chart('subgraph Old name\nA\nend'), chart('subgraph New name\nA\nend'), ['changed | New name | name']],
])('%j to %j', (before, after, expected) => expect(brief(before, after)).toEqual(expected));

it('sees a colour that was set in code', () => {
  const graph = compile('A[a]');
  graph.getNode('A')!.visual.color = 'red';
  expect(diffGraphs(compile('A[a]'), graph)[0].fields).toMatchObject([{ field: 'color', after: 'red' }]);
});

it('tells a caller without types what it takes', () => {
  expect(() => diffGraphs(compile('A').toJSON() as never, compile('A'))).toThrow('takes two graphs');
});

describe('ids that say nothing', () => {
  const scan = (id: (count: number) => string, files: string[], imports: string[]) => {
    const nodes = files.map((file, at) => `${id(at + 1)}["${file}"]`);
    const links = imports.map((pair) => [...pair].map((file) => id(files.indexOf(file) + 1)).join('-->'));
    return chart([`subgraph ${id(0)}["src"]`, ...nodes, 'end', ...links].join('\n'));
  };
  const counted = (count: number) => count.toString(36).toUpperCase();

  it.each([
    ['counted from 0', counted, counted],
    ['with a prefix', (n: number) => `n${n}`, (n: number) => `n${n}`],
    ['drawn anew', (n: number) => `x${n}`, (n: number) => `y${n}`],
  ])('%s', (_, oldId, newId) => {
    expect(brief(scan(oldId, [...'bcd'], ['bc', 'cd']), scan(newId, [...'abcd'], ['ab', 'cd']))).toEqual([
      'added | src/a',
      'added | src/a → src/b',
      'removed | src/b → src/c',
    ]);
  });

  it('takes no file for renamed because it got the number of another', () => {
    expect(brief(scan(counted, [...'ab'], []), scan(counted, [...'ac'], []))).toEqual([
      'added | src/c',
      'removed | src/b',
    ]);
  });

  it('tells namesakes apart by their neighbours', () => {
    expect(brief(chart('0[x] --> 1[a]\n2[x] --> 3[b]'), chart('0[x] --> 1[b]\n2[x] --> 3[a]'))).toEqual([]);
  });
});

describe('new cycles', () => {
  it.each([
    ['A --> B --> C', 'A --> B --> C --> A', ['CAB']],
    ['A --> B --> A', 'A --> B --> A --> C', []],
    ['A --> B --> A', 'A -->|now| B --> A', []],
    ['A', 'A --> A', ['A']],
    ['A --> B', 'A <--> B', ['BA']],
    ['A', 'A --> B --> C --> A\nD --> E --> D', ['ABC', 'DE']],
    ['A --> B --> C --> D --> A', 'A --> B --> C --> D --> A\nC --> B', ['CB']],
  ])('%j to %j has %j', (before, after, cycles) => expect(cyclesOf(before, after)).toEqual(cycles));

  it('are found in a ring of 25,000 nodes', () => {
    const chain = Array.from({ length: 25_000 }, (_, i) => `n${i}`).join('-->');
    const [change] = diff(chart(chain), chart(`${chain}-->n0`));
    expect('cycle' in change && change.cycle?.length).toBe(25_000);
  });
});

describe('diagrams are paired', () => {
  const pairs = (...sides: string[][]) => {
    const [before, after] = sides.map((side) =>
      side.map((entry) => {
        const [file, title, names] = entry.split(':');
        return { file, title: title || undefined, graph: compile(chart([...names].join('\n'))) };
      }),
    );
    const pairing = pairDiagrams(before, after);
    return after.map((diagram) => before.indexOf(pairing.partnerOf(diagram, 'after')!));
  };

  it.each([
    ['by title first', ['f:One:abc', 'f:Two:xyz'], ['f:Two:abc', 'f:One:xyz'], [1, 0]],
    ['by content under one title', ['f:T:abc', 'f:T:xyz'], ['f:T:new', 'f:T:xyq', 'f:T:abq'], [-1, 1, 0]],
    ['by content when the title changed', ['f:One:abc', 'f::xyz'], ['f::xyzq', 'f:Uno:abq'], [1, 0]],
    ['not when they share nothing', ['f:One:abc', 'f:Two:xyz'], ['f:One:abc', 'f:Three:klm'], [0, -1]],
    ['always when each is alone in its file', ['f:One:abc'], ['f:Two:xyz'], [0]],
    ['across files when one moved', ['f:One:abc', 'f::xyz'], ['g:One:abcd', 'h::xyz'], [0, 1]],
  ])('%s', (_, before, after, expected) => expect(pairs(before, after)).toEqual(expected));
});

describe('the other kinds of diagram', () => {
  const sequence = (...lines: string[]) => ['sequenceDiagram', 'autonumber', ...lines].join('\n');
  const [ask, answer, note] = ['A->>B: ask', 'B-->>A: answer', 'Note over A: stays'];

  it.each([
    [sequence(ask, note), sequence('Note over B: new', ask, note), ['added | new']],
    [sequence(ask), sequence('A->>B: hi', ask), ['added | A → B: hi', 'changed | messages | hops']],
    [sequence(ask, note, answer), sequence(ask, answer, note), ['changed | messages | fragments']],
    [sequence(ask, answer), sequence(answer, ask), ['changed | messages | hops']],
    [
      sequence('loop', ask, 'end', answer),
      sequence('loop', ask, answer, 'end'),
      ['changed | messages | fragments'],
    ],
    ['classDiagram\nA : +x', 'classDiagram\nA : +y', ['changed | A | rows']],
    ['classDiagram\nA "1" <|-- B', 'classDiagram\nB --|> "1" A', []],
    ['erDiagram\nA ||--o{ B : has', 'erDiagram\nB }o--|| A : has', []],
    ['erDiagram\nA ||--o{ B : has', 'erDiagram\nA ||--|{ B : has', ['changed | A — B: has | toHead']],
    [
      chart('A\nstyle A stroke:red'),
      chart('A\nstyle A stroke:blue'),
      [expect.stringMatching(/^changed.*paint/)],
    ],
  ])('%j to %j', (before, after, expected) => expect(brief(before, after)).toEqual(expected));

  it('sees no cycle in a reply, and no change in being drawn with solids', () => {
    expect(diff(sequence(ask), sequence(ask, answer))[0]).not.toHaveProperty('closesCycle');
    const text = chart('A[(a)] --> B\nstyle B stroke:red');
    expect(diffGraphs(compile(text, { visual: { nodes: 'solids' } }), compile(text))).toEqual([]);
  });
});

it('takes a connection whose line has moved for the same one', () => {
  const at = (line: number, key: string) =>
    `a[a]\nb[b]\na --> b {foundAt: "compose.yaml:${line}", foundIn: ${key}}`;
  expect(diff(at(3, 'links'), at(9, 'links'))).toEqual([]);
  expect(diff(at(3, 'links'), at(9, 'HOST'))).toMatchObject([{ fields: [{ field: 'properties.foundIn' }] }]);
});
