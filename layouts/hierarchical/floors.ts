import { volumeBudget, type Arrange, type Bodies, type Room } from '../arrangement';
import type { Graph } from '../graph/graph';
import { spreadEvenly } from '../space/bisect';
import { gather, largest, scatter, total } from '../space/boxes';
import { settle } from '../space/settle';
import { shelve } from '../space/shelves';
import { clamp } from '../space/vector';
import { groundPlan } from './ground-plan';
import { byRank } from './ranks';

const PLAN_AXES = [0, 2];
/** A floor's area over that of its cells. */
const SLACK = { least: 1.4, most: 2.6 };
/** A floor of more ranks than this is a stretch of a long chain, and is laid in the chain's order. */
const WINDING_RANKS = 8;
/** A floor that its cells cover less of than this has room for each node where the ground plan puts it. */
const SPARSE = 0.12;
/** Enough to survive rounding, so that every edge still points down. */
const LEAST_STEP = 0.002;

/** One rank, or several thin ones that each stand a step lower than the last. */
interface Floor {
  ranks: number[][];
  area: number;
  height: number;
}

function mergeRanks(ranks: readonly Floor[], capacity: number): Floor[] {
  const floors: Floor[] = [];
  for (const rank of ranks) {
    const last = floors.at(-1);
    if (!last || last.area + rank.area > capacity) {
      floors.push({ ...rank, ranks: [...rank.ranks] });
      continue;
    }
    last.ranks.push(rank.ranks[0]);
    last.area += rank.area;
    last.height = Math.max(last.height, rank.height);
  }
  return floors;
}

const stepOf = ({ ranks }: Floor, gap: number): number => Math.max(gap / ranks.length, LEAST_STEP);

const measure = (floors: readonly Floor[], gap: number): { area: number; height: number } => ({
  area: floors.reduce((most, { area }) => Math.max(most, area), 0),
  height: floors.reduce(
    (sum, floor) => sum + floor.height + (floor.ranks.length - 1) * stepOf(floor, gap),
    0,
  ),
});

/** A floor for each rank, unless that makes a tower or leaves it mostly empty. */
function chooseFloors(levels: number[][], bodies: Bodies, room: Room, keepLevels: boolean): Floor[] {
  const ranks = levels.map((nodes): Floor => {
    const cells = gather(bodies.cells, nodes);
    return { ranks: [nodes], area: total(cells, PLAN_AXES), height: Math.max(largest(cells).y, room.gap) };
  });
  const budget = volumeBudget(bodies, room);
  let floors = ranks;
  for (let capacity = 2 * (1 + room.gap) ** 2; !keepLevels && floors.length > 3; capacity *= 1.3) {
    const { area, height } = measure(floors, room.gap);
    if (SLACK.least * area * height <= budget && height <= 2.2 * Math.sqrt(SLACK.most * area)) break;
    floors = mergeRanks(ranks, capacity);
  }
  return floors;
}

/** The size of the largest floor, and the air between floors: wide and shallow, so that each is seen. */
function proportions(
  floors: Floor[],
  bodies: Bodies,
  room: Room,
): { width: number; depth: number; air: number } {
  const { area, height } = measure(floors, room.gap);
  const spare = room.spare ? Math.max(1, volumeBudget(bodies, room) / (SLACK.least * area * height)) : 1;
  const plate = area * Math.min(SLACK.least * spare ** 0.25, SLACK.most);
  const between = Math.max(1, floors.length - 1);
  const widthAt = (air: number): number =>
    clamp(((height + air * between) * room.width) / room.height, Math.sqrt(plate), plate / (1 + room.gap));
  const mostAir = (((spare * SLACK.least * area) / plate - 1) * height) / between;
  // From the camera a floor takes up about a third of its depth in height.
  let air = 0;
  for (let round = 0; round < 8; round++)
    air = (air + Math.min(mostAir, (0.5 * plate) / widthAt(air) + room.gap)) / 2;
  // In steps, so that a small edit seldom resizes every floor.
  const stepped = (length: number): number => 1.08 ** Math.round(Math.log(length) / Math.log(1.08));
  return { width: stepped(widthAt(air)), depth: stepped(plate / widthAt(air)), air: stepped(air) };
}

/** A drawing in which each rank spreads over a floor, with every node near those above and below it. */
export function planFloors(graph: Graph, ranks: Int32Array, seed: number, keepLevels: boolean): Arrange {
  const plan = groundPlan(graph, seed);
  const levels = byRank(ranks);

  return (bodies, room) => {
    const floors = chooseFloors(levels, bodies, room, keepLevels);
    const { width, depth, air } = proportions(floors, bodies, room);
    const areas = Array.from(ranks, (_, node) => bodies.cells[3 * node] * bodies.cells[3 * node + 2]);
    const overall = spreadEvenly(plan, areas, width, depth);

    const layFloor = (floor: Floor, nodes: number[], backwards: boolean): Float64Array => {
      const cells = gather(bodies.cells, nodes);
      if (floor.ranks.length > WINDING_RANKS) {
        const lineLength = Math.sqrt((floor.area * width) / depth);
        const lines = shelve(cells, { axes: [0, 2, 1], lineLength, winding: true });
        return backwards ? lines.map((value) => -value) : lines;
      }
      const cover = floor.area / (width * depth);
      const scale = Math.min(1, (2 * cover) ** 0.25);
      const points =
        cover < SPARSE
          ? gather(overall, nodes)
          : spreadEvenly(
              gather(plan, nodes),
              nodes.map((node) => areas[node]),
              scale * width,
              scale * depth,
            );
      for (let slot = 0; slot < points.length; slot += 3)
        [points[slot + 1], points[slot + 2]] = [0, points[slot + 1]];
      settle(points, cells, { freedom: () => PLAN_AXES, lattice: 1 + room.gap });
      return points;
    };

    const positions = new Float64Array(3 * graph.count);
    let top = 0;
    floors.forEach((floor, index) => {
      const nodes = floor.ranks.flat();
      if (nodes.length > 0) scatter(layFloor(floor, nodes, index % 2 === 1), nodes, positions);
      const step = stepOf(floor, room.gap);
      floor.ranks.forEach((rank, steps) => {
        for (const node of rank) positions[3 * node + 1] = top - floor.height / 2 - steps * step;
      });
      top -= floor.height + (floor.ranks.length - 1) * step + air;
    });
    return positions;
  };
}
