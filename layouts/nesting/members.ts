type Nested = readonly { parent: number }[];

/** For each node, the indices of its own members. */
export function membersOf(nodes: Nested): number[][] {
  const members = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, index) => parent >= 0 && members[parent]?.push(index));
  return members;
}

/** The given nodes and all that they hold, each container before its members. */
export function withMembers(members: readonly number[][], roots: readonly number[]): number[] {
  const order = [...roots];
  for (const index of order) for (const member of members[index]) order.push(member);
  return order;
}

/** Every node, each container before its members. */
export function outermostFirst(nodes: Nested): number[] {
  const roots: number[] = [];
  nodes.forEach(({ parent }, index) => parent < 0 && roots.push(index));
  return roots.length === nodes.length ? roots : withMembers(membersOf(nodes), roots);
}

/** The containers around a node, the innermost first. */
export function containersOf(nodes: Nested, index: number): number[] {
  const containers: number[] = [];
  for (let at = nodes[index].parent; at >= 0; at = nodes[at].parent) containers.push(at);
  return containers;
}

/** The given nodes and every container around them. */
export function withContainers(nodes: Nested, indices: readonly number[]): Set<number> {
  const all = new Set(indices);
  for (const index of all) if (nodes[index].parent >= 0) all.add(nodes[index].parent);
  return all;
}

/** The part that holds this one, which is `root` for the top level. */
export const holderOf = ({ parts, root }: { parts: Nested; root: number }, part: number): number =>
  parts[part].parent < 0 ? root : parts[part].parent;

/** The parts around one, the outermost first, and then itself. */
export const trailOf = ({ parts }: { parts: Nested }, part: number): number[] => [
  ...containersOf(parts, part).reverse(),
  part,
];
