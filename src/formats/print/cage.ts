import { SOLIDS } from '../../geometry/solids';
import { add, distance, dot, lerp, multiply, subtract, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import { frameEdges } from '../parts/node-parts';

/** The middle lines of a container's bars. */
export const cageEdges = (node: SceneNode): Vec3[][] =>
  frameEdges(node).map((ends) => ends.map((end) => add(node.position, end)));

export function nearestOnCage(node: SceneNode, point: Vec3): Vec3 {
  return cageEdges(node)
    .map(([from, to]) => {
      const along = subtract(to, from);
      return lerp(from, to, clamp(dot(subtract(point, from), along) / dot(along, along), 0, 1));
    })
    .reduce((best, next) => (distance(next, point) < distance(best, point) ? next : best));
}

/** The corners that it would stand on. */
export function cageFeet({ geometry, position, size }: SceneNode): Vec3[] {
  const lowest = SOLIDS[geometry].corners.filter(({ y }) => y < -0.499);
  return lowest.map((corner) => add(position, multiply(corner, size)));
}
