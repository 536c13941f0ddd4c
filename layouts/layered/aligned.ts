// What pins and alignments ask of the layers: ranks, an order within a layer, and places across.
// The layers give what they can, and `layouts/align/` pulls the rest into place.
import { add, dot, scale, subtract, vec, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { axesOf, type Bonding } from '../align/bonds';
import { DisjointSets } from '../graph/graph';
import { partingOf, type Tree } from '../nesting/tree';
import { HEAD_ROOM } from '../spacing';
import type { Box, Direction, Link } from '../types';
import type { Contents } from './box-cell';
import type { Cell } from './cells';
import type { DrawnLevel } from './draw';
import { flowOf, inFrame, isSideways, toWorld } from './frame';
import { sortSome } from './sort';
import { LANE_PITCH } from './strip';
import type { Frame, Level, Vertex } from './types';

/** What two boxes ask of the level where they part. */
export interface Wish {
  boxes: [number, number];
  /** The members of that level which are or hold them. */
  members: [number, number];
  /** 1 if the second is in a later rank, -1 if in an earlier, and 0 if they share one. */
  rank: number;
  /** How far across the second is from the first, if that is given. */
  across?: number;
  isUnordered?: boolean;
}

export interface Wishes {
  /** By container. */
  within: ReadonlyMap<number, Wish[]>;
  placeOf: Bonding['placeOf'];
}

/** Vertices of one group that share a layer stand in the order of their places. */
export interface Turn {
  group: number;
  place: number;
}

/** A box in one vertex is to stand `across` from a box in another. Each trail leads from its vertex's box inwards. */
export interface Plumb {
  other: Vertex;
  trails: number[][];
  across: number;
}

/** Neighbours along the flow. Two that are nearer than their own length share a rank. */
function wishesOfPins(boxes: readonly Box[], tree: Tree, frameOf: (container: number) => Frame): Wish[] {
  if (boxes.every(({ pin }) => !pin)) return [];
  const pinIn = new Map(boxes.flatMap(({ pin }, box): [number, number][] => (pin ? [[box, box]] : [])));
  return tree.containers.toReversed().flatMap((container) => {
    const { along, across } = frameOf(container);
    const pinned = tree.members.get(container)!.flatMap((member) => pinIn.get(member) ?? []);
    if (pinned.length > 0 && !pinIn.has(container)) pinIn.set(container, pinned[0]);
    pinned.sort((a, b) => dot(subtract(boxes[a].pin!, boxes[b].pin!), along));
    return pinned.slice(1).map((other, at): Wish => {
      const one = pinned[at];
      const apart = subtract(boxes[other].pin!, boxes[one].pin!);
      const length = Math.abs(dot(add(boxes[one].size, boxes[other].size), along)) / 2;
      const rank = Number(dot(apart, along) > length);
      return { boxes: [one, other], members: partingOf(tree, one, other), rank, across: dot(apart, across) };
    });
  });
}

export function wishesOf(boxes: readonly Box[], tree: Tree, bonding: Bonding, direction: Direction): Wishes {
  const frameOf = (container: number): Frame => flowOf(boxes, container, direction);
  const wishes = bonding.bonds.map((bond): Wish => {
    const members = partingOf(tree, ...bond.boxes);
    const way = axesOf(bond)[1] === 0 ? vec(1, 0, 0) : vec(0, -1, 0);
    const rank = dot(way, frameOf(tree.parents[members[0]]).along);
    return { ...bond, members, rank, across: rank === 0 ? undefined : 0 };
  });
  const within = new Map(tree.containers.map((container): [number, Wish[]] => [container, []]));
  for (const wish of wishes.concat(wishesOfPins(boxes, tree, frameOf)))
    within.get(tree.parents[wish.members[0]])!.push(wish);
  return { within, placeOf: bonding.placeOf };
}

/** Whether a link leaves a container for something that has to stand beside it. Its lane would go round by the next layer. */
export function sidelongIn(tree: Tree, { within }: Wishes): (link: Link) => boolean {
  const ranks = new DisjointSets(tree.root);
  for (const { members, rank, isUnordered } of flattened(within.values()))
    if (rank === 0 && !isUnordered) ranks.join(...members);
  return ({ source, target }) => {
    const [one, other] = partingOf(tree, source, target);
    return one !== other && (one !== source || other !== target) && ranks.find(one) === ranks.find(other);
  };
}

/** As pairs of seats: the members that share a rank, and those of which the first is in an earlier one. */
export function rankWishes({ box }: Level, { seats }: Tree, { within }: Wishes): number[][][] {
  return [false, true].map((isApart) =>
    within
      .get(box)!
      .filter(({ rank }) => (rank !== 0) === isApart)
      .map(({ members, rank }) => (rank < 0 ? members.toReversed() : members).map((member) => seats[member])),
  );
}

/** A line that gets no lane needs an aisle between the members that it joins. */
export function markAisles(levels: ReadonlyMap<number, Level>, tree: Tree, sidelong: readonly Link[]): void {
  for (const { source, target, label } of sidelong) {
    const members = partingOf(tree, source, target);
    const { frame, components } = levels.get(tree.parents[members[0]])!;
    const [low] = flattened(components.flatMap(({ layers }) => layers)).filter(({ box }) =>
      members.includes(box),
    );
    low.aisle = Math.max(
      (low.aisle ?? HEAD_ROOM) + LANE_PITCH,
      label ? inFrame(frame, label).across + HEAD_ROOM : 0,
    );
  }
}

/** Gives a level's vertices their turns and plumbs. */
export function markWishes(
  { box, frame, members, components }: Level,
  tree: Tree,
  { within, placeOf }: Wishes,
): void {
  const wishes = within.get(box)!.filter(({ isUnordered }) => !isUnordered);
  if (wishes.length === 0) return;
  const vertices = new Map(
    flattened(components.flatMap(({ layers }) => layers)).map((vertex) => [vertex.box, vertex]),
  );
  const trailOf = (inner: number): number[] => {
    const trail = [];
    for (let at = inner; tree.parents[at] !== box; at = tree.parents[at]) trail.unshift(at);
    return trail;
  };
  // Lines along the flow would cross unless they have one order in every layer, so they are all one group.
  const [groups, lines] = [0, 1].map(() => new DisjointSets(members.length));
  const firstLine = wishes.find(({ across }) => across !== undefined);
  for (const {
    members: [one, other],
    boxes,
    across,
  } of wishes) {
    groups.join(tree.seats[one], tree.seats[other]);
    if (across === undefined) continue;
    groups.join(tree.seats[one], tree.seats[firstLine!.members[0]]);
    if (across === 0) lines.join(tree.seats[one], tree.seats[other]);
    const plumb = { other: vertices.get(other)!, trails: boxes.map(trailOf), across };
    (vertices.get(one)!.plumbs ??= []).push(plumb);
  }
  for (const wish of wishes) {
    wish.members.forEach((member, end) => {
      const place = isSideways(frame) ? -placeOf(wish.boxes[end], 1) : placeOf(wish.boxes[end], 0);
      const seat = tree.seats[member];
      vertices.get(member)!.turn = { group: groups.find(seat), place: place + 1e-6 * lines.find(seat) };
    });
  }
}

export const keepTurns = ({ turn: one }: Vertex, { turn: other }: Vertex): boolean =>
  one !== undefined && one.group === other?.group;

const hasTurn = ({ turn }: Vertex): boolean => turn !== undefined;

/** Sorts each group's vertices among the places that they hold. */
export function takeTurns(layer: Vertex[]): void {
  if (layer.length < 2 || !layer.some(hasTurn)) return;
  for (const group of new Set(layer.map(({ turn }) => turn?.group)))
    sortSome(layer, ({ turn }) => (turn && turn.group === group ? turn.place : NaN));
}

/** Gives cells their aisles, and says how far apart plumbed ones have to be, now that the containers among them are drawn. */
export function grantWishes(
  cells: ReadonlyMap<Vertex, Cell>,
  frame: Frame,
  contentsOf: (box: number) => Contents | undefined,
): void {
  const insetOf = (outer: Vertex, trail: readonly number[]): Vec3 => {
    let inset = vec(0, 0, 0);
    for (const box of trail) {
      for (const { drawn, origin } of (contentsOf(outer.box) as DrawnLevel).parts) {
        const cell = [...drawn.cells.values()].find(({ vertex }) => vertex.box === box);
        if (!cell) continue;
        inset = add(inset, add(origin, toWorld(outer.inner!.frame, cell.at)));
        outer = cell.vertex;
        break;
      }
    }
    return inset;
  };
  for (const cell of cells.values()) {
    const { vertex } = cell;
    if (vertex.aisle) cell.high += vertex.aisle;
    cell.plumbs = vertex.plumbs?.map(({ other, trails, across }) => ({
      other: cells.get(other)!,
      apart:
        across + dot(add(insetOf(vertex, trails[0]), scale(insetOf(other, trails[1]), -1)), frame.across),
    }));
  }
}
