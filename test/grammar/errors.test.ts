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
  ['A <-> B', 3, '"<->" is not an arrow', '<-->'],
  ['• A --> B', 1, '"•" was not expected', 'one statement'],
  ['node:fs<Library: fs>', 1, 'a colon only in quotes', '"node:fs"'],
  ['node:fs --> A', 1, 'a colon only in quotes', '"node:fs"'],
  ['GET_/users/:id((API: one user))', 1, 'a colon only in quotes', '"node:fs"'],
  ['flowpath: A --> B', 1, 'has no name', 'flowpath "name" :'],
  ['<!-- a remark -->', 1, 'no HTML comment', '%%'],
  ['My Service[Function: s]', 1, 'not a node', 'in quotes'],
  ['A, B --> A', 1, 'not a node', 'A & B'],
  ['A in B', 1, 'not a node', 'Declare it there'],
  ['direction LR', 1, 'not a node', 'direction:'],
  ['Graph TD', 1, 'not a node', 'flowchart TD'],
  ['end', 1, 'neither declared nor connected', 'flowchart TD'],
  ['sequenceDiagram', 1, 'neither declared nor connected', 'must be its first statement'],
  ['gantt', 1, 'neither declared nor connected', 'only those that are graphs'],
  ['```merfolk', 1, 'A fence is no part', 'MarkdownProcessor'],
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

it.each([
  ['url:https://example.com/a', 'https://example.com/a'],
  ['version:2(beta)', '2(beta)'],
  ['note: A --> B', 'A --> B'],
  ['note:"A --> B"', 'A --> B'],
])('takes %s as the header that it is', (line, value) => {
  const { metadata, diagnostics } = compile(line);
  expect([Object.values(metadata), diagnostics]).toEqual([[value], []]);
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

it('reads a long text the same wherever the lexer pauses', () => {
  const block = (i: number) =>
    `n${i}[Function: n]\n{\n  order: ${i},\n  tags: [a,\n b]\n}\nn${i} --> n0 : "x;${i}"\n`;
  const body = Array.from({ length: 1200 }, (_, i) => block(i)).join('');
  for (let shift = 0; shift < 24; shift++) {
    const graph = compile(`${';'.repeat(shift)}\n${body}? bad`);
    expect(graph.diagnostics).toMatchObject([{ line: 2 + 7 * 1200 }]);
    expect([...graph.nodes.values()].every(({ metadata }, i) => metadata.order === i)).toBe(true);
    expect([graph.nodes.size, graph.connections.size]).toEqual([1200, 1200]);
  }
});

it.each([
  ['words', 'a '.repeat(200_000)],
  ['arrows', 'A --> '.repeat(40_000)],
  ['list items', `A[a] {x: [${'1,'.repeat(40_000)}`],
])('refuses an endless statement of %s before its faulty end', (_, line) => {
  expect(() => compile(`B[b]\n${line}`, { limits: { connections: 10 } })).toThrow(
    /^Line 2,.*limits\.connections/,
  );
});

it('takes a line that is as long as the limit allows', () => {
  const line = Array.from({ length: 50_001 }, (_, i) => `n${i}[n]@top`).join(' -->|x| ');
  expect(compile(line, { limits: { connections: 50_000 } }).connections.size).toBe(50_000);
});
