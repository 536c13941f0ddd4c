import { expect, test } from 'vitest';
import { exportGraph } from '../../src/export';
import { AST3DGenerator, type Graph } from '../../src/index';
import { project } from '../support/cli';

const DOT = String.raw`digraph Shop { rankdir=LR
  subgraph cluster_a { label=Back; style=filled; api [shape=hexagon, color=red]; subgraph cluster_b { "the db" [shape=cylinder] } }
  order [shape=record, label="Order|<id>id|{a|b}|\{x\}"]
  line [shape=plain, label=<<table><tr><td><b>Line</b></td></tr><tr><td port="o"><i>order</i></td><td>int</td></tr></table>>]
  line:o -> order:id [arrowhead=crow, taillabel=n]; api -> "the db" [label=contains, style=dashed]
  order -> api [dir=back, constraint=false]; line -> api [style=invis]; { rank=same; order; note [shape=note] } }`;

const COMPOSE = `services:
  web:
    image: nginx
    ports: ["80:80"]
    networks: [front]
    environment:
      DB_URL: postgres://db:5432/shop
  db:
    image: postgres:17
    volumes: ["data:/data"]
volumes:
  data:
networks:
  front:
`;

const workload = (name: string, namespace: string, address: string) => `---
apiVersion: apps/v1
kind: Deployment
metadata: {name: ${name}, namespace: ${namespace}}
spec:
  replicas: 2
  template:
    metadata: {labels: {app: ${name}}}
    spec: {containers: [{name: main, image: redis, env: [{name: PEER, value: "${address}"}]}]}
---
apiVersion: v1
kind: Service
metadata: {name: ${name}, namespace: ${namespace}}
spec: {selector: {app: ${name}}, ports: [{port: 80}]}
`;

const generator = new AST3DGenerator();
const textOf = async (
  graph: Graph,
  format: 'merfolk' | 'svg',
  onWarning = (message: string): void => expect.fail(message),
) => new TextDecoder().decode(await exportGraph(graph, format, { onWarning }));

test.each([
  ['DOT', DOT],
  ['Compose', COMPOSE],
  ['Kubernetes', workload('api', 'shop', 'api.bank:80') + workload('api', 'bank', 'api.shop:80')],
])('%s as Merfolk text is the same graph and the same picture', async (_, source) => {
  const graph = generator.generate(source);
  const again = generator.generate(await textOf(graph, 'merfolk'));
  const essence = ({ nodes, connections }: Graph) => [
    Array.from(nodes.values(), ({ id, name, parent, rows, metadata }) => [id, name, parent, rows, metadata]),
    Array.from(connections.values(), ({ source, target, metadata }) => [source, target, metadata]),
  ];
  expect(graph.connections.size).toBeGreaterThan(1);
  expect([again.diagnostics, essence(again)]).toEqual([[], essence(graph)]);
  expect(await textOf(again, 'svg')).toBe(await textOf(graph, 'svg'));
});

test("an author's own attribute does not come to act", async () => {
  const warnings: string[] = [];
  const graph = generator.generate('digraph { a [rows=2] }');
  const text = await textOf(graph, 'merfolk', (message) => void warnings.push(message));
  expect([generator.generate(text).getNode('a')!.rows, warnings]).toEqual([
    undefined,
    ['Left out what Merfolk text cannot hold: the property "rows" of "a"'],
  ]);
});

test('a rule that an imported connection breaks points at its line of YAML', () => {
  const { run } = project({
    'app/compose.yaml': COMPOSE,
    'a.merfolk': 'import "app/compose.yaml"\nforbid link web --> db',
  });
  expect(JSON.parse(run(['check', 'a.merfolk', '--json']).stdout)).toMatchObject([
    { code: 'rule', file: expect.stringMatching(/^app.compose\.yaml$/), line: 7 },
  ]);
});
