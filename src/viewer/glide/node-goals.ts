// Where each node of one scene belongs in another.
import { outermostFirst } from '../../../layouts/nesting/members';
import { boxAround, type BoundingBox } from '../../geometry/box';
import { add, divide, multiply, subtract, vec, type Vec3 } from '../../geometry/vector';
import { cornersOf } from '../../scene/projection';
import type { SceneNode } from '../../scene/types';

/** It takes the point `from` to `to`, and stretches all else about it. */
export interface Move {
  from: Vec3;
  to: Vec3;
  stretch: Vec3;
}

export interface NodeGoal {
  move: Move;
  /** The node of the same id. */
  twin?: SceneNode;
  /** Without a twin: the id of the container that is closed over it there. */
  within?: string;
}

/** What is only in one scene starts, or ends, at this share of its size. From a point it would seem to fly in. */
const SMALL = 0.4;

/** The id of an overview's group is only its place among the others. */
export const keyOf = ({ id, name, part }: SceneNode): string => (part?.isGroup ? `\n${name}` : id);

export const moved = (point: Vec3, { from, to, stretch }: Move): Vec3 =>
  add(to, multiply(subtract(point, from), stretch));

const evenly = (factor: number): Vec3 => vec(factor, factor, factor);

/** No side is nil, so that one box can be stretched to another. */
function boxOf(node: SceneNode): Pick<BoundingBox, 'center' | 'size' | 'max'> {
  const box = boxAround(cornersOf(node));
  return { ...box, size: add(box.size, evenly(1e-6)) };
}

/** Members keep their proportions, and stay on the face of the terrace or the plate that becomes a stack. */
function intoClosed(open: SceneNode, closed: SceneNode): Move {
  const [own, other] = [boxOf(open), boxOf(closed)];
  const axis = open.block?.lying ? 'y' : 'z';
  const [from, to] = [own, other].map(({ center, max }) =>
    open.block ? { ...center, [axis]: max[axis] } : center,
  );
  const { x, y, z } = divide(other.size, own.size);
  return { from, to, stretch: evenly(Math.min(1, x, y, z)) };
}

export function nodeGoals(nodes: readonly SceneNode[], twins: ReadonlyMap<string, SceneNode>): NodeGoal[] {
  const goals: NodeGoal[] = [];
  for (const index of outermostFirst(nodes)) {
    const node = nodes[index];
    const [twin, own, around] = [
      twins.get(keyOf(node)),
      boxOf(node),
      goals[node.parent] as NodeGoal | undefined,
    ];
    const from = own.center;
    if (twin) {
      const { center: to, size } = boxOf(twin);
      goals[index] = { twin, move: { from, to, stretch: divide(size, own.size) } };
    } else if (around && !around.twin) goals[index] = around;
    else if (around?.twin && !around.twin.enclosure)
      goals[index] = { move: intoClosed(nodes[node.parent], around.twin), within: keyOf(around.twin) };
    else {
      // It goes along with its container, but not up or down as that gets thicker.
      const to = around
        ? moved(from, { ...around.move, stretch: levelled(around, nodes[node.parent]) })
        : from;
      goals[index] = { move: { from, to, stretch: evenly(SMALL) } };
    }
  }
  return goals;
}

const levelled = ({ move }: NodeGoal, { block }: SceneNode): Vec3 => ({
  ...move.stretch,
  [block?.lying ? 'y' : 'z']: 1,
});
