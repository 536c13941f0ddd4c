import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../support/mutate';
import { randomFlowchart } from './random-flowchart';
import { compile, read } from './read';

const SCRAPS = [
  ...'[](){}<>|"`\\/&;:#%@~=.-\n\t→\u200b\ud800',
  ...[
    'end\n',
    '\nsubgraph ',
    '%%{',
    '@{',
    ':::',
    ' #t',
    '\n%% flowpath "p" : A --> ',
    '\nlinkStyle ',
    '__proto__',
  ],
];

const edit = fc.record({ at: fc.nat(), remove: fc.nat(6), insert: fc.constantFrom('', ...SCRAPS) });
const mutated = fc
  .tuple(randomFlowchart, fc.array(edit, { minLength: 1, maxLength: 8 }))
  .map(([text, edits]) =>
    edits.reduce((all, { at, remove, insert }) => {
      const cut = at % (all.length + 1);
      return all.slice(0, cut) + insert + all.slice(cut + remove);
    }, text),
  );

test('a damaged flowchart gives a sound graph, and diagnostics that point into its text', () => {
  const property = fc.property(mutated, (text) => {
    const graph = compile(text);
    const lines = text.split('\n');
    for (const { line, column, endLine, message } of graph.diagnostics) {
      expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      expect(endLine).toBeGreaterThanOrEqual(line);
      expect(message).not.toMatch(/undefined/);
    }
    const ends = [...graph.connections.values()].flatMap(({ source, target }) => [
      source.nodeId,
      target.nodeId,
    ]);
    expect(ends.filter((id) => !graph.nodes.has(id))).toEqual([]);
  });
  fc.assert(property, fuzzing(500));
}, 0);

test('statements keep their lines across the batches that the lexer works in', () => {
  const lines = Array.from({ length: 5000 }, (_, i) => `n${i}["a\nb"] -->\nn${i + 1}`);
  const { links, problems } = read(`${lines.join('\n')}\n]`);
  expect([links.length, links.at(-1), problems]).toEqual([5000, 'n4999>n5000', ['syntax@15002:1']]);
});

test('one line may hold a chain of any length', () => {
  expect(read(Array.from({ length: 30_000 }, (_, i) => `n${i}`).join('-->')).links).toHaveLength(29_999);
});

test('the report is capped when every line is an error', () => {
  const { diagnostics } = read('A[\n'.repeat(20_000)).graph;
  expect([diagnostics.length, diagnostics.at(-1)?.message]).toEqual([
    101,
    expect.stringMatching(/^19900 more/),
  ]);
});

test('subgraphs nest up to the limit, which can be raised', () => {
  const nested = (depth: number) => `graph\n${'subgraph a b\n'.repeat(depth)}A\n${'end\n'.repeat(depth)}`;
  expect(compile(nested(64)).nodes.size).toBe(65);
  expect(() => compile(nested(65))).toThrow(/limits\.nestingDepth/);
  expect(compile(nested(20_000), { limits: { nestingDepth: 20_000 } }).nodes.size).toBe(20_001);
});

test('a product past the limit is refused before it is made', () => {
  const side = (prefix: string) => Array.from({ length: 30_000 }, (_, i) => prefix + i).join(' & ');
  expect(() => read(`${side('a')} --> ${side('b')}`)).toThrow(/limits\.connections/);
});

test('an endless statement is refused before it is all read', () => {
  expect(() => compile(`graph\n${'A & '.repeat(50_000)}A`, { limits: { connections: 10 } })).toThrow(
    /limits\.connections/,
  );
});

test('a command for more nodes than there can be is refused', () => {
  expect(() => compile('graph\nclass A,B,C big', { limits: { nodes: 2 } })).toThrow(/limits\.nodes/);
});

test.each(['%% flowpath "p" : A -->', 'flowpath "p" : A ~~~ B', 'flowpath "p" (~~~): A --> B'])(
  'the faulty flow path %j costs only its own line',
  (line) => {
    const { links, problems } = read(`${line}\nA --> B`);
    expect([links, problems]).toEqual([['A>B'], [expect.stringMatching(/^syntax@2:/)]]);
  },
);
