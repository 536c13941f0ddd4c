// Moves the boxes of a finished drawing until its pins and alignments hold, and disturbs the rest as little as it can.
//   bonds     says what the alignments ask of each pair, and what cannot be had
//   approach  moves whole containers towards that
//   make-way  pushes apart what then meets, from the innermost container out
//   lanes     takes the lines along, where they still fit
import { AXES } from '../../src/geometry/box';
import { setVec, subtract, vec } from '../../src/geometry/vector';
import { flowOf, isSideways } from '../layered/frame';
import { alignedCoordinates, pinnedCoordinates } from '../nesting/constraints';
import { membersOf, withContainers, withMembers } from '../nesting/members';
import { partingOf, type Tree } from '../nesting/tree';
import { gapOf } from '../spacing';
import type { Drawing, LayoutInput, LayoutOptions } from '../types';
import { approach } from './approach';
import { Board } from './board';
import { ascending, axesOf, type Bond } from './bonds';
import { takeLanesAlong } from './lanes';
import { makeWay, type Crowd, type Join, type Pair } from './make-way';

export interface Pulled {
  /** Its plane is at z = 0. */
  drawing: Drawing;
  /** Where the pins want that plane: at the middle one of their depths. A line to another depth is routed freely. */
  depth: number;
}

/** Enough to tell which of two is first. Making way gives them their room. */
const HAIR = 1e-3;
/** Each further one gives up one bond, or fences in one pair of containers. */
const MOST_TRIES = 8;

/** Nothing else that `holder` holds may stand further out than its pinned `box`, on this axis and this way. */
interface Fence {
  holder: number;
  box: number;
  axis: number;
  way: number;
}

type Level = Omit<Crowd, 'isBound'> & { container: number };

/** The innermost first. */
function crowdsOf(input: LayoutInput, tree: Tree, options: LayoutOptions, hasRanks: boolean): Level[] {
  const joins = new Map(tree.containers.map((box): [number, Join[]] => [box, []]));
  for (const { source, target, label, implied } of input.links) {
    const pair = partingOf(tree, source, target);
    if (pair[0] !== pair[1] && !implied) joins.get(tree.parents[pair[0]])!.push({ pair, label });
  }
  return tree.containers.toReversed().map((container) => ({
    container,
    members: tree.members.get(container)!,
    joins: joins.get(container)!,
    flow: hasRanks ? Number(!isSideways(flowOf(input.boxes, container, options.direction))) : undefined,
    gap: gapOf(options),
  }));
}

function bind(board: Board, bonds: readonly Bond[], fences: readonly Fence[], firstPin?: number): void {
  const { boxes, tree, axes, claims } = board;
  AXES.forEach((name, axis) => {
    const { values } = axes[axis];
    if (firstPin !== undefined) values[tree.root] = values[firstPin] - boxes[firstPin].pin![name];
    boxes.forEach(({ pin }, box) => pin && axes[axis].tie(tree.root, box, pin[name]));
  });
  for (const bond of bonds) {
    const [level, run] = axesOf(bond);
    axes[level].tie(...bond.boxes);
    if (!bond.isUnordered) axes[run].keepApart(...ascending(bond), HAIR);
  }
  for (const { holder, box, axis, way } of fences) {
    const reachOf = (each: number): number => way * claims[each][way > 0 ? 'max' : 'min'][AXES[axis]];
    for (const other of withMembers(membersOf(boxes), [holder])) {
      if (tree.members.has(other)) continue;
      const [low, high] = way > 0 ? [other, box] : [box, other];
      axes[axis].keepApart(low, high, reachOf(other) - reachOf(box));
    }
  }
}

/** Two containers that their pins hold too near each other keep their other members on their far sides. */
function fencesFor({ boxes }: LayoutInput, pair: Pair, pinIn: ReadonlyMap<number, number>): Fence[] {
  const pinned = pair.map((holder) => pinIn.get(holder)!);
  const { x, y } = subtract(boxes[pinned[1]].pin!, boxes[pinned[0]].pin!);
  const [axis, way] = Math.abs(x) >= Math.abs(y) ? [0, Math.sign(x)] : [1, Math.sign(y)];
  return pair.map((holder, end) => ({
    holder,
    box: pinned[end],
    axis,
    way: end === 0 ? way || 1 : -way || -1,
  }));
}

