import { expect, test } from 'vitest';
import { compile } from '../../support/compile';
import { reader, stepsOf } from './read';

const read = reader('sequenceDiagram');

test('participants stand in the order of their first mention, under their aliases', () => {
  const { names, node } = read(
    'B->>Web App: x\nactor A as "An actor"\nparticipant B as Bee<br/>hive\nparticipant Q@{ "type": "queue", "alias": "Jobs" }',
  );
  expect(Object.entries(names)).toEqual([
    ['B', 'Bee\nhive'],
    ['Web App', 'Web App'],
    ['A', 'An actor'],
    ['Q', 'Jobs'],
  ]);
  expect(['B', 'A', 'Q'].map((id) => node(id).shape)).toEqual(['box', 'person', 'horizontal-cylinder']);
});

test('all messages, repeats too, are the first flow path', () => {
  const { graph, links } = read('A->>B: one\nA->>B: two\nC-->>C: three');
  expect(links).toEqual(['A>B: one', 'A>B: two', 'C>C: three']);
  expect(graph.getAllFlowPaths()).toMatchObject([
    { name: 'messages', connectionIds: ['conn_0', 'conn_1', 'conn_2'], nodeSequence: [...'ABABCC'] },
  ]);
});

test.each([
  ['->>', 'solid', false, true, {}],
  ['-->>', 'dashed', false, true, {}],
  ['->', 'solid', false, true, { targetHead: 'none' }],
  ['--x', 'dashed', false, true, { targetHead: 'cross' }],
  ['-)', 'solid', false, true, { targetHead: 'open' }],
  ['<<-->>', 'dashed', true, true, {}],
  ['-|\\', 'solid', false, true, { targetHead: 'upper-half' }],
  ['--//', 'dashed', false, true, { targetHead: 'lower-barb' }],
  ['\\|-', 'solid', true, false, { sourceHead: 'lower-half' }],
  ['()->>()', 'solid', false, true, { central: 'both' }],
])('the arrow %s', (arrow, lineStyle, arrowStart, arrowEnd, metadata) => {
  const { connections, links } = read(`A${arrow}B: x`);
  expect(links).toEqual(['A>B: x']);
  expect(connections[0]).toMatchObject({ arrowStart, arrowEnd, visual: { lineStyle } });
  expect(connections[0].metadata).toEqual(metadata);
});

test.each([
  ['wrap <table> in a div', 'wrap <table> in a div'],
  ['one<br>two', 'one\ntwo'],
  ['see #12; I #9829; C:\\new', 'see I ♥ C:\\new'],
  ['issue #12 is open', 'issue #12 is open'],
  ['first; then the rest', 'first; then the rest'],
  ['nowrap: a: b;', 'a: b'],
])('the text %j', (written, label) => expect(read(`A->>B: ${written}`).connections[0].label).toBe(label));

test('a semicolon parts statements, and no word is reserved', () => {
  expect(read('Loop->>end_user: a; Note-->>Box: b;').links).toEqual(['Loop>end_user: a', 'Note>Box: b']);
});

test('what happens between the messages is kept in order', () => {
  const { graph, problems } = read(
    'A->>+B: x\npar one\nNote over A,B: hi\nand two\ncreate participant C\nB->>-C: y\nend\ndestroy C\nrect red\nend',
  );
  expect(problems).toEqual([]);
  expect(stepsOf(graph)).toEqual([
    ...['message conn_0', 'activate B', 'par one', 'note note0', 'and two', 'create C', 'message conn_1'],
    ...['deactivate B', 'end par', 'destroy C', 'rect red', 'end rect'],
  ]);
});

test('a note is no connection, and gives way to a participant with its id', () => {
  const { graph, names, links } = read('Note left of A: hi\nA->>note0: x');
  expect([names, links]).toEqual([{ A: 'A', note0_2: 'hi', note0: 'note0' }, ['A>note0: x']]);
  expect(graph.metadata.guides).toEqual([{ source: 'note0_2', target: 'A' }]);
});

test('a box holds its participants, and may start with a colour', () => {
  const { parents, names, node } = read('box Teal Front end\nactor A\nend\nbox Back end\nparticipant B\nend');
  expect([parents, names.box0, names.box1]).toEqual([{ A: 'box0', B: 'box1' }, 'Front end', 'Back end']);
  expect([node('box0').visual.paint?.fill, node('box1').visual.paint]).toEqual(['Teal', undefined]);
});

test('autonumber counts on while it is off', () => {
  const { connections } = read('autonumber 10 0.1\nA->>B: a\nautonumber off\nA->>B: b\nautonumber\nA->>B: c');
  expect(connections.map(({ metadata }) => metadata.number)).toEqual([10, undefined, 10.2]);
});

test('a menu keeps its links, and the first is the participant’s own', () => {
  const { metadata } = read('link A: Wiki @ https://a.b/w\nlinks A: {"Logs": "https://a.b/l"}').node('A');
  expect(metadata).toEqual({
    link: 'https://a.b/w',
    links: ['Wiki @ https://a.b/w', 'Logs @ https://a.b/l'],
  });
});

test.each([
  ['A=>B: x', 'syntax@2:3', 'A->>B: Text'],
  ['particpant C as See', 'syntax@2:1', 'Did you mean "participant"?'],
  ['Note A: x', 'syntax@2:6', 'Note over A,B'],
  ['else', 'syntax@2:1', '"alt"'],
  ['end', 'syntax@2:1', 'Remove it'],
  ['loop ever', 'syntax@2:1', 'Add the missing "end"'],
  ['deactivate A', 'bad-property@2:12', 'Activate it first'],
])('%j costs only its own line', (line, problem, hint) => {
  const { graph, links, problems } = read(`${line}\nA->>B: x`);
  expect([links, problems, graph.diagnostics[0].hint]).toEqual([
    ['A>B: x'],
    [problem],
    expect.stringContaining(hint),
  ]);
});

test('the timeline stays sound as the graph is edited, and a part keeps its notes', () => {
  const { graph } = read('loop x\nA->>+B: a\nNote over C: n\nC->>D: b\nend');
  expect([...graph.getSubgraphAround('D').nodes.keys()]).toEqual(['C', 'note0', 'D']);
  graph.removeNode('B');
  (graph.metadata.timeline as unknown[]).pop();
  expect(stepsOf(graph)).toEqual(['loop x', 'note note0', 'message conn_1', 'end loop']);
});

test('in Merfolk, steps mean something only under a diagramKind header', () => {
  const text = 'A[a] {block: "person"}\nloop: daily\nA --> A\nend: loop';
  expect(compile(text).metadata).toEqual({ loop: 'daily', end: 'loop' });
  expect(compile(text).getNode('A')!.shape).toBeUndefined();
  const graph = compile(`diagramKind: sequence\n${text}\nend: loop\nactivate: Z`);
  expect([stepsOf(graph), graph.getNode('A')!.shape]).toEqual([
    ['loop daily', 'message conn_0', 'end loop'],
    'person',
  ]);
  expect(graph.diagnostics.map(({ code, line }) => `${code}@${line}`)).toEqual([
    'syntax@6',
    'undeclared-node@7',
  ]);
});
