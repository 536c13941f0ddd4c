// What alignments ask of each pair of neighbours, less what pins, containers and earlier alignments rule out.
import { AXES } from '../../src/geometry/box';
import { withContainers } from '../nesting/members';
import { partingOf, type Tree } from '../nesting/tree';
import type { Alignment, Box } from '../types';
import { Differences } from './differences';

/** Two boxes on one line. The first is left of the second in a row, and above it in a column. */
export interface Bond extends Alignment {
  boxes: [number, number];
}

/** The box `at` this place in the alignment of this index cannot follow the one before it. */
export interface Breach {
  alignment: number;
  at: number;
}

export interface Bonding {
  bonds: Bond[];
  breaches: Breach[];
  /** A box's x or y in one arrangement that keeps all bonds and pins. */
  placeOf: (box: number, axis: number) => number;
}

export type Outline = Pick<Box, 'parent' | 'pin' | 'size'>;

/** The axis on which a bond's boxes are level, and the one that they follow each other on. */
export const axesOf = ({ mode }: Alignment): [level: number, run: number] =>
  mode === 'row' ? [1, 0] : [0, 1];

/** Its boxes, the one with the lower coordinate first. */
export const ascending = ({ mode, boxes: [first, second] }: Bond): [number, number] =>
  mode === 'row' ? [first, second] : [second, first];

/** Box i has its centre at 3i, and its low and high sides after that. The root's centre is the origin. */
function axisOf(boxes: readonly Outline[], involved: Iterable<number>, axis: number): Differences {
  const [name, origin] = [AXES[axis], 3 * boxes.length];
  const system = new Differences(new Array<number>(origin + 1).fill(0), origin);
  for (const box of involved) {
    const { parent, pin, size } = boxes[box];
    if (pin) system.tie(origin, 3 * box, pin[name]);
    system.keepApart(3 * box + 1, 3 * box, size[name] / 2);
    system.keepApart(3 * box, 3 * box + 2, size[name] / 2);
    if (parent < 0) continue;
    system.keepApart(3 * parent + 1, 3 * box + 1, 0);
    system.keepApart(3 * box + 2, 3 * parent + 2, 0);
  }
  return system;
}

export function bondsOf(boxes: readonly Outline[], tree: Tree, alignments: readonly Alignment[]): Bonding {
  const pinned = [...boxes.keys()].filter((box) => boxes[box].pin);
  const involved = withContainers(boxes, pinned.concat(alignments.flatMap((line) => line.boxes)));
  const systems = [0, 1].map((axis) => axisOf(boxes, involved, axis));
  const accepts = (bond: Bond): boolean => {
    const [level, run] = axesOf(bond).map((axis) => systems[axis]);
    // Two containers that a line passes through stand one wholly before the other.
    const [low, high] = partingOf(tree, ...ascending(bond));
    const count = level.count;
    if (low === high || !level.tie(3 * bond.boxes[0], 3 * bond.boxes[1])) return false;
    if (bond.isUnordered || run.keepApart(3 * low + 2, 3 * high + 1, 0)) return true;
    level.release(count);
    return false;
  };
  const bonding: Bonding = { bonds: [], breaches: [], placeOf: (box, axis) => systems[axis].values[3 * box] };
  alignments.forEach((line, alignment) => {
    for (let at = 1; at < line.boxes.length; at++) {
      const written: Bond = { ...line, boxes: [line.boxes[at - 1], line.boxes[at]] };
      // Where only the order is ruled out, the two are still level.
      const bond = [written, { ...line, boxes: written.boxes.toReversed() } as Bond].find(accepts);
      if (bond) bonding.bonds.push(bond);
      if (bond !== written) bonding.breaches.push({ alignment, at });
    }
  });
  return bonding;
}
