import { describe, expect, it } from 'vitest';
import { compile, connectionsOf, declare, pairsOf, problemsOf } from '../support/compile';

describe('an arrow', () => {
  it.each([
    ['-->', 'dataflow', false, true, 'solid', '#4CAF50'],
    ['--->', 'dataflow', false, true, 'solid', '#4CAF50'],
    ['<--', 'dataflow', true, false, 'solid', '#4CAF50'],
    ['<-->', 'dataflow', true, true, 'solid', '#4CAF50'],
    ['-.->', 'controlflow', false, true, 'dashed', '#F44336'],
    ['<-.->', 'controlflow', true, true, 'dashed', '#F44336'],
    ['---', 'association', false, false, 'solid', '#607D8B'],
    ['--', 'association', false, false, 'solid', '#607D8B'],
    ['==', 'inheritance', false, false, 'thick', '#2196F3'],
    ['==>', 'inheritance', false, true, 'thick', '#2196F3'],
    ['*-->', 'composition', false, true, 'solid', '#FF9800'],
    ['..>', 'dependency', false, true, 'dotted', '#9C27B0'],
    ['<..>', 'dependency', true, true, 'dotted', '#9C27B0'],
  ])('%s is %s', (arrow, type, arrowStart, arrowEnd, lineStyle, color) => {
    for (const text of [`A ${arrow} B`, `A${arrow}B`, `A[a]${arrow}B[b]`]) {
      expect(connectionsOf(text)).toMatchObject([
        {
          type,
          arrowStart,
          arrowEnd,
          source: { nodeId: 'A' },
          target: { nodeId: 'B' },
          visual: { lineStyle, color },
        },
      ]);
    }
  });

  it.each(['—>', '–>', '→', '-–>'])('that an editor turned into %s is read, with a warning', (arrow) => {
    for (const space of [' ', '']) {
      const text = `${declare('A', 'B')}A${space}${arrow}${space}B`;
      expect(connectionsOf(text)).toMatchObject([{ type: 'dataflow', arrowEnd: true }]);
      expect(problemsOf(text)).toEqual([`typographic-arrow@3:${2 + space.length}`]);
    }
  });

  it('of tildes guides the layout and is no connection', () => {
    const graph = compile('A[a] ~~~ B[b]');
    expect([graph.connections.size, graph.metadata.guides]).toEqual([0, [{ source: 'A', target: 'B' }]]);
  });
});

describe('a label', () => {
  it.each([
    ['A --> B : "a # b; c"', 'a # b; c', []],
    ['A --> B :two words ', 'two words', []],
    ["A --> B : it's in C# %% note", "it's in C#", []],
    ['A --> B : see https://a.example // note', 'see https://a.example', []],
    ['A --> B : fixes #12 #t #u', 'fixes #12', ['t', 'u']],
    ['A --> B : gives {id: 5}', 'gives {id: 5}', []],
    ['A --> B : "calls "save" twice"', 'calls "save" twice', []],
    ['A -->|"a | b"| B #"big one"', 'a | b', ['big one']],
    ['A -->| a b | B', 'a b', []],
    ['A --> B : #t', undefined, ['t']],
  ])('in %s is %j', (text, label, flowPaths) => {
    expect(connectionsOf(text)).toMatchObject([{ label, flowPaths }]);
    expect(connectionsOf(text)[0].visual.label?.text).toBe(label);
  });

  it('ends at a semicolon', () => {
    expect(connectionsOf('A --> B : one; B --> A : two').map((c) => c.label)).toEqual(['one', 'two']);
  });

  it('goes on the last link of a chain, and tags go on all', () => {
    expect(connectionsOf('A --> B --> C : end #t')).toMatchObject([
      { id: 'conn_0', label: undefined, flowPaths: ['t'] },
      { id: 'conn_1', label: 'end', flowPaths: ['t'] },
    ]);
  });
});

it('joins every node on the left of an arrow to every one on the right', () => {
  expect(pairsOf('A & B --> C & D --> E')).toEqual(['A>C', 'A>D', 'B>C', 'B>D', 'C>E', 'D>E']);
});

it('keeps self-loops and repeats', () => {
  expect(pairsOf('A --> A\nA --> B\nA --> B')).toEqual(['A>A', 'A>B', 'A>B']);
});

it('gives a connection properties of its own, over those of its type', () => {
  const text =
    'relstyle dataflow {color: red, opacity: 0.5}\nA --> B : "x" #t {color: "blue", lineStyle: dotted}\nA --> B';
  expect(connectionsOf(text).map((c) => c.visual)).toMatchObject([
    { color: 'blue', opacity: 0.5, lineStyle: 'dotted' },
    { color: 'red', opacity: 0.5, lineStyle: 'solid' },
  ]);
});
