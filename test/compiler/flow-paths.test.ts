import { describe, expect, it } from 'vitest';
import { MermaidParser } from '../../src/index';
import { compile, connectionsOf, declare, pairsOf, problemsOf } from '../support/compile';

const pathsOf = (text: string) => compile(text).getAllFlowPaths();

describe('a declared flow path', () => {
  it('creates and tags a connection for each hop', () => {
    const text = 'flowpath "buy" : A --> B -.-> C : "why"';
    expect(pathsOf(text)).toEqual([
      {
        id: 'flowpath_0',
        name: 'buy',
        nodeSequence: ['A', 'B', 'C'],
        connectionIds: ['conn_0', 'conn_1'],
        steps: [
          { from: 'A', to: 'B', connectionId: 'conn_0' },
          { from: 'B', to: 'C', connectionId: 'conn_1' },
        ],
        metadata: { description: 'why' },
      },
    ]);
    expect(connectionsOf(text)).toMatchObject([
      { type: 'dataflow', flowPaths: ['buy'] },
      { type: 'controlflow', flowPaths: ['buy'] },
    ]);
  });

  it('reuses the first matching connection, before or after it, and leaves its arrow alone', () => {
    const text = 'A == B\nflowpath p (-.->): A --> B --> C --> D\nB ..> C : first\nB --> C : second';
    expect(pairsOf(text)).toEqual(['A>B', 'C>D', 'B>C', 'B>C']);
    expect(
      compile(text)
        .getFlowPathConnections('p')
        .map((c) => c.type),
    ).toEqual(['inheritance', 'dependency', 'controlflow']);
  });

  it('shares a created connection with other paths and with itself', () => {
    const text = 'flowpath "p" : A --> B --> A --> B\nflowpath "q" : A --> B';
    expect(pathsOf(text).map((path) => path.connectionIds)).toEqual([
      ['conn_0', 'conn_1', 'conn_0'],
      ['conn_0'],
    ]);
    expect(connectionsOf(text)[0].flowPaths).toEqual(['p', 'q']);
  });

  it('takes in other connections that carry its tag', () => {
    expect(pathsOf('A --> B #p\nB --> X #p\nflowpath "p" : A --> B --> C')).toMatchObject([
      { nodeSequence: ['A', 'B', 'C', 'X'], connectionIds: ['conn_0', 'conn_2', 'conn_1'] },
    ]);
  });

  it('is kept with a warning when its name is taken', () => {
    const text = `${declare('A', 'B')}flowpath "p" : A --> B\nflowpath "p" : B --> A`;
    expect(problemsOf(text)).toEqual(['duplicate-flowpath@4:10']);
    expect([pathsOf(text).length, compile(text).getFlowPathByName('p')?.id]).toEqual([2, 'flowpath_0']);
  });

  it('shows in the parsed form, where an untagged connection has no list', () => {
    const parsed = new MermaidParser().parse('X@top --> Y\nflowpath "p" : A --> B');
    expect(parsed.connections.map((c) => c.flowPaths)).toEqual([undefined, ['p']]);
    expect(parsed.connections[0].source).toEqual({ nodeId: 'X', faceId: 'top' });
    expect(parsed.flowPaths).toMatchObject([{ name: 'p', nodeSequence: ['A', 'B'] }]);
  });
});

describe('tags alone', () => {
  it.each([
    ['C --> D #t\nA --> B #t\nB --> C #t', 'ABCD'],
    ['A --> D #t\nA --> B #t\nC --> D #t\nB --> C #t', 'ABCD'],
    ['C <-- B #t\nB <-- A #t', 'ABC'],
    ['C --> B #t\nB --> C #t\nA --> B #t', 'ABC'],
    ['A --> B #t\nB --> A #t\nB --> B #t', 'AB'],
  ])('order %j as %s', (text, order) => {
    const [path] = pathsOf(text);
    expect(path.nodeSequence.join('')).toBe(order);
    expect(path.connectionIds).toHaveLength(text.split('\n').length);
  });
});

describe('a flow path that lists its connections', () => {
  const text = `${declare('A', 'B')}A --> B : first\nB --> A\nA --> B : second\n`;

  it('takes those, and neither finds nor creates any', () => {
    const listed = `${text}flowpath "x" : A --> B --> B {connections: [2, 1]}`;
    expect(pathsOf(listed)).toMatchObject([
      { nodeSequence: ['A', 'B', 'B'], connectionIds: ['conn_2', 'conn_1'] },
    ]);
    expect(connectionsOf(listed).map(({ flowPaths }) => flowPaths)).toEqual([[], ['x'], ['x']]);
  });

  it('is warned, in its own line, of a number or a node that is not there', () => {
    expect(problemsOf(`${text}flowpath "x" : A --> C {connections: [3]}`)).toEqual([
      'undeclared-node@6:22',
      'bad-property@6:25',
    ]);
  });
});

describe('flow path queries', () => {
  const text =
    'Ui{Screen} --> Api((Gateway)) #read\nflowpath "read" : Ui --> Api --> Db[[Table]]\nflowpath "warm" : Job[j] --> Db';
  const names = (paths: { name: string }[]) => paths.map((path) => path.name);

  it('trace a path to its nodes and connections', () => {
    const graph = compile(text);
    expect(names(graph.traceFlowPath('read')!.nodes)).toEqual(['Screen', 'Gateway', 'Table']);
    expect(graph.traceFlowPath('read')!.connections).toHaveLength(2);
    expect([graph.traceFlowPath('none'), graph.getFlowPathConnections('none')]).toEqual([null, []]);
  });

  it('find the paths through one node, and between two in either order', () => {
    const graph = compile(text);
    expect(names(graph.getNodeFlowPaths('Db'))).toEqual(['read', 'warm']);
    expect(names(graph.getFlowPathsBetween('Db', 'Ui'))).toEqual(['read']);
    expect(graph.getFlowPathsBetween('Job', 'Ui')).toEqual([]);
  });
});
