// A route ends on the solid of its node's `geometry`. What is drawn there is an object or a terrace.
import { rayToContour } from '../../geometry/contours';
import { SKIRT, STEP } from '../../geometry/ground';
import { HEADS } from '../../geometry/heads';
import { convexHull } from '../../geometry/hull';
import { holds, type Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { CUBOID, exitPoint } from '../../geometry/placed-solid';
import { addScaled, dot, length, normalize, subtract, type Vec3 } from '../../geometry/vector';
import type { Plane } from '../../text/placed-text';
import { silhouetteOf } from '../object-view';
import { cornersOf } from '../projection';
import type { LineEnd, SceneConnection, SceneNode } from '../types';

/** Routes are rounded to four decimals. */
const TOLERANCE = 1e-3;
/** Between a line's end and its object, so that a head does not sink into a rounded edge. */
const GAP = 0.05;
/** The most points that the layout adds between a terrace's edge and its solid. */
const MOST_ADDED = 4;

function endOnTerrace(path: Vec3[], { position, size, block }: SceneNode): Vec3[] {
  const top = position.y + (block?.front ?? 0);
  const isOnEdge = ({ x, z }: Vec3): boolean =>
    Math.abs(Math.max(Math.abs(x - position.x) - size.x / 2, Math.abs(z - position.z) - size.z / 2)) <
    TOLERANCE;
  const first = path.findIndex(
    (point, at) =>
      at > 0 &&
      at >= path.length - 1 - MOST_ADDED &&
      isOnEdge(point) &&
      Math.abs(point.y - top) < STEP + SKIRT,
  );
  return first < 0 ? path : path.slice(0, first + 1);
}

/** The path, ending where its heading meets what is drawn. */
export function endOnObject(path: Vec3[], node: SceneNode): Vec3[] {
  if (node.enclosure) return endOnTerrace(path, node);
  const { position, size, object } = node;
  const isWithin = (point: Vec3, margin: number): boolean =>
    (['x', 'y', 'z'] as const).every(
      (axis) => Math.abs(point[axis] - position[axis]) < size[axis] / 2 + margin,
    );
  const last = path.findLastIndex((point) => !isWithin(point, SKIRT));
  const [from, next] = [path[last], path[last + 1]];
  if (!from || !next) return path;
  const heading = normalize(subtract(next, from));
  const isDeep = isWithin(next, -TOLERANCE);
  const edge = isDeep
    ? exitPoint({ shape: CUBOID, center: position, size }, next, subtract(from, next))
    : next;
  if (!object || Math.abs(heading.y) > 0.5) return [...path.slice(0, last + 1), edge];
  const steps = rayToContour(
    object.shape.plan,
    [from.x - position.x, position.z - from.z],
    [heading.x, -heading.z],
  );
  return [
    ...path.slice(0, last + 1),
    steps < Infinity && steps > 2 * GAP ? addScaled(from, heading, steps - GAP) : edge,
  ];
}

/** How much of the path's end its node hides from a reader who has these axes. */
export function hiddenBehind(toNode: readonly Vec3[], node: SceneNode, axes: Plane): number {
  const path = new Path(toNode.toReversed());
  const [tip, before] = path.points;
  const { position, enclosure, object, size } = node;
  const isInside =
    Math.abs(before.x - position.x) < size.x / 2 && Math.abs(before.z - position.z) < size.z / 2;
  const comesDown = before.y - tip.y > 0.7 * length(subtract(before, tip));
  if (comesDown || node.wireframe || (enclosure && isInside)) return 0;
  const seen = (point: Vec3): Point2 => [
    dot(subtract(point, position), axes.right),
    dot(subtract(point, position), axes.up),
  ];
  const outline = object ? silhouetteOf(object.shape, axes) : convexHull(cornersOf(node).map(seen));
  let hidden = 0;
  while (hidden < path.length && holds(outline, seen(path.at(hidden + GAP))))
    hidden += Math.max(GAP, hidden / 32);
  return hidden && hidden + 2 * GAP;
}

/** The line's ends, with each head moved back until its own node does not hide it. */
export function endsSeenAlong(
  { points, start, end, aloft }: Pick<SceneConnection, 'points' | 'start' | 'end' | 'aloft'>,
  [source, target]: readonly SceneNode[],
  axes: Plane,
): Pick<SceneConnection, 'start' | 'end'> {
  const room = new Path(points).length / (start.head && end.head ? 2 : 1);
  const moved = (own: LineEnd, toNode: readonly Vec3[], node: SceneNode): LineEnd => {
    // A riser shows through what is in front of it, but should not through its own node.
    if (!own.head && aloft !== 'riser') return own;
    const most = Math.max(0, room - HEADS[own.head ?? 'arrow'].length * (own.scale ?? 1) - GAP);
    return { ...own, hidden: Math.min(most, hiddenBehind(toNode, node, axes)) };
  };
  return { start: moved(start, points.toReversed(), source), end: moved(end, points, target) };
}
