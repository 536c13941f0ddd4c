import { expect, test } from 'vitest';
import { reader } from './read';

const read = reader('architecture-beta');

test('built-in icons become shapes, and any icon is kept', () => {
  const { graph, names, parents } = read(
    'service a(database)["Orders (EU)"] in g\nservice my-b(logos:aws)\njunction j in g\ngroup g(cloud)[Cloud]',
  );
  expect([names, parents]).toEqual([
    { a: 'Orders (EU)', g: 'Cloud', 'my-b': 'my-b', j: '' },
    { a: 'g', j: 'g' },
  ]);
  expect([...graph.nodes.values()].map(({ shape, metadata }) => [shape, metadata.icon])).toEqual([
    ['cylinder', 'database'],
    ['box', 'cloud'],
    ['rounded', 'logos:aws'],
    ['start', undefined],
  ]);
});

test('sides become faces', () => {
  const { connections, problems } = read('service a\nservice b\na{group}:B <-[sync]- T:b\na:R -- L:b{group}');
  expect(problems).toEqual([]);
  expect(connections).toMatchObject([
    {
      source: { faceId: 'bottom' },
      target: { faceId: 'top' },
      label: 'sync',
      arrowStart: true,
      arrowEnd: false,
    },
    {
      source: { faceId: 'right' },
      target: { faceId: 'left' },
      type: 'association',
      metadata: { targetGroup: true },
    },
  ]);
});

test('a missing side, a missing service and a cycle of groups are each reported', () => {
  expect(read('group a in b\ngroup b in a\na --> b\na:R -- L:c').problems).toEqual([
    'containment-cycle@3:12',
    'syntax@4:3',
    'undeclared-node@5:10',
  ]);
});
