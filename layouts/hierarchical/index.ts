import { FLAT_LIMIT, type Arrange, type Group, type Planner } from '../arrangement';
import { degree, indices, type Graph } from '../graph/graph';
import { byKind, planParts } from '../parts';
import { over, vec } from '../space/vector';
import type { Direction, LayoutOptions, Vec3 } from '../types';
import { planFloors } from './floors';
import { planFlowchart } from './flowchart';
import { assignRanks } from './ranks';

export const isSideways = (direction: Direction): boolean => direction === 'LR' || direction === 'RL';

const swapXY = (vectors: Float64Array): Float64Array =>
  vectors.map((value, slot) => (slot % 3 === 2 ? value : vectors[slot % 3 === 0 ? slot + 1 : slot - 1]));

/** Makes an arrangement that runs from top to bottom run in `direction`. */
function turn(arrange: Arrange, direction: Direction): Arrange {
  if (direction === 'TB') return arrange;
  if (direction === 'BT')
    return (bodies, room) => arrange(bodies, room).map((value, slot) => (slot % 3 === 1 ? -value : value));
  const signs = [direction === 'LR' ? -1 : 1, -1, 1];
  return ({ sizes, cells }, room) => {
    const label = (length: number): [number, number] => [room.label(length)[1], room.label(length)[0]];
    const port = (box: number): Vec3 => vec(-room.port(box).y, 0, 0);
    const turned = { ...room, width: room.height, height: room.width, label, port };
    const positions = arrange({ sizes: swapXY(sizes), cells: swapXY(cells) }, turned);
    return swapXY(positions).map((value, slot) => value * signs[slot % 3]);
  };
}

function planRanked(
  graph: Graph,
  ranks: Int32Array,
  pulls: readonly number[],
  options: LayoutOptions,
): Arrange {
  const keepLevels = options.layers > 0;
  if (graph.count > FLAT_LIMIT) return planFloors(graph, ranks, options.seed, keepLevels);
  return planFlowchart(graph, ranks, pulls, keepLevels);
}

/** With a cap on the levels, all parts share them, and unconnected nodes are dealt out over them too. */
function planCapped({ graph, kinds, pulls, levelMates }: Group, options: LayoutOptions): Arrange {
  const ranks = assignRanks(graph, levelMates, options.layers);
  const tied = new Set(levelMates.flat());
  const loose = indices(graph.count).filter((node) => degree(graph, node) === 0 && !tied.has(node));
  const used = ranks.reduce((a, b) => Math.max(a, b)) + 1;
  const levels = Math.max(used, Math.min(options.layers, Math.floor(Math.sqrt(loose.length))));
  byKind(loose, kinds).forEach((node, index) => (ranks[node] = Math.floor((index * levels) / loose.length)));
  return planRanked(graph, ranks, pulls, options);
}

function planFree(group: Group, options: LayoutOptions): Arrange {
  const matesOf = new Map<number, number[][]>();
  for (const mates of group.levelMates) {
    if (!matesOf.get(mates[0])?.push(mates)) matesOf.set(mates[0], [mates]);
  }
  return planParts(group, ({ nodes, graph }) => {
    const local = new Map(matesOf.size > 0 ? nodes.map((node, index) => [node, index]) : []);
    const levelMates = nodes
      .flatMap((node) => matesOf.get(node) ?? [])
      .map((mates) => mates.map((node) => local.get(node)!));
    const pulls = nodes.map((node) => group.pulls[node]);
    return planRanked(graph, assignRanks(graph, levelMates, 0), pulls, options);
  });
}

/** Sources first, and every edge onwards unless it closes a cycle. */
export const planHierarchy: Planner = (group, options) => {
  const arrange = turn((options.layers > 0 ? planCapped : planFree)(group, options), options.direction);
  return (bodies, room) => {
    // Bodies keep their width while the drawing is widened.
    const port = (box: number): Vec3 => over(room.port(box), vec(room.widen, 1, 1));
    return arrange(bodies, { ...room, port }).map((value, slot) =>
      slot % 3 === 0 ? value * room.widen : value,
    );
  };
};
