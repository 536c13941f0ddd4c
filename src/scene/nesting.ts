import type { SceneNode } from './types';

/** For each node, the indices of its own members. */
export function membersOf(nodes: readonly Pick<SceneNode, 'parent'>[]): number[][] {
  const members = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => members[parent]?.push(index));
  return members;
}

/** The given nodes and all that they hold, each container before its members. */
export function withMembers(members: readonly number[][], roots: readonly number[]): number[] {
  const order = [...roots];
  for (const index of order) for (const member of members[index]) order.push(member);
  return order;
}

/** Every node, each container before its members. */
export const outermostFirst = (nodes: readonly Pick<SceneNode, 'parent'>[]): number[] =>
  withMembers(
    membersOf(nodes),
    [...nodes.keys()].filter((index) => nodes[index].parent < 0),
  );

/** The containers around a node, the innermost first. */
export function containersOf(nodes: readonly SceneNode[], index: number): number[] {
  const containers: number[] = [];
  for (let at = nodes[index].parent; at >= 0; at = nodes[at].parent) containers.push(at);
  return containers;
}

/** The given nodes and every container around them. */
export function withContainers(nodes: readonly SceneNode[], indices: readonly number[]): Set<number> {
  const all = new Set(indices);
  for (const index of all) if (nodes[index].parent >= 0) all.add(nodes[index].parent);
  return all;
}
