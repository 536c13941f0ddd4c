import { describe, expect, it } from 'vitest';
import { Connection, ConnectionType, GeometryType, Graph, Node, NodeType } from '../../src/index';
import { compile } from '../support/compile';

const ids = (items: { id: string }[]) => items.map((item) => item.id);

describe('a graph made in code', () => {
  function pair() {
    const graph = new Graph('g', 'Pair');
    const [a, b] = [
      new Node('a', NodeType.FUNCTION, 'A'),
      new Node('b', NodeType.STORE, 'B', GeometryType.SPHERE),
    ];
    b.setPosition({ x: 5, y: 0, z: 0 });
    graph.addNode(a);
    graph.addNode(b);
    const connection = new Connection('c', ConnectionType.DATA_FLOW, { nodeId: 'a' }, { nodeId: 'b' }, 'go');
    graph.addConnection(connection);
    return { graph, a, b, connection };
  }

  it('relates and anchors what it connects', () => {
    const { graph, connection } = pair();
    expect([ids(graph.getRootNodes()), ids(graph.getLeafNodes())]).toEqual([['a'], ['b']]);
    expect([ids(graph.getNodesByType('store')), ids(graph.getConnectionsByType('dataflow'))]).toEqual([
      ['b'],
      ['c'],
    ]);
    expect(connection.getPathLength()).toBe(4);
    expect(graph.bounds).toMatchObject({
      min: { x: -0.5 },
      max: { x: 5.5 },
      center: { x: 2.5 },
      size: { x: 6, y: 1 },
    });
  });

  it('refuses a connection to a node that it lacks', () => {
    const loose = new Connection('d', 'dataflow', { nodeId: 'a' }, { nodeId: 'z' });
    expect(() => pair().graph.addConnection(loose)).toThrow('needs the node z');
  });

  it('lets a caller bend a connection', () => {
    const { connection } = pair();
    const other = pair().connection;
    connection.updateAnchors({ x: 0, y: 1, z: 0 }, { x: 6, y: 1, z: 0 });
    connection.addWaypoint({ x: 3, y: 5, z: 0 });
    expect([connection.getPathLength(), connection.getBoundingBox().max.y]).toEqual([10, 5]);
    expect(connection.intersectsWith(other)).toBe(false);
    connection.setWaypoints([{ x: 3, y: -1, z: 0 }]);
    expect(connection.intersectsWith(other)).toBe(true);
    connection.clearWaypoints();
    expect(connection.getPathPoints()).toHaveLength(2);
  });

  it('tags and untags connections with their flow paths', () => {
    const { graph, connection } = pair();
    for (const id of ['one', 'two'])
      graph.addFlowPath({ id, name: 'p', nodeSequence: ['a', 'b'], connectionIds: ['c'] });
    graph.removeFlowPath('one');
    expect(connection.belongsToFlowPath('p')).toBe(true);
    graph.removeFlowPath('two');
    expect(connection.flowPaths).toEqual([]);
  });

  it('lets a node enter and leave a container', () => {
    const { a, b } = pair();
    b.setAsContainer();
    a.setParent('b');
    expect([b.isContainer, a.isContained(), a.getContainerNodeId(), a.parents]).toEqual([
      true,
      true,
      'b',
      ['b'],
    ]);
    a.removeParentContainer();
    expect([a.isContained(), a.parents, a.getConnectionPoints().length]).toEqual([false, [], 6]);
  });
});

describe('removing', () => {
  const TEXT =
    'Z[Boundary: z]; P{p} in Z; f[f] in P\nA[[a]] --> P --> B[[b]] #t\nA --> B; A --> B; P --> P\nalign row A P\nP ~~~ B';

  it.each(['Z', 'P', 'f', 'A', 'B'])('the node %s leaves no mention of it', (id) => {
    const graph = compile(TEXT);
    graph.removeNode(id);
    expect(JSON.stringify(graph)).not.toContain(`"${id}"`);
    expect(Graph.fromJSON(graph.toJSON()).nodes.size).toBe(4);
  });

  it('a container hands its members to the one around it', () => {
    const graph = compile(TEXT);
    graph.removeNode('P');
    expect([graph.getNode('f')!.parent, graph.flowPaths.size]).toEqual(['Z', 0]);
    graph.removeNode('f');
    expect(graph.getNode('Z')!.isContainer).toBe(false);
  });

  it('a connection parts two nodes only when it was the last between them', () => {
    const graph = compile(TEXT);
    graph.removeConnection('conn_2');
    expect(graph.getNode('A')!.children).toEqual(['P', 'B']);
    graph.removeConnection('conn_3');
    graph.removeConnection('conn_0');
    expect([graph.getNode('A')!.children, graph.getNodeConnections('A')]).toEqual([[], []]);
    expect(graph.getFlowPathByName('t')!.connectionIds).toEqual(['conn_1']);
  });
});

