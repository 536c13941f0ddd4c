import { expect, it } from 'vitest';
import { compile, declare, pairsOf } from '../support/compile';

it.each([
  ['A -> B', 3, '"->" is not an arrow', '-->'],
  ['A->B', 2, '"->" is not an arrow', '-->'],
  ['A => B', 3, '"=>" is not an arrow', '==>'],
  ['A <- B', 3, '"<-" is not an arrow', '<--'],
  ['A - B', 3, '"-" is not an arrow', '-->'],
  ['A --> B -> A', 9, '"->" is not an arrow', '-->'],
  ['C[Function: c', 2, 'This [ is not closed', 'Add ]'],
  ['C((Service: c)', 2, 'This (( is not closed', 'Add ))'],
  ['A --> B : "open', 11, 'This quote is not closed', 'Close it'],
  ['A -->|open B', 6, 'This | is not closed', 'Add |'],
  ['C[c] {color: red', 6, 'These properties are not closed', 'Add }'],
  ['C[c] {color red}', 7, '"color red" does not fit', 'key: value'],
  ['C[c] {color: "red}', 14, 'This quote is not closed', 'Close it'],
  ['A -->', 3, 'Something is missing after "-->"', 'Name a node'],
  ['A --> B C', 9, '"C" was not expected', 'no spaces'],
  ['A', 1, 'neither declared nor connected', 'A --> B'],
  ['A {color: red}', 1, 'neither declared nor connected', 'style A'],
  ['C[c] : note', 1, 'Only a connection takes a label', 'description'],
  ['A -->|x| B : y', 14, 'two labels', 'Keep'],
  ['[]', 1, 'neither an id nor a name', 'A[Function'],
  ['flowpth "x" : A --> B', 1, 'not a node, a connection or a directive', 'flowpath'],
  ['flowpath "x" A --> B', 14, '"A" was not expected', 'flowpath "name" :'],
  ['flowpath "x" : A', 1, 'one line of nodes', 'flowpath "name" :'],
  ['flowpath "x" (->): A --> B', 14, '"->" is not an arrow', '-.->'],
  ['align diagonal A B', 1, '"row" or "column"', 'align row'],
  ['subgraph one', 1, 'not a node, a connection or a directive', 'flowchart TD'],
  ['# a comment', 1, '"#" was not expected', '%%'],
])('%s is reported at column %i, and the lines around it are kept', (line, column, message, hint) => {
  const text = `${declare('A', 'B')}${line}\nB --> A`;
  const graph = compile(text);
  expect(graph.diagnostics).toMatchObject([{ severity: 'error', code: 'syntax', line: 3, column }]);
  expect(graph.diagnostics[0].message).toContain(message);
  expect(graph.diagnostics[0].hint).toContain(hint);
  expect([...graph.nodes.keys()]).toEqual(['A', 'B']);
  expect(pairsOf(text)).toEqual(['B>A']);
});

it('goes on after a semicolon', () => {
  expect(pairsOf('A -> B; B --> C')).toEqual(['B>C']);
});

it('lists a hundred errors and counts the rest', () => {
  const { diagnostics, nodes } = compile(`${'? ?\n'.repeat(350)}A[a]`);
  expect(diagnostics).toHaveLength(101);
  expect(diagnostics[100]).toMatchObject({ line: 101, message: expect.stringContaining('250 more') });
  expect(nodes.size).toBe(1);
});

it('reads a long text the same wherever it is cut into pieces', () => {
  const block = (i: number) =>
    `n${i}[Function: n]\n{\n  order: ${i},\n  tags: [a,\n b]\n}\nn${i} --> n0 : "x;${i}"\n`;
  const body = Array.from({ length: 1200 }, (_, i) => block(i)).join('');
  for (let shift = 0; shift < 70; shift += 3) {
    const graph = compile(`%%${'.'.repeat(shift)}\n${body}? bad`);
    expect(graph.diagnostics).toMatchObject([{ line: 2 + 7 * 1200 }]);
    expect([...graph.nodes.values()].every(({ metadata }, i) => metadata.order === i)).toBe(true);
    expect([graph.nodes.size, graph.connections.size]).toEqual([1200, 1200]);
  }
});

it('refuses one endless statement before it has read it all', () => {
  expect(() => compile('a '.repeat(200_000), { limits: { connections: 10 } })).toThrow('limits.connections');
});
