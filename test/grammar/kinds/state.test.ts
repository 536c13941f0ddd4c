import { expect, test } from 'vitest';
import { reader } from './read';

const read = reader('stateDiagram-v2');

test('each composite state has its own start and end', () => {
  const { links, parents, node } = read('[*] --> A\nstate A {\n[*] --> B : go: now\nB --> [*]\n}\nA-->[*]');
  expect(links).toEqual(['root_start>A', 'A_start>B: go: now', 'B>A_end', 'A>root_end']);
  expect(parents).toEqual({ A_start: 'A', B: 'A', A_end: 'A' });
  expect([node('root_start').shape, node('A_end').shape, node('A').isContainer]).toEqual([
    'start',
    'stop',
    true,
  ]);
});

test('a divider makes regions, of what came before it too', () => {
  const { parents, links } = read('state A\n{\n[*] --> B\n--\n[*] --> C\n}');
  expect(links).toEqual(['A_start>B', 'A_region2_start>C']);
  expect(parents).toEqual({
    ...{ A_region1: 'A', A_start: 'A_region1', B: 'A_region1' },
    ...{ A_region2: 'A', A_region2_start: 'A_region2', C: 'A_region2' },
  });
});

test('a state belongs to the last composite that mentions it, but never to itself', () => {
  expect(read('state A { X }\nstate B { X --> B\nA }\nstate A { B }\nX').parents).toEqual({ X: 'B', A: 'B' });
});

test('the first description is the name, and the others are rows', () => {
  const { node } = read('state "Long name" as A\nA : entry / open\nA : exit / close');
  expect(node('A')).toMatchObject({ name: 'Long name', rows: [['entry / open', 'exit / close']] });
});

test('pseudostates have a shape and no name', () => {
  const { graph } = read('state a <<choice>>\nstate b<<fork>>\nstate c [[join]]');
  expect([...graph.nodes.values()].map(({ shape, name }) => shape + name)).toEqual(['diamond', 'bar', 'bar']);
});

test('a note has one line or many, and stands beside its state', () => {
  const { names, parents, links, graph } = read(
    'state P { A }\nnote left of A : at 10:30\nnote right of A\n a --> b\n c\nend note',
  );
  expect([names.note0, names.note1, parents.note0, links]).toEqual(['at 10:30', 'a --> b\nc', 'P', []]);
  expect(graph.metadata.guides).toEqual([
    { source: 'note0', target: 'A' },
    { source: 'A', target: 'note1' },
  ]);
});

test('a direction belongs to the composite that it stands in', () => {
  const { graph, node } = read('direction LR\nstate A {\ndirection BT\nB\n}');
  expect([graph.metadata.direction, node('A').direction]).toEqual(['LR', 'BT']);
});

test.each([
  ['A -> B', 'syntax@2:3'],
  ['--', 'syntax@2:1'],
  ['}', 'syntax@2:1'],
  ['note right of A', 'syntax@2:15'],
])('%j costs only its own line', (line, problem) => {
  expect(read(`${line}\nC --> D;`)).toMatchObject({ links: ['C>D'], problems: [problem] });
});
