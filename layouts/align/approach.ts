// The first step towards pins and bonds moves whole containers, so that what is inside them stays as it was drawn.
import { AXES } from '../../src/geometry/box';
import { median } from '../nesting/constraints';
import { partingOf } from '../nesting/tree';
import type { Board } from './board';
import { ascending, axesOf, type Bond } from './bonds';

/** Passes of swapping neighbours. A longer line that is still out of order is pushed into order. */
const MOST_PASSES = 40;

/** Moves the members that hold pins until all are equally far from them. Returns one pinned box for each. */
function gatherPins(board: Board, members: readonly number[], pinIn: ReadonlyMap<number, number>): number[] {
  const holders = members.filter((member) => pinIn.has(member));
  AXES.forEach((name, axis) => {
    const lacks = holders.map((member) => {
      const box = pinIn.get(member)!;
      return board.boxes[box].pin![name] - board.axes[axis].values[box];
    });
    // Those without a pin stay with the earlier of two.
    const usual = lacks.length === 2 ? lacks[0] : median([...lacks]);
    holders.forEach((member, at) => board.shift(member, axis, lacks[at] - usual));
  });
  return holders.map((member) => pinIn.get(member)!);
}

/** Members that are the wrong way round take each other's places. */
function sortMembers(board: Board, bonds: readonly Bond[], isFree: (member: number) => boolean): void {
  for (let pass = 0, hasSwapped = true; hasSwapped && pass < MOST_PASSES; pass++) {
    hasSwapped = false;
    for (const bond of bonds) {
      const [low, high] = partingOf(board.tree, ...ascending(bond));
      const apart = board.axes.map(({ values }) => values[high] - values[low]);
      if (bond.isUnordered || apart[axesOf(bond)[1]] >= 0 || !isFree(low) || !isFree(high)) continue;
      for (const axis of [0, 1]) {
        board.shift(low, axis, apart[axis]);
        board.shift(high, axis, -apart[axis]);
      }
      hasSwapped = true;
    }
  }
}

function lineUp(board: Board, bonds: readonly Bond[], isFree: (member: number) => boolean): void {
  const { axes, claims, tree } = board;
  const levelled = [new Set<number>(), new Set<number>()];
  for (const bond of bonds) {
    const [level, run] = axesOf(bond);
    const [first, second] = partingOf(tree, ...bond.boxes);
    const off = axes[level].values[bond.boxes[1]] - axes[level].values[bond.boxes[0]];
    const mover = [second, first].find((member) => isFree(member) && !levelled[level].has(member));
    if (mover !== undefined) board.shift(mover, level, mover === first ? off : -off);
    levelled[level].add(first).add(second);

    const [low, high] = partingOf(tree, ...ascending(bond));
    const [name, { values }] = [AXES[run], axes[run]];
    const lack = values[low] + claims[low].max[name] - values[high] - claims[high].min[name];
    const yielder = [second, first].find(isFree);
    if (lack > 0 && !bond.isUnordered && yielder !== undefined)
      board.shift(yielder, run, yielder === high ? lack : -lack);
  }
}

/** Returns the pinned box that each box is or holds, if there is one. */
export function approach(board: Board, bonds: readonly Bond[]): Map<number, number> {
  const { boxes, tree } = board;
  const pinIn = new Map(boxes.flatMap(({ pin }, box): [number, number][] => (pin ? [[box, box]] : [])));
  const isFree = (member: number): boolean => !pinIn.has(member);
  const bondsIn = new Map(tree.containers.map((container): [number, Bond[]] => [container, []]));
  for (const bond of bonds) bondsIn.get(tree.parents[partingOf(tree, ...bond.boxes)[0]])!.push(bond);
  for (const container of tree.containers.toReversed()) {
    const pinned = gatherPins(board, tree.members.get(container)!, pinIn);
    if (pinned.length > 0 && isFree(container)) pinIn.set(container, pinned[0]);
    sortMembers(board, bondsIn.get(container)!, isFree);
    lineUp(board, bondsIn.get(container)!, isFree);
  }
  return pinIn;
}
