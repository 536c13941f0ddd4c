import { add, clamp, distance, dot, lerp, subtract, type Vec3 } from '../../geometry/vector';
import { frameEdges } from '../parts/node-parts';
import type { Model, PrintNode } from './model';

export const isCage = ({ enclosure, block }: PrintNode): boolean => enclosure && !block;

/** The middle lines of a container's bars. */
export const cageEdges = (node: PrintNode, { pose }: Model): Vec3[][] =>
  frameEdges(node).map((ends) => ends.map((end) => add(node.position, pose.turn(end))));

export function nearestOnCage(edges: Vec3[][], point: Vec3): Vec3 {
  return edges
    .map(([from, to]) => {
      const along = subtract(to, from);
      return lerp(from, to, clamp(dot(subtract(point, from), along) / dot(along, along), 0, 1));
    })
    .reduce((best, next) => (distance(next, point) < distance(best, point) ? next : best));
}

/** The corners that it would stand on. */
export function cageFeet(edges: Vec3[][]): Vec3[] {
  const corners = [...new Map(edges.flat().map((end) => [`${end.x} ${end.y} ${end.z}`, end])).values()];
  const lowest = Math.min(...corners.map(({ z }) => z));
  return corners.filter(({ z }) => z < lowest + 0.01);
}
