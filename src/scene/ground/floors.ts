// The floors of a scene that has them.
import { outermostFirst } from '../../../layouts/nesting/members';
import type { Group } from '../../../layouts/overview/groups';
import { pushTo } from '../../model/id-list';
import type { Focus } from '../focus';
import { mark } from '../marks/mark';
import { isOwn } from '../owners';
import type { Scene, SceneNode, Theme } from '../types';
import { terracePaint } from './colors';
import { terraceBlock } from './node-look';

/** The slab under the nodes that are in no container. It is no node of the graph. */
export const looseFloor = ({ position, size }: Group, id: string, theme: Theme): SceneNode => ({
  ...mark(-1, position, size, terraceBlock(size, terracePaint(undefined, theme))),
  id,
  enclosure: true,
});

/** For each node, the index of the slab that is under it, or that it is. Without one, as in another look, it is -1. */
export function floorsOf({ nodes, mode }: Scene): Int32Array {
  const floors = new Int32Array(nodes.length).fill(-1);
  const loose = nodes.findIndex((node) => node.enclosure && !isOwn(node));
  for (const index of mode === 'floors' ? outermostFirst(nodes) : []) {
    const { parent, enclosure } = nodes[index];
    floors[index] = parent >= 0 ? floors[parent] : enclosure ? index : loose;
  }
  return floors;
}

/** Gives the height of the floor that a node is on. */
export function levelsOf(scene: Scene): (node: number) => number {
  const floors = floorsOf(scene);
  return (node) => scene.nodes[floors[node]]?.position.y ?? 0;
}

/** From the top down. */
export const slabsOf = (scene: Scene): number[] =>
  [...new Set(floorsOf(scene))]
    .filter((slab) => slab >= 0)
    .sort((a, b) => scene.nodes[b].position.y - scene.nodes[a].position.y);

/** Adds all that the `own` nodes rest on, floor by floor downwards, and all that rests on them. */
export function withSupports(scene: Scene, own: ReadonlySet<number>, focus: Focus): Focus {
  const levelOf = levelsOf(scene);
  const [nodes, connections] = [new Set(focus.nodes), new Set(focus.connections)];
  for (const way of [-1, 1]) {
    const onwards = new Map<number, [connection: number, other: number][]>();
    scene.connections.forEach(({ source, target, implied }, index) => {
      const rise = Math.sign(levelOf(target) - levelOf(source));
      const [from, to] = rise === way ? [source, target] : [target, source];
      if (!implied && rise !== 0) pushTo(onwards, from, [index, to]);
    });
    const reached = new Set(own);
    for (const node of reached)
      for (const [connection, other] of onwards.get(node) ?? []) {
        reached.add(other);
        nodes.add(other);
        connections.add(connection);
      }
  }
  return { ...focus, nodes: [...nodes], connections: [...connections] };
}
