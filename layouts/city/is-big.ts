/**
 * Past `nodes`, no picture shows every name. Past `tangle` nodes and linked pairs together, lines hide what the names
 * would tell, unless the nodes are as `few` as one overview shows anyway. Past `links`, even between two nodes, nobody
 * follows each line, and giving each a lane takes seconds.
 */
const LIMITS = { nodes: 150, few: 40, tangle: 240, links: 600 };

interface Linked {
  boxes: { length: number };
  links: readonly { source: number; target: number; guide?: boolean }[];
}

/** Whether a diagram opens as an overview, and is not drawn whole. */
export function isBig({ boxes: { length }, links }: Linked): boolean {
  if (links.length > LIMITS.links) return true;
  if (length > LIMITS.nodes || length <= LIMITS.few) return length > LIMITS.nodes;
  const pairs = new Set<number>();
  for (const { source, target, guide } of links)
    if (!guide && source !== target) pairs.add(Math.min(source, target) * length + Math.max(source, target));
  return length + pairs.size > LIMITS.tangle;
}
