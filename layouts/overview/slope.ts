import { holderOf } from '../nesting/members';
import type { PartTree } from './tree';

/** The y of a city's ground, and how far each part stands above the lowest beside it. */
export function slopeOf(tree: PartTree): { ground: number; rises: Float64Array } {
  const { parts, root, members, order, firstGroup } = tree;
  // A node's level is its middle. A group is as high as its highest member, and they all stand level on it.
  const levels = new Float64Array(root + 1).fill(-Infinity);
  for (const part of order.toReversed()) {
    const holder = holderOf(tree, part);
    if (part < firstGroup) levels[part] = parts[part].position.y;
    if (holder >= firstGroup) levels[holder] = Math.max(levels[holder], levels[part]);
  }
  const halfWidth = (part: number): number => (parts[part].lot?.[0] ?? parts[part].size.x) / 2;
  const rises = new Float64Array(root);
  for (const holder of [root, ...order.filter((part) => part < firstGroup)]) {
    const own = members[holder];
    const lowest = Math.min(...own.map((part) => levels[part]));
    if (own.every((part) => levels[part] === lowest)) continue;
    // A part is no higher than those behind it, whose names it would hide, unless it is pinned there.
    own
      .toSorted((a, b) => parts[a].position.z - parts[b].position.z)
      .forEach((part, at, sorted) => {
        const { position, isPinned } = parts[part];
        const behind = sorted
          .slice(0, isPinned ? 0 : at)
          .filter(
            (other) => Math.abs(parts[other].position.x - position.x) < halfWidth(other) + halfWidth(part),
          );
        rises[part] = Math.min(levels[part] - lowest, ...behind.map((other) => rises[other]));
      });
  }
  return { ground: Math.min(...members[root].map((part) => levels[part])), rises };
}