it.each([
  ['', 0, false],
  ['A --> B --> C; A --> C', 3, false],
  ['C <-- B; A --> B', 3, false],
  ['A --> B --> C --> A', 3, true],
  ['A --> A', 1, true],
  ['f[f] --> P{p} --> f', 2, false],
])('%j is %i deep, with cycles: %s', (text, depth, hasCycles) => {
  expect([compile(text).getDepth(), compile(text).hasCycles()]).toEqual([depth, hasCycles]);
});

it('walks a chain of 25,000 nodes without overflowing the stack', () => {
  const graph = compile(`${Array.from({ length: 25_000 }, (_, i) => `n${i}`).join('-->')} #long`);
  expect([graph.getDepth(), graph.hasCycles(), graph.traceFlowPath('long')!.nodes.length]).toEqual([
    25_000,
    false,
    25_000,
  ]);
});

describe('removing from a graph that was changed by hand', () => {
  it('clears what only one side knew, also after an earlier removal', () => {
    const graph = compile('Box[b]; Member[m]; Fan[f]; Other[o]');
    graph.removeNode('Other');
    const [member, fan] = [graph.getNode('Member')!, graph.getNode('Fan')!];
    member.setParent('Box');
    fan.addChild('Box');
    graph.removeNode('Box');
    expect([member.parent, member.parents, fan.children]).toEqual([undefined, [], []]);
  });

  it('clears what pointed at a node that another had replaced', () => {
    const graph = compile('A[a] --> B[b]; Other[o]');
    graph.removeNode('Other');
    graph.addNode(new Node('A', 'store', 'again'));
    graph.removeNode('A');
    expect(graph.getNode('B')!.parents).toEqual([]);
  });

  it('notices a connection that was deleted straight from the Map', () => {
    const graph = compile('A[a] --> B[b] --> C[c]');
    expect(ids(graph.getNodeConnections('B'))).toEqual(['conn_0', 'conn_1']);
    graph.connections.delete('conn_0');
    expect(ids(graph.getNodeConnections('B'))).toEqual(['conn_1']);
  });

  it('takes a connection out of a flow path whose tag it had lost', () => {
    const graph = compile('flowpath p : A[a] --> B[b] --> C[c]');
    graph.getConnection('conn_0')!.removeFlowPath('p');
    graph.removeConnection('conn_0');
    expect(graph.getFlowPathByName('p')!.connectionIds).toEqual(['conn_1']);
  });
});

it('anchors each connection on its own when they were given the same end', () => {
  const graph = compile('Hub[h]; Left[l] {position: "-4,0,0"}; Right[r] {position: "4,0,0"}');
  const hub = { nodeId: 'Hub' };
  for (const nodeId of ['Left', 'Right'])
    graph.addConnection(new Connection(nodeId, 'dataflow', hub, { nodeId }));
  expect(graph.getNodeConnections('Hub').map(({ source }) => source.anchor!.x)).toEqual([-0.5, 0.5]);
});

it.each([
  [() => new Node('a', 'queue' as never, 'a'), /type of a node must be one of function, .*not "queue"/],
  [
    () => new Node('a', 'store', 'a', 'plane' as never),
    /geometry of a node must be one of .*cube.*not "plane"/,
  ],
  [() => new Connection('c', 'flow' as never, { nodeId: 'a' }, { nodeId: 'b' }), /one of dataflow, /],
  [() => new Connection('c', 'dataflow', 'a' as never, { nodeId: 'b' }), /such as { nodeId/],
  [() => Graph.fromJSON({ formatVersion: 1, diagrams: [] }), /diagrams\[0\]\.graph/],
])('tells a caller without types what is wrong: %#', (call, message) => {
  expect(call).toThrow(message);
});
