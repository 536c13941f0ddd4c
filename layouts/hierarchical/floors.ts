import { volumeBudget, type Arrange, type Bodies, type Room } from '../arrangement';
import { indices, type Graph } from '../graph/graph';
import { spreadEvenly } from '../space/bisect';
import { gather, largest, scatter, total } from '../space/boxes';
import { settle } from '../space/settle';
import { shelve } from '../space/shelves';
import { AXES, clamp } from '../space/vector';
import { groundPlan } from './ground-plan';
import { byRank } from './ranks';

const PLAN_AXES = [0, 2];
const LOOSENESS = 13;
/** A floor's area over that of its cells. */
const SLACK = { least: 1.4, most: 2.6 };
/** A floor of more ranks than this is a stretch of a long chain, and is laid in the chain's order. */
const WINDING_RANKS = 8;
/** A floor with less than this share of the fullest one's area has room for each node amid its neighbours. */
const SPARSE = 0.2;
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
    // Tall bodies may reach into the next floor, whose nodes then stand aside.
    const area = total(cells, PLAN_AXES);
    const height = area > 0 ? Math.max((0.8 * total(cells, AXES)) / area, 1 + room.gap) : room.gap;
    return { ranks: [nodes], area, height };
  });
  const budget = volumeBudget(bodies, room, LOOSENESS);
  let floors = ranks;
  for (let capacity = 2 * (1 + room.gap) ** 2; !keepLevels && floors.length > 3; capacity *= 1.3) {
    const { area, height } = measure(floors, room.gap);
    if (SLACK.least * area * height <= budget && height <= 2.2 * Math.sqrt(SLACK.most * area)) break;
    floors = mergeRanks(ranks, capacity);
  }
  return floors;
}

/** The size of the largest floor, and the air under each floor: wide and shallow, so that each is seen. */
function proportions(
  floors: Floor[],
  bodies: Bodies,
  room: Room,
): { width: number; depth: number; airs: number[] } {
  const { area, height } = measure(floors, room.gap);
  const volume = Math.max(volumeBudget(bodies, room, LOOSENESS), SLACK.least * area * height);
  const plate = Math.min(
    SLACK.least * area * (volume / (SLACK.least * area * height)) ** 0.25,
    SLACK.most * area,
  );
  // Air goes mostly between full floors, which would otherwise merge on screen.
  const needs = floors.map((floor, index) => {
    const next = floors.at(index + 1);
    return next ? 0.1 + 0.7 * (Math.sqrt(floor.area / area) + Math.sqrt(next.area / area)) : 0;
  });
  const need = needs.reduce((a, b) => a + b) || 1;
  // Nearly empty floors hardly count, so a leaf that starts a new one does not resize the others.
  const widthAt = (air: number): number => {
    const share = (floor: Floor): number => Math.min(1, floor.area / (0.15 * area));
    const felt = floors.reduce(
      (sum, floor) => sum + share(floor) * (floor.height + air * (0.1 + 1.4 * Math.sqrt(floor.area / area))),
      0,
    );
    return clamp(
      (1.05 * felt * room.width) / room.height,
      Math.max(1.45 * Math.sqrt(plate), height / 1.5),
      volume / height / (4 * (1 + room.gap)),
    );
  };
  const mostAir = (volume / plate - height) / need;
  // From the camera a floor takes up about a third of its depth in height.
  let air = 0;
  for (let round = 0; round < 8; round++)
    air = (air + Math.min(mostAir, (0.5 * plate) / widthAt(air) + room.gap)) / 2;
  const width = widthAt(air);
  const depth = Math.max(plate / width, Math.min(width / 5, volume / (width * (height + air * need))));
  return { width, depth, airs: needs.map((share) => share * air) };
}

