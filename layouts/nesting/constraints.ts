import { DisjointSets, indices } from '../graph/graph';
import { boundsOf } from '../space/boxes';
import { settle } from '../space/settle';
import { AXES } from '../../src/geometry/box';
import { setVec } from '../../src/geometry/vector';
import type { Alignment, Box, Vec3 } from '../types';

/** The world coordinates that boxes must have: x, y, z for each, NaN where one is free. */
export type Fixed = Float64Array;

export const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 0;

export function pinnedCoordinates(boxes: readonly Box[]): Fixed {
  const fixed = new Float64Array(3 * boxes.length + 3).fill(NaN);
  boxes.forEach(({ pin }, box) => pin && setVec(fixed, box, pin));
  return fixed;
}

/** Adds the coordinate that each set of aligned boxes shares: a pinned one's, or else the middle one's. */
export function alignedCoordinates(
  pinned: Fixed,
  alignments: readonly Alignment[],
  positions: Float64Array,
): Fixed {
  const fixed = pinned.slice();
  (['column', 'row'] as const).forEach((mode, axis) => {
    const lines = alignments.filter((line) => line.mode === mode && line.boxes.length > 1);
    const sets = new DisjointSets(positions.length / 3);
    for (const { boxes } of lines) for (const box of boxes) sets.join(boxes[0], box);
    const slotsBySet = new Map<number, number[]>();
    for (const box of new Set(lines.flatMap(({ boxes }) => boxes))) {
      if (!slotsBySet.get(sets.find(box))?.push(3 * box + axis))
        slotsBySet.set(sets.find(box), [3 * box + axis]);
    }
    for (const slots of slotsBySet.values()) {
      slots.sort((a, b) => positions[a] - positions[b]);
      const leader = slots.find((slot) => !Number.isNaN(pinned[slot])) ?? slots[slots.length >> 1];
      for (const slot of slots) if (Number.isNaN(pinned[slot])) fixed[slot] = positions[leader];
    }
  });
  return fixed;
}

/**
 * Moves an arrangement to where its fixed members are, puts those in place, and has the others make way.
 * Returns the axes on which the positions are now world coordinates. `home` is the container's fixed centre.
 */
export function obey(positions: Float64Array, cells: Float64Array, fixed: Fixed, home: Vec3): number[] {
  const members = indices(positions.length / 3);
  const isFixed = (member: number, axis: number): boolean => !Number.isNaN(fixed[3 * member + axis]);
  const bound = [0, 1, 2].filter((axis) => members.some((member) => isFixed(member, axis)));
  if (bound.length === 0) return bound;
  const { center } = boundsOf(positions, cells);
  for (const axis of bound) {
    const name = AXES[axis];
    const slots = members.filter((member) => isFixed(member, axis)).map((member) => 3 * member + axis);
    const middle = median(slots.map((slot) => fixed[slot] - positions[slot]));
    const shift = Number.isNaN(home[name]) ? middle : home[name] - center[name];
    for (const member of members) positions[3 * member + axis] += shift;
    for (const slot of slots) positions[slot] = fixed[slot];
  }
  const loose = members.map((member) => [0, 1, 2].filter((axis) => !isFixed(member, axis)));
  // In a flat drawing, depth is the last way out: what stands behind another is hidden.
  settle(positions, cells, loose, 2);
  return bound;
}
