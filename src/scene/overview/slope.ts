import { holderOf } from './tree';
import type { Overview } from './types';

/** The y of a city's ground, and how far each part stands above the lowest beside it. */
export function slopeOf(overview: Overview): { ground: number; rises: Float64Array } {
  const { scene, root, members, order, firstGroup } = overview;
  const { nodes } = scene;
  // A node's level is its middle. A group is as high as its highest member, and they all stand level on it.
  const levels = new Float64Array(root + 1).fill(-Infinity);
  for (const part of order.toReversed()) {
    const holder = holderOf(overview, part);
    if (part < firstGroup) levels[part] = nodes[part].position.y;
    if (holder >= firstGroup) levels[holder] = Math.max(levels[holder], levels[part]);
  }
  const halfWidth = (part: number): number => (nodes[part].lot?.[0] ?? nodes[part].size.x) / 2;
  const rises = new Float64Array(root);
  for (const holder of [root, ...order.filter((part) => part < firstGroup)]) {
    const own = members[holder];
    const lowest = Math.min(...own.map((part) => levels[part]));
    if (own.every((part) => levels[part] === lowest)) continue;
    // A part is no higher than those behind it, whose names it would hide, unless it is pinned there.
    own
      .toSorted((a, b) => nodes[a].position.z - nodes[b].position.z)
      .forEach((part, at, sorted) => {
        const { position, properties } = nodes[part];
        const behind = sorted
          .slice(0, properties.position === undefined ? at : 0)
          .filter(
            (other) => Math.abs(nodes[other].position.x - position.x) < halfWidth(other) + halfWidth(part),
          );
        rises[part] = Math.min(levels[part] - lowest, ...behind.map((other) => rises[other]));
      });
  }
  return { ground: Math.min(...members[root].map((part) => levels[part])), rises };
}