/** Where the placed neighbours of each node are on average, or `fallback` for a node that has none. */
function amidNeighbours(
  graph: Graph,
  nodes: number[],
  positions: Float64Array,
  placed: Uint8Array,
  fallback: Float64Array,
): Float64Array {
  const points = gather(fallback, nodes);
  nodes.forEach((node, index) => {
    let [x, z, count] = [0, 0, 0];
    for (const other of graph.neighbours.subarray(graph.start[node], graph.start[node + 1])) {
      if (placed[other]) [x, z, count] = [x + positions[3 * other], z + positions[3 * other + 2], count + 1];
    }
    // A little of the fallback keeps the many neighbours of one node from all wanting the same spot.
    const mean = (sum: number, own: number): number => (sum + 0.4 * own) / (count + 0.4);
    points.set([mean(x, points[3 * index]), 0, mean(z, points[3 * index + 2])], 3 * index);
  });
  return points;
}

/** A drawing in which each rank spreads over a floor, with every node near those above and below it. */
export function planFloors(graph: Graph, ranks: Int32Array, seed: number, keepLevels: boolean): Arrange {
  const plan = groundPlan(graph, seed);
  const levels = byRank(ranks);

  return (bodies, room) => {
    const floors = chooseFloors(levels, bodies, room, keepLevels);
    const { width, depth, airs } = proportions(floors, bodies, room);
    const spread = (nodes: number[], scale: number): Float64Array => {
      const areas = nodes.map((node) => bodies.cells[3 * node] * bodies.cells[3 * node + 2]);
      const points = spreadEvenly(gather(plan, nodes), areas, scale * width, scale * depth);
      return points.map((value, slot) => (slot % 3 === 0 ? value : slot % 3 === 1 ? 0 : points[slot - 1]));
    };
    const overall = spread(indices(graph.count), 1);
    const positions = new Float64Array(3 * graph.count);
    const placed = new Uint8Array(graph.count);
    const fullest = measure(floors, room.gap).area;
    const coverOf = (index: number): number => floors[index].area / fullest;

    const layFloor = (index: number, nodes: number[]): Float64Array => {
      const cells = gather(bodies.cells, nodes);
      if (floors[index].ranks.length > WINDING_RANKS) {
        // An odd number of lines ends at the far corner, where the floor below, turned round, begins.
        const length = total(cells, [0]);
        const lineCount = 2 * Math.floor(Math.sqrt((length * depth) / width / (1 + room.gap)) / 2) + 1;
        const lineLength = length / lineCount + 0.99 * largest(cells).x;
        const lines = shelve(cells, { axes: [0, 2, 1], lineLength, winding: true });
        return index % 2 === 1 ? lines.map((value) => -value) : lines;
      }
      const cover = coverOf(index);
      const points =
        cover < SPARSE
          ? amidNeighbours(graph, nodes, positions, placed, overall)
          : spread(nodes, Math.min(1, (1.5 * cover) ** 0.2));
      // Where there is plenty of room, nodes leave a place or two empty between them.
      const lattice = 1 + room.gap;
      const elbow =
        lattice *
        clamp(
          Math.floor(Math.sqrt((width * depth - floors[index].area) / nodes.length) / lattice / 2.5),
          0,
          3,
        );
      settle(
        points,
        cells.map((side) => side + elbow),
        { freedom: () => PLAN_AXES, lattice },
      );
      return points;
    };
    // Full floors have little choice, so they go first and the sparse ones follow them.
    for (const index of indices(floors.length).sort((a, b) => coverOf(b) - coverOf(a))) {
      const nodes = floors[index].ranks.flat();
      if (nodes.length > 0) scatter(layFloor(index, nodes), nodes, positions);
      for (const node of nodes) placed[node] = 1;
    }

    let top = 0;
    floors.forEach((floor, index) => {
      const step = stepOf(floor, room.gap);
      const pitch = floor.height + (floor.ranks.length - 1) * step + airs[index];
      // A few ranks that share a floor step down most of the way to the next, so that the flow still shows.
      const stride =
        floor.ranks.length > WINDING_RANKS ? step : Math.max(step, (0.8 * pitch) / floor.ranks.length);
      floor.ranks.forEach((rank, steps) => {
        for (const node of rank) positions[3 * node + 1] = top - steps * stride;
      });
      const below = floors.at(index + 1)?.height ?? 0;
      top -= Math.max(pitch + (below - floor.height) / 2, floor.ranks.length * stride);
    });
    settle(positions, bodies.cells, { freedom: () => PLAN_AXES });
    return positions;
  };
}
