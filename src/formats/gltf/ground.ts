// A file cannot open parts as its reader zooms, and from afar a big diagram's nodes are specks. So its overview lies under them.
import { add, vec } from '../../geometry/vector';
import { pictureOf } from '../../scene/overview';
import type { Scene, SceneNode } from '../../scene/types';

/** How far a part's roof is above the lowest node that stands in its place. */
function overlap({ position, size }: SceneNode, nodes: readonly SceneNode[]): number {
  const isWithin = (node: SceneNode): boolean =>
    Math.abs(node.position.x - position.x) < size.x / 2 &&
    Math.abs(node.position.z - position.z) < size.z / 2;
  const roof = position.y + size.y / 2;
  return nodes.reduce(
    (most, node) => (isWithin(node) ? Math.max(most, roof - node.position.y + node.size.y) : most),
    0,
  );
}

/** The overview's containers and groups, lowered until they hide no node. A diagram that is drawn whole has none. */
export function groundOf(scene: Scene): Scene {
  const overview = scene.mode === 'city' ? pictureOf({ ...scene, detail: undefined }).nodes : [];
  const parts = overview.filter(({ part }) => part);
  const leaves = scene.nodes.filter(({ enclosure }) => !enclosure);
  const drop = vec(0, -Math.max(0, ...parts.map((part) => overlap(part, leaves))), 0);
  const lowered = (part: SceneNode): SceneNode => ({
    ...part,
    position: add(part.position, drop),
    texts: part.texts.map((text) => ({ ...text, origin: add(text.origin, drop) })),
  });
  return { ...scene, nodes: parts.map(lowered), connections: [], flows: [] };
}