/** One try. `stuck` are the pairs that still overlap. */
function attempt(
  board: Board,
  crowds: readonly Level[],
  bonds: readonly Bond[],
  fences: readonly Fence[],
): { pinIn: Map<number, number>; stuck: Pair[] } {
  const { boxes, tree } = board;
  const isLeaf = (box: number): boolean => !tree.members.has(box);
  const pinIn = approach(board, bonds);
  bind(board, bonds, fences, pinIn.get(tree.root));
  const fenced = withMembers(
    membersOf(boxes),
    fences.map(({ holder }) => holder),
  );
  const bound = withContainers(
    boxes,
    [...pinIn.keys(), ...fenced, ...bonds.flatMap((bond) => bond.boxes)].filter((box) => box !== tree.root),
  );
  const isBound = (box: number): boolean => bound.has(box);
  // Bonds tie one container's members to another's, so all of them spread before any is walled in.
  for (const crowd of crowds.length > 1 && bonds.length > 0 ? crowds : []) {
    const joins = crowd.joins.filter(({ pair }) => pair.every(isLeaf));
    makeWay(board, { ...crowd, members: crowd.members.filter(isLeaf), joins, isBound });
  }
  const stuck = crowds.flatMap((crowd) => {
    const pairs = makeWay(board, { ...crowd, isBound });
    if (crowd.container !== tree.root) board.close(crowd.container);
    return pairs;
  });
  // Two pinned nodes may overlap.
  return { pinIn, stuck: stuck.filter((pair) => !pair.every((box) => isLeaf(box) && boxes[box].pin)) };
}

/** `hasRanks` says that the drawing is in rows, which are worth keeping. */
export function pullIntoPlace(
  input: LayoutInput,
  tree: Tree,
  options: LayoutOptions,
  before: Drawing,
  wanted: readonly Bond[],
  hasRanks: boolean,
): Pulled {
  const { boxes } = input;
  const crowds = crowdsOf(input, tree, options, hasRanks);
  let [bonds, fences] = [wanted, [] as Fence[]];
  let best: { board: Board; bonds: readonly Bond[]; overlaps: number } | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const board = new Board(boxes, tree, before);
    const { pinIn, stuck } = attempt(board, crowds, bonds, fences);
    if (!best || stuck.length < best.overlaps) best = { board, bonds, overlaps: stuck.length };
    const isUnfenced = (box: number): boolean =>
      tree.members.has(box) && fences.every(({ holder }) => holder !== box);
    const open = stuck.find((pair) => pair.every((box) => pinIn.has(box)) && pair.some(isUnfenced));
    const holders = new Set(stuck.flat());
    const culprit = bonds.findLast((bond) =>
      [...withContainers(boxes, bond.boxes)].some((box) => holders.has(box)),
    );
    if (open) fences = fences.concat(fencesFor(input, open, pinIn));
    else if (culprit) bonds = bonds.filter((bond) => bond !== culprit);
    else break;
  }
  return finish(input, best!.board, best!.bonds);
}

function finish(input: LayoutInput, board: Board, bonds: readonly Bond[]): Pulled {
  const { boxes, tree, before, sizes, names } = board;
  const origin = board.at(tree.root);
  const positions = new Float64Array(before.positions.length);
  boxes.forEach((_, box) => setVec(positions, box, subtract(board.at(box), vec(origin.x, origin.y, 0))));
  // Sums of offsets are a rounding error away from what was asked for.
  alignedCoordinates(pinnedCoordinates(boxes), bonds, positions).forEach((value, slot) => {
    if (!Number.isNaN(value) && slot % 3 < 2) positions[slot] = value;
  });
  const drawing: Drawing = { positions, sizes, names, paths: [], labels: [] };
  takeLanesAlong(input, tree, before, drawing);
  return { drawing, depth: 0 - origin.z };
}
