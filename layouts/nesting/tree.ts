import type { Edge } from '../graph/graph';
import type { Box, Link } from '../types';

/** Who holds whom. The top level counts as the members of one more box, `root`, after the last. */
export interface Tree {
  root: number;
  parents: Int32Array;
  depths: Int32Array;
  /** Each box's index among its parent's members. */
  seats: Int32Array;
  /** How many boxes each one holds, at any depth. */
  held: Int32Array;
  members: Map<number, number[]>;
  /** The boxes that have members, each after the one that holds it. */
  containers: number[];
}

export function buildTree(boxes: readonly Pick<Box, 'parent'>[]): Tree {
  const root = boxes.length;
  const [parents, depths, seats, held] = [0, 1, 2, 3].map(() => new Int32Array(root + 1));
  const members = new Map<number, number[]>();
  boxes.forEach(({ parent }, box) => {
    parents[box] = parent < 0 ? root : parent;
    let siblings = members.get(parents[box]);
    if (!siblings) members.set(parents[box], (siblings = []));
    seats[box] = siblings.push(box) - 1;
  });
  const containers = root > 0 ? [root] : [];
  for (const container of containers) {
    for (const member of members.get(container)!) {
      depths[member] = depths[container] + 1;
      if (members.has(member)) containers.push(member);
    }
  }
  for (const container of containers.toReversed()) {
    for (const member of members.get(container)!) held[container] += held[member] + 1;
  }
  return { root, parents, depths, seats, held, members, containers };
}

/** The two boxes, or those that hold them, that have one parent. They are the same if one box holds the other. */
export function partingOf({ parents, depths }: Tree, one: number, other: number): [number, number] {
  while (depths[one] > depths[other]) one = parents[one];
  while (depths[other] > depths[one]) other = parents[other];
  while (parents[one] !== parents[other]) {
    one = parents[one];
    other = parents[other];
  }
  return [one, other];
}

/** For each container, or `only` one, the edges among its members: every link, lifted to the level where its ends part. */
export function liftLinks(tree: Tree, links: readonly Link[], only?: number): Map<number, Edge[]> {
  const lifted = new Map<number, Edge[]>();
  const known = new Map<number, Edge>();
  for (const { source, target, reversed, undirected, span } of links) {
    const [from, to] = reversed ? partingOf(tree, target, source) : partingOf(tree, source, target);
    if (from === to || (only !== undefined && tree.parents[from] !== only)) continue;
    let edge = known.get(from * tree.root + to);
    if (!edge) {
      edge = { from: tree.seats[from], to: tree.seats[to], weight: 0, span: 1, undirected };
      known.set(from * tree.root + to, edge);
      if (!lifted.get(tree.parents[from])?.push(edge)) lifted.set(tree.parents[from], [edge]);
    }
    edge.weight++;
    edge.undirected &&= undirected;
    edge.span = Math.max(edge.span, span);
  }
  return lifted;
}
