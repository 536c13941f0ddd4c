// The members of one container make way for those that were moved, and keep their rows and their flow where they can.
import { AXES, boxAround, boxAt, type BoundingBox } from '../../src/geometry/box';
import { add, setVec, vec, vecAt } from '../../src/geometry/vector';
import { settle } from '../space/settle';
import { BLOCK_GAP, HEAD_ROOM } from '../spacing';
import type { Extent } from '../types';
import { cornersOf, type Board } from './board';

export type Pair = [number, number];

/** Two members that a link joins. */
export interface Join {
  pair: Pair;
  label?: Extent;
}

export interface Crowd {
  members: readonly number[];
  joins: readonly Join[];
  /** The axis that its ranks follow each other on, if it has ranks. */
  flow?: number;
  /** Whether a pin or a bond has a say in where a member stands. */
  isBound: (member: number) => boolean;
  gap: number;
}

/** Of pushing apart. What still overlaps then is set in the nearest free place. */
const MOST_ROUNDS = 24;
/** Changing sides makes lines cross, so two that meet part as they stood unless that is this many times as far. */
const LOYALTY = 2.5;

/** A member's claim, with its half of the gap to the next. */
function roomOf({ boxes, tree, claims, sizes }: Board, box: number, gap: number): BoundingBox {
  const { center, size } = claims[box];
  const isSolid = !tree.members.has(box) && (boxes[box].standing?.isSolid ?? !boxes[box].block);
  const [least, around] = [BLOCK_GAP.across * gap, isSolid ? gap : 0];
  const body = boxAt(vec(0, 0, 0), add(vecAt(sizes, box), vec(around, around, 0)));
  return boxAround([boxAt(center, add(size, vec(least, least, 0))), body].flatMap(cornersOf));
}

type Rooms = ReadonlyMap<number, BoundingBox>;

/** The pairs whose rooms meet in the plane, and did not stand so before. */
function clashesOf(board: Board, rooms: Rooms): Pair[] {
  const placed = Array.from(rooms, ([box, { min, max }]) => {
    const at = board.at(box);
    return { box, min: add(at, min), max: add(at, max) };
  }).sort((a, b) => a.min.x - b.min.x);
  const clashes: Pair[] = [];
  placed.forEach(({ box, min, max }, at) => {
    for (let next = at + 1; placed[next]?.min.x < max.x - 1e-6; next++) {
      const other = placed[next];
      const meets = other.min.y < max.y - 1e-6 && min.y < other.max.y - 1e-6;
      if (meets && !board.areAsBefore(box, other.box)) clashes.push([box, other.box]);
    }
  });
  return clashes;
}

/** Parts two members the shortest way that their ties allow, with `spare` between their rooms. */
function part(board: Board, rooms: Rooms, pair: Pair, spare: Extent): boolean {
  const { axes, before } = board;
  const ways = [0, 1].flatMap((axis) =>
    [pair, pair.toReversed()].map(([low, high]) => {
      const name = AXES[axis];
      const touching = rooms.get(low)!.max[name] - rooms.get(high)!.min[name];
      const least = touching + (axis === 0 ? spare.width : spare.height);
      const stoodSo = before.positions[3 * high + axis] - before.positions[3 * low + axis] > touching / 2;
      const push = least - axes[axis].values[high] + axes[axis].values[low];
      return { axis, low, high, least, cost: stoodSo ? push : LOYALTY * push };
    }),
  );
  return ways
    .sort((a, b) => a.cost - b.cost)
    .some(({ axis, low, high, least }) => axes[axis].keepApart(low, high, least));
}

/** Linked members stay as far apart along the flow as their lanes need, and those of one row stay level. */
function keepRanks(board: Board, { members, joins }: Crowd, flow: number): void {
  const { before, sizes } = board;
  const was = (box: number): number => before.positions[3 * box + flow];
  const sideOf = (box: number): number => before.sizes[3 * box + flow] / 2;
  const growthOf = (box: number): number => sizes[3 * box + flow] / 2 - sideOf(box);
  for (const { pair } of joins) {
    const [low, high] = pair.toSorted((a, b) => was(a) - was(b));
    if (was(high) - was(low) > sideOf(low) + sideOf(high))
      board.axes[flow].keepApart(low, high, was(high) - was(low) + growthOf(low) + growthOf(high));
  }
  const leaves = members.filter((box) => !board.tree.members.has(box)).sort((a, b) => was(a) - was(b));
  leaves.forEach((box, at) => {
    const first = leaves.findIndex((other) => was(box) - was(other) < 1e-6);
    leaves.slice(first, at).some((other) => board.axes[flow].tie(other, box));
  });
}

/** Sets each member that nothing binds in the nearest free place. */
function settleFree(board: Board, { members, isBound }: Crowd, rooms: Rooms): void {
  const [positions, cells] = [0, 1].map(() => new Float64Array(3 * members.length));
  members.forEach((box, seat) => {
    const { center, size } = rooms.get(box)!;
    setVec(positions, seat, { ...add(board.at(box), center), z: 0 });
    setVec(cells, seat, { ...size, z: 1 });
  });
  const wanted = positions.slice();
  const loose = members.map((box) => (isBound(box) ? [] : [0, 1]));
  settle(positions, cells, loose, 2);
  members.forEach((box, seat) => {
    for (const axis of loose[seat])
      board.shift(box, axis, positions[3 * seat + axis] - wanted[3 * seat + axis]);
  });
}

const NO_ROOM: Extent = { width: 0, height: 0 };

/** Returns the pairs whose bodies still meet, since both are held where they are. */
export function makeWay(board: Board, crowd: Crowd): Pair[] {
  const { members, joins, flow, gap, isBound } = crowd;
  const rooms = new Map(members.map((box) => [box, roomOf(board, box, gap)]));
  /** Nothing that it adds outlasts it, so a dead end does not bind the next try. */
  const pushApart = (within: Rooms, spare: Extent, prepare?: () => void): Pair[] => {
    const counts = board.axes.map(({ count }) => count);
    prepare?.();
    let clashes = clashesOf(board, within);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const parted = clashes.filter(
        (pair) => part(board, within, pair, spare) || part(board, within, pair, NO_ROOM),
      );
      if (parted.length === 0) break;
      clashes = clashesOf(board, within);
    }
    board.axes.forEach((axis, index) => axis.release(counts[index]));
    return clashes;
  };
  const keepTidy = (): void => {
    if (flow !== undefined) keepRanks(board, crowd, flow);
    for (const { pair, label = NO_ROOM } of joins) {
      const spare = { width: label.width + 2 * HEAD_ROOM, height: label.height + 2 * HEAD_ROOM };
      if (!board.areAsBefore(...pair)) part(board, rooms, pair, spare);
    }
  };
  // A line can pass between two that were pushed apart.
  const lane = { width: HEAD_ROOM, height: HEAD_ROOM };
  if (pushApart(rooms, lane, keepTidy).length === 0 || pushApart(rooms, NO_ROOM).length === 0) return [];
  const bodies = new Map(
    members.filter(isBound).map((box) => [box, boxAt(vec(0, 0, 0), vecAt(board.sizes, box))]),
  );
  const stuck = pushApart(bodies, NO_ROOM);
  settleFree(board, crowd, rooms);
  return stuck;
}
