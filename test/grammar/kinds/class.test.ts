import { expect, test } from 'vitest';
import { reader } from './read';

const read = reader('classDiagram');

test('fields and methods are two compartments, wherever they are written', () => {
  const { node } = read(
    'class A~K,V~ {\n+get(K key) V\n-int size\n<<interface>>\n}\nA : +clear()\nclass B { +x }',
  );
  expect(node('A')).toMatchObject({
    name: 'A<K,V>',
    type: 'interface',
    rows: [['-int size'], ['+get(K key) : V', '+clear()']],
    metadata: { stereotype: '«interface»' },
  });
  expect(node('B').rows).toEqual([['+x']]);
});

test.each([
  ['~List~List~int~~ all', '~List<List<int>> all'],
  ['+pair(Map~K, V~ a, Set~T~ b) List~T~', '+pair(Map<K, V> a, Set<T> b) : List<T>'],
  ['+make()$ A', '+make() : A {static}'],
  ['+run()*', '+run() {abstract}'],
  ['+load(): Promise<void>', '+load() : Promise<void>'],
  ['-node* next()', '-node* next()'],
  ['int count$', 'int count {static}'],
  ['+__init__(*args, **kwargs)', '+__init__(*args, **kwargs)'],
  ['+props {a, b}', '+props {a, b}'],
])('the member %s', (written, row) =>
  expect(read(`class A {\n${written}\n}`).node('A').rows).toEqual([[row]]),
);

test.each([
  ['<|--', 'inheritance', 'solid', 'triangle', undefined, 'A'],
  ['..|>', 'inheritance', 'dashed', undefined, 'triangle', 'B'],
  ['*--', 'composition', 'solid', 'diamond', undefined, 'B'],
  ['--o', 'composition', 'solid', 'none', 'hollow-diamond', 'A'],
  ['o-->', 'composition', 'solid', 'hollow-diamond', 'open', 'B'],
  ['<..', 'dependency', 'dashed', 'open', undefined, 'A'],
  ['--', 'association', 'solid', undefined, undefined, 'B'],
])('the relation %s', (arrow, type, lineStyle, sourceHead, targetHead, leadsTo) => {
  const { connections, graph } = read(`A ${arrow} B`);
  expect(connections[0]).toMatchObject({ type, visual: { lineStyle }, source: { nodeId: 'A' } });
  expect([connections[0].metadata.sourceHead, connections[0].metadata.targetHead]).toEqual([
    sourceHead,
    targetHead,
  ]);
  expect(graph.getDownstream(leadsTo === 'A' ? 'B' : 'A')).toEqual([leadsTo]);
});

test('cardinalities belong to the ends', () => {
  const { connections, links } = read('Title "1"*-- "0..*" `Odd name!` : has');
  expect(links).toEqual(['Title>Odd name!: has']);
  expect(connections[0].metadata).toMatchObject({ sourceLabel: '1', targetLabel: '0..*' });
});

test('an o is a head only beside a line', () => {
  expect(read('Zoo-->order\nZoo o--Photo\na.b-c --o d').links).toEqual(['Zoo>order', 'Zoo>Photo', 'a.b-c>d']);
});

test('dotted and nested namespaces are containers, and yield their id to a class', () => {
  const { parents, names } = read('namespace a.b["Bee"] {\nclass X\nnamespace c { class a }\nnote "n"\n}');
  expect(parents).toEqual({ 'a.b': 'a_2', X: 'a.b', 'a.b.c': 'a.b', a: 'a.b.c', note0: 'a.b' });
  expect([names.a_2, names['a.b']]).toEqual(['a', 'Bee']);
});

test('each lollipop is an interface of its own', () => {
  const { links, names } = read('A --() Run\nRun ()-- B');
  expect([links, names.interface0, names.interface1]).toEqual([
    ['A>interface0', 'interface1>B'],
    'Run',
    'Run',
  ]);
});

test('styles and links may come before their class', () => {
  const { node } = read(
    'cssClass "A,B" hot\nlink A "https://a.b" "Tip"\ncallback B "run" "Other"\nclassDef hot fill:red\nstyle B fill:blue\nA --> B',
  );
  expect(node('A')).toMatchObject({ description: 'Tip', metadata: { link: 'https://a.b', color: 'red' } });
  expect(node('B').metadata).toEqual({ description: 'Other', color: 'blue' });
});

test('a body that is never closed ends at the next class', () => {
  const { problems, node } = read('class A {\n+x\nclass B {\n+y\n}\nA -> B');
  expect([problems, node('A').rows, node('B').rows]).toEqual([
    ['syntax@2:1', 'syntax@7:3'],
    [['+x']],
    [['+y']],
  ]);
});
