import { clamp } from '../../src/geometry/vector';
import { indices, type Graph } from '../graph/graph';
import { embed } from '../graph/stress';
import { total } from '../space/boxes';
import { shorten, walkOrder } from './order';
import type { Planner } from './types';

/** Columns, or rows, get one size if that takes no more than this many times the room. */
const EVEN = 1.3;

/** The nodes of a flat embedding, cut into rows that run to and fro. */
function embeddedOrder(graph: Graph, columns: number, seed: number): number[] {
  const points = embed(graph, seed, 0);
  const downwards = indices(graph.count).sort((a, b) => points[3 * b + 1] - points[3 * a + 1]);
  return indices(Math.ceil(graph.count / columns)).flatMap((row) =>
    downwards
      .slice(row * columns, (row + 1) * columns)
      .sort((a, b) => (row % 2 ? -1 : 1) * (points[3 * a] - points[3 * b])),
  );
}

/** Related nodes side by side in rows and columns. */
export const planGrid: Planner = ({ graph, kinds, cells, aspect, seed }) => {
  const { count } = graph;
  const columns = clamp(
    Math.round(Math.sqrt((count * aspect * total(cells, [1])) / total(cells, [0]))),
    1,
    count,
  );
  // Where nodes are linked, every other row runs backwards, so that a chain stays unbroken.
  const rowOf = (place: number): number => Math.floor(place / columns);
  const columnOf = (place: number): number =>
    graph.edges.length > 0 && rowOf(place) % 2 ? columns - 1 - (place % columns) : place % columns;
  const apart = (one: number, other: number): number =>
    Math.abs(rowOf(one) - rowOf(other)) + Math.abs(columnOf(one) - columnOf(other));
  const lengthOf = (order: number[]): number => {
    shorten(graph, order, apart);
    const places: number[] = [];
    order.forEach((node, place) => (places[node] = place));
    return graph.edges.reduce((sum, { from, to }) => sum + apart(places[from], places[to]), 0);
  };
  // A walk suits chains and trees, and an embedding suits meshes.
  const walked = walkOrder(graph, kinds);
  const embedded = graph.edges.length < count ? walked : embeddedOrder(graph, columns, seed);
  const order = lengthOf(embedded) < lengthOf(walked) ? embedded : walked;

  const positions = new Float64Array(cells.length);
  [columnOf, rowOf].forEach((slabOf, axis) => {
    const widths = new Float64Array(axis === 0 ? columns : rowOf(count - 1) + 1);
    order.forEach(
      (node, place) => (widths[slabOf(place)] = Math.max(widths[slabOf(place)], cells[3 * node + axis])),
    );
    const widest = widths.reduce((a, b) => Math.max(a, b));
    if (widest * widths.length < EVEN * widths.reduce((a, b) => a + b)) widths.fill(widest);
    let edge = 0;
    const middles = widths.map((width) => (edge += width) - width / 2);
    order.forEach(
      (node, place) => (positions[3 * node + axis] = (axis === 0 ? 1 : -1) * middles[slabOf(place)]),
    );
  });
  return positions;
};
