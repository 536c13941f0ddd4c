import { expect, test } from 'vitest';
import { reader } from './read';

const read = reader('C4Container');

test('an element says its kind, its technology and its description', () => {
  const { node } = read(
    'ContainerDb_Ext(db, Orders, "SQL (v2)",\n "Kept, for long", $link="https://a.b")\nPerson(p, , "Buys")',
  );
  expect(node('db')).toMatchObject({
    name: 'Orders',
    shape: 'cylinder',
    description: 'Kept, for long',
    metadata: {
      technology: 'SQL (v2)',
      caption: '[External Container: SQL (v2)]\nKept, for long',
      link: 'https://a.b',
    },
  });
  expect(node('p')).toMatchObject({ name: 'p', type: 'person', metadata: { caption: '[Person]\nBuys' } });
});

test('boundaries and deployment nodes nest', () => {
  const { parents, node } = read(
    'Node(n, "Host", "Linux")\n{\nSystem_Boundary(b, "B") { System(s, "S") }\n}',
  );
  expect([parents, node('n').metadata.caption]).toEqual([{ b: 'n', s: 'b' }, '[Linux]']);
});

test('relations point as their macros say', () => {
  const { connections, links } = read(
    'Rel_Back(a, b, "x", "TCP")\nBiRel(b, c, "y")\nRel_U(c, a, $label="z")',
  );
  expect(links).toEqual(['a>b: x\n[TCP]', 'b>c: y', 'c>a: z']);
  expect(connections.map((c) => [c.arrowStart, c.arrowEnd])).toEqual([
    [true, false],
    [true, true],
    [false, true],
  ]);
});

test('a dynamic diagram numbers its steps, and a repeat shares its line', () => {
  const { graph, links } = reader('C4Dynamic')(
    'Rel(a, b, "ask")\nRelIndex(9, b, a, "2. tell")\nRel(a, b, "thank")',
  );
  expect(links).toEqual(['a>b: 1: ask\n3: thank', 'b>a: 2. tell']);
  expect(graph.getAllFlowPaths()).toMatchObject([
    { name: 'steps', connectionIds: ['conn_0', 'conn_1', 'conn_0'] },
  ]);
});

test('a style may come before what it styles', () => {
  const { node, connections } = read(
    'UpdateElementStyle(a, "pink", $borderColor="red")\nUpdateRelStyle(a, a, $lineColor="teal")\nSystem(a, "A")\nRel(a, a, "x")',
  );
  expect([node('a').visual.paint, connections[0].visual.color]).toEqual([
    { fill: 'pink', stroke: 'red' },
    'teal',
  ]);
});

test('slips get hints, and a boundary with one still takes its closing brace', () => {
  const { graph, parents } = read(
    'Boundary(o, "O") {\nBoundry(b, "B") {\n}\nSystem(shop, "S")\n}\nRel(shop, shpo, "x")\nRel(shop)',
  );
  expect(graph.diagnostics.map(({ code, hint }) => [code, hint])).toEqual([
    ['syntax', 'Did you mean "Boundary"?'],
    ['undeclared-node', 'Did you mean "shop"?'],
    ['syntax', 'Write it as: Rel(from, to, label, techn)'],
  ]);
  expect(parents).toEqual({ shop: 'o' });
});
