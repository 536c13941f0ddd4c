// A route ends on the solid of its node's `geometry`. What is drawn there may be a block of another outline.
import { rayToContour } from '../geometry/contours';
import { SIGHT } from '../geometry/lens';
import { crosses } from '../geometry/placed-solid';
import { SOLIDS } from '../geometry/solids';
import { addScaled, distance, normalize, subtract, type Vec3 } from '../geometry/vector';
import type { SceneNode } from './types';

/** Routes are rounded to four decimals. */
const TOLERANCE = 1e-3;

/** The path, ending where its heading first meets the outline of the block that it runs to. */
export function endOnBlock(path: Vec3[], { block, enclosure, position, size }: SceneNode): Vec3[] {
  if (!block || enclosure) return path;
  const isWithin = ({ x, y }: Vec3): boolean =>
    Math.abs(x - position.x) < size.x / 2 + TOLERANCE && Math.abs(y - position.y) < size.y / 2 + TOLERANCE;
  const last = path.findLastIndex((point) => !isWithin(point));
  const from = path[last];
  const next = path[last + 1];
  // One that comes to the front or the back is on the block already.
  if (!from || !next || Math.abs(next.z - position.z) > size.z / 2 - TOLERANCE) return path;
  for (const goal of [next, position]) {
    const heading = subtract(goal, from);
    const steps = rayToContour(
      block.outline,
      [from.x - position.x, from.y - position.y],
      [heading.x, heading.y],
    );
    if (steps < Infinity) return path.toSpliced(last + 1, Infinity, addScaled(from, heading, steps));
  }
  return path;
}

/** How much of the path's end is behind a block's face, or within a solid's outline, in the first view. A head stands clear of that. */
export function hiddenLength(path: readonly Vec3[], node: SceneNode): number {
  const { block, enclosure, position, size } = node;
  if (enclosure || node.wireframe) return 0;
  const before = path[path.length - 2];
  const tip = path[path.length - 1];
  const outwards = normalize(subtract(before, tip));
  const most = distance(before, tip);
  if (block) {
    const ahead = position.z + block.front - tip.z;
    const from = [before.x + SIGHT.x * ahead - position.x, before.y + SIGHT.y * ahead - position.y] as const;
    return Math.max(0, most - rayToContour(block.outline, from, [-outwards.x, -outwards.y]));
  }
  const solid = { shape: SOLIDS[node.geometry], center: position, size };
  if (solid.shape.round) return 0;
  let hidden = 0;
  let seen = most;
  while (seen - hidden > 10 * TOLERANCE) {
    const point = addScaled(tip, outwards, (hidden + seen) / 2);
    if (crosses(solid, addScaled(point, SIGHT, -size.z), addScaled(point, SIGHT, size.z)))
      hidden = (hidden + seen) / 2;
    else seen = (hidden + seen) / 2;
  }
  return hidden;
}
