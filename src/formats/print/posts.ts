import { boxAround } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { tube } from '../../geometry/tube';
import { add, vec, type Vec3 } from '../../geometry/vector';
import type { SceneNode } from '../../scene/types';
import { cageFeet } from './cage';
import { strutRadius, type Model } from './measures';
import { SOLID, type Space } from './space';

/** From the plate upwards. */
export interface Post {
  points: Vec3[];
  radius: number;
}

/** A post is at most this many times as tall as it is wide. */
const SLENDERNESS = 55;

/** Sideways and forwards, in widths of the node: where a post goes if a solid is in its way. */
const DETOURS = [
  [0, -1],
  [0.8, -0.8],
  [-0.8, -0.8],
  [1, 0],
  [-1, 0],
  [0, -1.8],
];

/** A post through a lower node would read as a connection, so it steps aside at 45 degrees, which prints. */
function routeOf({ position, size }: SceneNode, radius: number, model: Model, space: Space): Vec3[] {
  const { room, bounds } = model;
  const footOf = ({ x, z }: Vec3): Vec3 => vec(x, room.plate / 2, z);
  const isClear = (top: Vec3): boolean => !space.holds(boxAround([footOf(top), top]), SOLID, radius);
  const underside = add(position, vec(0, -size.y / 2 - radius - space.cell, 0));
  if (isClear(underside)) return [footOf(position), position];
  const width = Math.max(size.x, size.z) / 2 + 2 * radius + space.cell;
  const isOnPlate = ({ x, y, z }: Vec3): boolean =>
    y > room.floor &&
    Math.abs(x) + 2 * radius < bounds.max.x + room.margin &&
    z - 2 * radius > bounds.min.z - room.margin;
  const elbow = DETOURS.map(([x, z]) =>
    add(position, vec(x * width, -1.2 * Math.hypot(x, z) * width, z * width)),
  ).find((point) => isOnPlate(point) && isClear(point));
  return elbow ? [footOf(elbow), elbow, position] : [footOf(position), position];
}

/** One under each solid, and one under each lower corner of a cage. */
export function planPosts(model: Model, space: Space): Post[] {
  const least = strutRadius(model);
  return model.nodes.flatMap((node) => {
    if (node.enclosure) {
      return cageFeet(node).map((top) => ({
        points: [vec(top.x, model.room.plate / 2, top.z), top],
        radius: Math.max(least, top.y / (3 * SLENDERNESS)),
      }));
    }
    const width = Math.min(node.size.x, node.size.z);
    const radius = Math.max(
      least,
      Math.min(width / 5, Math.max(width / 9, node.position.y / (2 * SLENDERNESS))),
    );
    return [{ points: routeOf(node, radius, model, space), radius }];
  });
}

/** Square, unlike a strut, with a foot that spreads. */
export function postMesh({ points: [foot, ...above], radius }: Post, plateTop: number): TriangleMesh {
  const flare = Math.min(2.5 * radius, (above[0].y - plateTop) / 2);
  const ankle = vec(foot.x, plateTop + flare, foot.z);
  return tube([foot, ankle, ...above], [radius + flare / 2.5, radius, ...above.map(() => radius)], 4);
}
