import { AXES } from '../../geometry/box';
import { clamp } from '../../scene/look';
import type { SceneNode } from '../../scene/types';

const MOST_GROWTH = 2.4;
/** Grown solids may fill this share of the way between their centres. */
const FILL = 0.7;
const MOST_IN_CELL = 8;
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])));

export const longestSide = ({ size }: SceneNode): number => Math.max(size.x, size.y, size.z);

/** The longest side of one of the smaller nodes, in world units. A stray tiny one does not count. */
export function smallSide(nodes: readonly SceneNode[]): number {
  const sides = nodes.filter(({ type }) => type !== 'junction').map(longestSide);
  return sides.sort((a, b) => a - b)[sides.length >> 3] ?? 1;
}

/** A layout leaves wide gaps, so a print may enlarge its solids: by this factor at most, or they would crowd. */
export function roomToGrow(nodes: readonly SceneNode[], side: number): number {
  const reach = (side * MOST_GROWTH) / FILL;
  const cells = new Map<string, SceneNode[]>();
  let factor = MOST_GROWTH;
  for (const node of nodes) {
    if (node.enclosure) continue;
    const cell = AXES.map((axis) => Math.floor(node.position[axis] / reach));
    for (const [x, y, z] of NEIGHBOURS) {
      for (const other of cells.get(`${cell[0] + x},${cell[1] + y},${cell[2] + z}`) ?? []) {
        const apart = AXES.map(
          (axis) =>
            (2 * Math.abs(node.position[axis] - other.position[axis])) / (node.size[axis] + other.size[axis]),
        );
        factor = Math.min(factor, FILL * Math.max(...apart));
      }
    }
    const members = cells.get(cell.join()) ?? [];
    if (members.length < MOST_IN_CELL) cells.set(cell.join(), [...members, node]);
  }
  return clamp(factor, 1, MOST_GROWTH);
}
