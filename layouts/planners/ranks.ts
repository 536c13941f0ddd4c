import { addScaled, scale, setVec } from '../../src/geometry/vector';
import { indices } from '../graph/graph';
import { assignRanks } from '../graph/ranks';
import { FRAMES, isSideways } from '../layered/frame';
import { total } from '../space/boxes';
import type { LayoutOptions } from '../types';
import type { Planner } from './types';

/** A hierarchy that is too big for lanes: the ranks follow each other, and a wide one is set in several rows. */
export const planRanks =
  ({ direction, layers, aspect = 1 }: LayoutOptions): Planner =>
  ({ graph, cells }) => {
    const frame = FRAMES[direction];
    const [across, along] = isSideways(frame) ? [1, 0] : [0, 1];
    const ranks = assignRanks(graph, layers);
    const byRank: number[][] = [];
    for (const node of indices(graph.count)) (byRank[ranks[node]] ??= []).push(node);
    const widest = Math.sqrt(total(cells, [0, 1]) * (isSideways(frame) ? 1 / aspect : aspect));
    const places = new Float64Array(graph.count);
    const barycentre = (node: number): number => {
      const before = graph.neighbours
        .subarray(graph.start[node], graph.start[node + 1])
        .filter((other) => ranks[other] < ranks[node]);
      return [...before].reduce((sum, other) => sum + places[other] / before.length, 0);
    };
    const positions = new Float64Array(cells.length);
    let depth = 0;
    byRank.forEach((rank) => {
      const keys = new Map(rank.map((node) => [node, barycentre(node)]));
      rank.sort((a, b) => keys.get(a)! - keys.get(b)!);
      const count = Math.min(
        rank.length,
        Math.ceil(rank.reduce((sum, node) => sum + cells[3 * node + across], 0) / widest),
      );
      for (const first of indices(count)) {
        const row = rank.filter((_, at) => at % count === first);
        const thickness = row.reduce((most, node) => Math.max(most, cells[3 * node + along]), 0);
        let edge = -row.reduce((sum, node) => sum + cells[3 * node + across], 0) / 2;
        for (const node of row) {
          places[node] = (edge += cells[3 * node + across]) - cells[3 * node + across] / 2;
          setVec(
            positions,
            node,
            addScaled(scale(frame.across, places[node]), frame.along, depth + thickness / 2),
          );
        }
        depth += thickness;
      }
    });
    return positions;
  };
