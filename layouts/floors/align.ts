// Sets each floor's clusters in rows, with what is linked across floors as nearly above each other as it can be.
import { COS_TURN, SIN_RISE, SIN_TURN } from '../../src/geometry/ground';
import { clamp } from '../../src/geometry/vector';
import type { Drawing, Link } from '../types';
import type { Cluster } from './clusters';

/** A picture's width over its height, unless the user gives one. */
const ASPECT = 4 / 3;
/** What each floor adds to the picture's height besides its clusters: its heading, its rim and the air above it. */
const FLOOR_HEIGHT = 3.6;
/** Floors may be this much longer than the longest needs, where that lines their clusters up. */
const SLACK = 1.25;
/** Down, up and down again settles nearly every diagram. */
const SWEEPS = 5;

const lengthOf = (row: readonly Cluster[], gap: number): number =>
  row.reduce((sum, { width }) => sum + width + gap, -gap);

/** As few rows as `longest` allows. Neighbours go to different rows, so that each row spans the floor. */
function rowsOf(clusters: readonly Cluster[], longest: number, gap: number): Cluster[][] {
  const count = Math.min(clusters.length, Math.ceil(lengthOf(clusters, gap) / longest - 1e-9));
  const rows = Array.from({ length: count }, (): Cluster[] => []);
  const lengths = rows.map(() => 0);
  for (const cluster of clusters) {
    const row = lengths.indexOf(Math.min(...lengths));
    rows[row].push(cluster);
    lengths[row] += cluster.width + gap;
  }
  return rows;
}

const reachOf = (row: readonly Cluster[]): [front: number, back: number] => [
  row.reduce((least, { front }) => Math.min(least, front), 0),
  row.reduce((most, { back }) => Math.max(most, back), 0),
];

/** The length of a row at which the stack fills a picture best. */
function bestLength(floors: readonly Cluster[][], gap: number, aspect: number): number {
  const extentAt = (longest: number): number => {
    const all = floors.map((clusters) => rowsOf(clusters, longest, gap));
    const length = all.flat().reduce((most, row) => Math.max(most, lengthOf(row, gap)), 0);
    const depths = all.map((rows) =>
      rows.map(reachOf).reduce((sum, [front, back]) => sum + back - front + gap, 0),
    );
    const height = depths.reduce(
      (sum, depth) => sum + (depth * SIN_RISE) / COS_TURN + FLOOR_HEIGHT,
      length * SIN_TURN * SIN_RISE,
    );
    return Math.max((length * COS_TURN + Math.max(...depths) * SIN_TURN) / aspect, height);
  };
  const whole = Math.max(gap, ...floors.map((clusters) => lengthOf(clusters, gap)));
  // In one row, lines to other floors pass no name, so more rows have to gain a tenth.
  return Array.from({ length: 16 }, (_, step) => whole * 0.8 ** step).reduce((best, next) =>
    extentAt(next) < 0.9 * extentAt(best) ? next : best,
  );
}

/** Isotonic regression by pooling adjacent violators: each as near to what it wants as the order allows. */
function spread(
  row: readonly Cluster[],
  wanted: (cluster: Cluster) => number[],
  [low, high]: readonly number[],
  gap: number,
): void {
  const pools: { members: [Cluster, number][]; wishes: number[]; start: number }[] = [];
  let offset = 0;
  for (const cluster of row) {
    const wishes = wanted(cluster).map((x) => x - offset);
    const pool = { members: [[cluster, offset]] as [Cluster, number][], wishes, start: 0 };
    // One that nothing pulls keeps close to the one before it.
    pool.start = wishes.length > 0 ? middleOf(wishes) : (pools.at(-1)?.start ?? Infinity);
    while (pools.length > 0 && pools.at(-1)!.start >= pool.start) {
      const last = pools.pop()!;
      pool.members = last.members.concat(pool.members);
      pool.wishes = last.wishes.concat(pool.wishes);
      if (pool.wishes.length > 0) pool.start = middleOf(pool.wishes);
    }
    pools.push(pool);
    offset += cluster.width + gap;
  }
  const spare = high - offset + gap;
  for (const { members, wishes, start } of pools)
    for (const [cluster, own] of members)
      cluster.at.x = own + (wishes.length > 0 ? clamp(start, low, Math.max(low, spare)) : (low + spare) / 2);
}

/** The median, or halfway between the two in the middle. */
function middleOf(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Gives each cluster its `at`. `links` join two floors, and `positions` are from each cluster's origin. */
export function alignClusters(
  floors: readonly Cluster[][],
  links: readonly Link[],
  { positions }: Drawing,
  gap: number,
  aspect = ASPECT,
): void {
  const clusterOf = new Map(
    floors.flat().flatMap((cluster) => cluster.boxes.map((box) => [box, cluster] as const)),
  );
  const ties = new Map(floors.flat().map((cluster) => [cluster, [] as { other: Cluster; offset: number }[]]));
  for (const { source, target } of links) {
    const [from, to] = [clusterOf.get(source), clusterOf.get(target)];
    if (!from || !to) continue;
    const offset = positions[3 * target] - positions[3 * source];
    ties.get(from)!.push({ other: to, offset });
    ties.get(to)!.push({ other: from, offset: -offset });
  }
  const longest = bestLength(floors, gap, aspect);
  const needed = Math.max(
    0,
    ...floors.flatMap((clusters) => rowsOf(clusters, longest, gap).map((row) => lengthOf(row, gap))),
  );
  const range = [(needed * (1 - SLACK)) / 2, (needed * (1 + SLACK)) / 2];
  const placed = new Set<Cluster>();
  const wanted = (cluster: Cluster): number[] =>
    ties.get(cluster)!.flatMap(({ other, offset }) => (placed.has(other) ? other.at.x + offset : []));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const clusters of sweep % 2 === 0 ? floors : floors.toReversed()) {
      const keys = new Map(
        clusters.map((cluster) => {
          const wishes = wanted(cluster);
          const mean = wishes.length > 0 ? wishes.reduce((a, b) => a + b) / wishes.length : cluster.at.x;
          return [
            cluster,
            placed.has(cluster) || wishes.length > 0 ? mean + cluster.width / 2 : Number.MAX_VALUE,
          ];
        }),
      );
      clusters.sort((a, b) => keys.get(a)! - keys.get(b)!);
      const rows = rowsOf(clusters, longest, gap);
      let edge = reachOf(rows[0] ?? [])[0];
      for (const row of rows) {
        const [front, back] = reachOf(row);
        spread(row, wanted, range, gap);
        for (const cluster of row) cluster.at.y = edge - front;
        edge += back - front + gap;
      }
      for (const cluster of clusters) placed.add(cluster);
    }
  }
}
