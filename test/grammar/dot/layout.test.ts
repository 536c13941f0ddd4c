import { expect, it } from 'vitest';
import { AST3DGenerator, type Graph } from '../../../src/index';
import { buildScene } from '../../../src/scene/build-scene';

const draw = (body: string) => new AST3DGenerator().generate(`digraph { node [shape=box] ${body} }`);
const at = (graph: Graph, id: string) => graph.getNode(id)!.transform.position;

it.each([
  ['TB', 0, -1],
  ['BT', 0, 1],
  ['LR', 1, 0],
  ['RL', -1, 0],
])('runs %s from tail to head, wherever the arrowhead is', (rankdir, x, y) => {
  const graph = draw(`rankdir=${rankdir} a -> b [dir=back]`);
  const [a, b] = [at(graph, 'a'), at(graph, 'b')];
  expect([b.x - a.x, b.y - a.y].map((step) => Math.sign(Math.round(step)) + 0)).toEqual([x, y]);
});

it('gives an edge with constraint=false no say in the ranks', () => {
  const graph = draw('a -> b a -> c b -> c [constraint=false]');
  expect(at(graph, 'b').y).toBe(at(graph, 'c').y);
  const usual = draw('a -> b a -> c b -> c');
  expect(at(usual, 'b').y).toBeGreaterThan(at(usual, 'c').y);
});

it('is steered by an invisible edge, which a note does not turn into a line', () => {
  const graph = draw('b a [shape=note] a -> b [style=invis]');
  expect(at(graph, 'a').y).toBeGreaterThan(at(graph, 'b').y);
  expect(buildScene(graph).connections).toEqual([]);
});

it('sets a rank in a row, with straight edges in reading order and room for their labels', () => {
  const graph = draw('c b a top -> { c a } { rank=same a -> b -> c [label="a long label"] }');
  const [a, b, c] = ['a', 'b', 'c'].map((id) => at(graph, id));
  expect([b.y, c.y, a.x < b.x, b.x < c.x]).toEqual([a.y, a.y, true, true]);
  const { connections } = buildScene(graph);
  for (const { points, texts } of connections.slice(2)) {
    expect(points.map(({ y }) => y)).toEqual([a.y, a.y]);
    expect(points[1].x - points[0].x).toBeGreaterThan(texts[0].width);
  }
});

it("keeps a tree's children in the order of their fields", () => {
  const graph = draw('root [shape=record label="<l>|root|<r>"] root:r -> right root:l -> left');
  expect(at(graph, 'left').x).toBeLessThan(at(graph, 'right').x);
});

it('leads a line from the row of its port', () => {
  const rows = ['one', 'two', 'three'];
  const cells = rows.map((row) => `<tr><td port="${row}">${row}</td></tr>`).join('');
  const { nodes, connections } = buildScene(
    draw(
      `rankdir=LR t [label=<<table><tr><td>t</td></tr>${cells}</table>>] ${rows.map((row) => `t:${row} -> ${row}`).join(' ')}`,
    ),
  );
  const { origin, offset, height } = nodes[0].texts[1];
  connections.forEach(({ points }, row) =>
    expect(points[0].y).toBeCloseTo(origin.y + offset[1] + ((1 - row) * height) / 3, 1),
  );
});

it('lets no rank disturb the overview of a big graph', () => {
  const edges = Array.from({ length: 320 }, (_, at) => `n${at >> 2} -> n${at + 1}`).join(' ');
  expect(at(draw(`${edges} { rank=same n1 n70 n190 }`), 'n70')).toEqual(at(draw(edges), 'n70'));
});
