import { indices } from '../graph/graph';
import { boundsOf } from '../space/boxes';
import { AXIS_NAMES, distance, vecAt } from '../space/vector';
import type { Link, Placement } from '../types';

/** Up to this many links, the obstacles fit in the processor's cache in any order. */
const FEW = 5000;
/** The scene is cut into this many slabs along each axis. */
const SLABS = 16;

/**
 * The links in the order in which they are routed. Short ones go first: they have least choice, and are cheapest
 * should the budget run out. Among many, those of about one length go by where they are, which spares the cache.
 */
export function routingOrder(links: readonly Link[], { positions }: Placement): number[] {
  const { center, extent } = boundsOf(positions);
  const keys = Float64Array.from(links, ({ source, target }) => {
    const [from, to] = [vecAt(positions, source), vecAt(positions, target)];
    const length = distance(from, to);
    if (links.length <= FEW) return length;
    return AXIS_NAMES.reduce(
      (key, axis) =>
        key * SLABS +
        Math.floor(SLABS * (0.5 + ((from[axis] + to[axis]) / 2 - center[axis]) / (extent[axis] + 1))),
      Math.floor(Math.log2(1 + length)),
    );
  });
  return indices(links.length).sort((a, b) => keys[a] - keys[b]);
}
