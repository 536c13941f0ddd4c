// Marks stand among a scene's nodes and connections, and what speaks of the graph has to tell them apart.
import type { Scene } from './types';

/** Whether it is the graph's own node or connection, and no mark. */
export const isOwn = ({ owner }: { owner?: number }): boolean => owner === undefined;

/** The node that a click on this one means. A frame means none. */
export function ownerOf({ nodes }: Scene, index: number | undefined): number | undefined {
  const owner = index === undefined ? undefined : (nodes[index].owner ?? index);
  return owner === -1 ? undefined : owner;
}

export const hasLifeline = ({ nodes }: Scene, index: number): boolean =>
  nodes.some(({ owner }) => owner === index);

/** These nodes, their lifelines, and the frames. */
export function withMarks({ nodes }: Scene, indices: ReadonlySet<number>): Set<number> {
  const all = new Set(indices);
  nodes.forEach(
    ({ owner }, index) => owner !== undefined && (owner < 0 || indices.has(owner)) && all.add(index),
  );
  return all;
}
