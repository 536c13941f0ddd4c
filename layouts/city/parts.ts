import { partingOf, type Tree } from '../nesting/tree';
import { fewestGroups, MOST_MEMBERS } from '../overview/zoom-levels';
import type { LayoutInput, LayoutOptions } from '../types';
import { groupsOf } from './grouping';
import { fittedLast } from './rooms';
import type { Matrix, Pairs, Parts } from './types';

/** The nesting, with groups wherever a container or the top level is crowded. */
export function partsOf({ boxes, links }: LayoutInput, tree: Tree, options: LayoutOptions): Parts {
  const { root } = tree;
  const parts: Parts = {
    boxes,
    root,
    parents: Array.from(tree.parents),
    members: new Array<undefined>(root + 1).fill(undefined),
    links: new Array<undefined>(root + 1).fill(undefined),
    holders: [root],
    fitted: fittedLast(boxes, tree),
  };
  // Each link counts in the container where its ends part.
  for (const { source, target, reversed } of links) {
    const [from, to] = reversed ? partingOf(tree, target, source) : partingOf(tree, source, target);
    if (from !== to) (parts.links[tree.parents[from]] ??= []).push(from, to);
  }
  // So that step 9 comes before step 10.
  const keys = boxes.map(({ text = '' }) => text.replace(/\d+/g, (digits) => digits.padStart(9, '0')));
  const byName = (a: number, b: number): number =>
    boxes[a].kind - boxes[b].kind || (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b]));
  for (const [container, members] of tree.members) parts.members[container] = members.toSorted(byName);

  const seats = new Int32Array(root);
  const split = (part: number, crowd: number[], pairs: Pairs): void => {
    crowd.forEach((member, seat) => (seats[member] = seat));
    // A grid is an inventory, so its groups go by kind and name alone.
    const local = options.algorithm === 'grid' ? [] : pairs.map((member) => seats[member]);
    const crowdBoxes = crowd.map((member) => boxes[member]);
    const containers = [...crowd.keys()].filter((seat) => parts.members[crowd[seat]]);
    parts.members[part] = groupsOf(
      crowdBoxes,
      local,
      containers,
      fewestGroups(
        crowd.reduce((sum, member) => sum + 1 + tree.held[member], 0),
        root,
      ),
      options.seed,
    )
      .sort((a, b) => a[0] - b[0])
      .map((group) => {
        if (group.length === 1) return crowd[group[0]];
        const index = parts.parents.push(part) - 1;
        for (const seat of group) parts.parents[crowd[seat]] = index;
        parts.members.push(group.map((seat) => crowd[seat]));
        parts.links.push([]);
        return index;
      });
    const between: Pairs = (parts.links[part] = []);
    const around = (member: number): number =>
      parts.parents[member] === part ? member : parts.parents[member];
    for (let at = 0; at < pairs.length; at += 2) {
      const [from, to] = [around(pairs[at]), around(pairs[at + 1])];
      if (from === to) parts.links[from]!.push(pairs[at], pairs[at + 1]);
      else between.push(from, to);
    }
  };
  for (const part of parts.holders) {
    const members = parts.members[part]!;
    if (members.length > MOST_MEMBERS) split(part, members, parts.links[part] ?? []);
    for (const member of parts.members[part]!) if (parts.members[member]) parts.holders.push(member);
  }
  return parts;
}

/** A part's links as a matrix: how many lead from the member in each row to the one in each column. */
export function linkMatrix({ members, links }: Parts, part: number): Matrix {
  const own = members[part]!;
  const seats = new Map<number, number>();
  own.forEach((member, seat) => seats.set(member, seat));
  const matrix = own.map(() => own.map(() => 0));
  const pairs = links[part] ?? [];
  for (let at = 0; at < pairs.length; at += 2) matrix[seats.get(pairs[at])!][seats.get(pairs[at + 1])!]++;
  return matrix;
}
