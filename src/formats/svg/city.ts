import { membersOf } from '../../../layouts/nesting/members';
import type { Vec3 } from '../../geometry/vector';
import type { SceneNode } from '../../scene/types';

/** Whether a wall between the two has `far` on one side, and `near` and the eye on the other, with none the other way. */
function isBehind(far: SceneNode, near: SceneNode, eye: Vec3): boolean {
  const sides = (['x', 'z'] as const).map((axis) => {
    const apart = near.position[axis] - far.position[axis];
    if (2 * Math.abs(apart) < near.size[axis] + far.size[axis]) return 0;
    return Math.sign(apart * (eye[axis] - far.position[axis] - (Math.sign(apart) * far.size[axis]) / 2));
  });
  return sides.includes(1) && !sides.includes(-1);
}

/** Their middles' depths will not do: a wide building's middle may be nearer than a small one that stands before it. */
function sorted(parts: readonly number[], nodes: readonly SceneNode[], eye: Vec3): number[] {
  const left = [...parts];
  return parts.map(() => {
    const next = left.findIndex((part) => !left.some((other) => isBehind(nodes[other], nodes[part], eye)));
    return left.splice(Math.max(0, next), 1)[0];
  });
}

/** The painter's order for a city: each plinth, and then what stands on it. */
export function backToFront(nodes: readonly SceneNode[], eye: Vec3): SceneNode[] {
  const members = membersOf(nodes);
  const order = [];
  const tops = [...nodes.keys()].filter((part) => nodes[part].parent < 0);
  const stack = sorted(tops, nodes, eye).reverse();
  for (let part = stack.pop(); part !== undefined; part = stack.pop()) {
    order.push(nodes[part]);
    stack.push(...sorted(members[part], nodes, eye).reverse());
  }
  return order;
}
