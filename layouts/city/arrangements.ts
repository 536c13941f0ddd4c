// What each algorithm means in a city: the order of one part's members, and how they share its ground.
import { buildGraph, type Edge } from '../graph/graph';
import { embed } from '../graph/stress';
import type { Algorithm, LayoutOptions } from '../types';
import { flowOf, isEmpty } from './flow';
import { ring } from './ring';
import { strips, type StripOptions } from './strips';
import type { Arrangement, Demand, Matrix, Sides } from './types';

interface Plan {
  /** The members' seats, in the order in which `arrange` wants their cells. */
  order: number[];
  arrange: (cells: readonly Demand[], ground: Sides) => Arrangement;
}

type Planner = (links: Matrix, options: LayoutOptions) => Plan;

/** A point for each member, near those that it is linked to. */
function nearness(links: Matrix, seed: number): Sides[] {
  const edges: Edge[] = [];
  // One more node, far from them all, holds together what nothing links.
  const far = links.length;
  links.forEach((row, from) => {
    row.forEach((weight, to) => weight > 0 && edges.push({ from, to, weight, span: 1 }));
    edges.push({ from, to: far, weight: 1, span: 1 });
  });
  const points = embed(buildGraph(far + 1, edges), seed, 0);
  return links.map((_, seat) => [
    points[3 * seat] - points[3 * far],
    points[3 * seat + 1] - points[3 * far + 1],
  ]);
}

const seatsBy = (keys: readonly number[]): number[] =>
  keys.map((_, seat) => seat).sort((a, b) => keys[a] - keys[b]);

/** Links within one strip run across the flow. Were all of them so, it would cost this much for each member. */
const SIDEWAYS = 0.4;

function alongTheFlow(links: Matrix, order: readonly number[]): StripOptions {
  if (isEmpty(links)) return {};
  const ties = order.map((a) => order.map((b) => links[a][b] + links[b][a]));
  const within = order.map(() => new Array<number>(order.length + 1).fill(0));
  ties.forEach((own, last) => {
    for (let first = last, added = 0; first >= 0; first--)
      within[first][last + 1] = within[first][last] + (added += own[first]);
  });
  const total = within[0][order.length];
  return { ties, costOf: (first, end) => (SIDEWAYS * order.length * within[first][end]) / total };
}

export const PLANNERS: Record<Algorithm, Planner> = {
  hierarchical(links, { direction }) {
    const order = flowOf(links);
    if (direction === 'BT' || direction === 'RL') order.reverse();
    const axis = direction === 'LR' || direction === 'RL' ? 0 : 1;
    return { order, arrange: (cells, ground) => strips(cells, ground, axis, alongTheFlow(links, order)) };
  },
  // Wood and Dykes's spatially ordered treemap.
  'force-directed'(links, { seed }) {
    const points = nearness(links, seed);
    const order = seatsBy(points.map(([, z]) => z));
    const across = (a: number, b: number): number => points[order[a]][0] - points[order[b]][0];
    return { order, arrange: (cells, ground) => strips(cells, ground, 1, { across }) };
  },
  circular: (links, { seed }) => ({
    order: seatsBy(nearness(links, seed).map(([x, z]) => Math.atan2(z, x))),
    arrange: ring,
  }),
  grid: (links) => ({
    order: links.map((_, seat) => seat),
    arrange: (cells, ground) => strips(cells, ground, 1),
  }),
};
