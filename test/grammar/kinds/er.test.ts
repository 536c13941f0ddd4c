import { expect, test } from 'vitest';
import { reader } from './read';

const read = reader('erDiagram');

test.each([
  ['||--o{', 'one', 'zero-or-more', 'solid'],
  ['|o..|{', 'zero-or-one', 'one-or-more', 'dashed'],
  ['}|.-o|', 'one-or-more', 'zero-or-one', 'dashed'],
  ['1 to zero or many', 'one', 'zero-or-more', 'solid'],
  ['many(1) optionally to only one', 'one-or-more', 'one', 'dashed'],
  ['0+--1+', 'zero-or-more', 'one-or-more', 'solid'],
])('the relationship %s', (written, sourceHead, targetHead, lineStyle) => {
  const { connections, links } = read(`LINE-ITEM ${written} "My order" : "is in"`);
  expect(links).toEqual(['LINE-ITEM>My order: is in']);
  expect(connections[0]).toMatchObject({ metadata: { sourceHead, targetHead }, visual: { lineStyle } });
});

test('attributes are rows of type, name, keys and comment', () => {
  const { node, problems } = read(
    'A["An alias"] {\nint id pk, FK "The key"\ndecimal(10, 2) pk_sum\n%% none\nList~int~ ids `a b` c }',
  );
  expect(problems).toEqual([]);
  expect(node('A')).toMatchObject({
    name: 'An alias',
    rows: [['int\tid\tPK, FK\tThe key', 'decimal(10, 2)\tpk_sum', 'List<int>\tids', 'a b\tc']],
  });
});

test('a subgraph holds the entities that it mentions first', () => {
  const { parents, names } = read('subgraph g [Group]\nA ||--|| B : x\nend\nsubgraph h\nB\nC\nend');
  expect([parents, names.g]).toEqual([{ A: 'g', B: 'g', C: 'h' }, 'Group']);
});

test('a bad attribute costs only its own row, and an open body ends at the next statement', () => {
  const { problems, node, links } = read('A {\nid: int\nint\nint x\nA ||--|| B : has many');
  expect(problems).toEqual(['syntax@2:1', 'syntax@3:3', 'syntax@4:1']);
  expect([node('A').rows, links]).toEqual([[['int\tx']], ['A>B: has many']]);
});
