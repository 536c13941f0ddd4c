// A zoom level is what is seen at once: the members of its root, and those of the parts that open with that root.
// The layout makes room for each zoom level's names, and the scene opens the same parts.

/** Fewer names than `least` tell too little of a diagram, or than `leastInside` of a part, and more than `most` are not read. */
const NAMES = { least: 20, leastInside: 6, most: 60 } as const;
/** A part with more members is parted into groups. With this many, it can still open beside a few others. */
export const MOST_MEMBERS = 40;
/** A part that holds this share of a zoom level would be a blank in the middle of it. */
const DOMINANT = 1 / 2;

/** Into how many groups a crowd should be parted, so that the first view need not open one of them, which would be cramped. */
export const fewestGroups = (crowd: number, diagram: number): number =>
  crowd > DOMINANT * diagram ? NAMES.least : 0;

type Members = readonly (readonly number[] | undefined)[];

/** For each part with members, the root of the zoom level that shows them. `held` says how big each part is. */
export function zoomRootsOf(root: number, members: Members, held: ArrayLike<number>): Int32Array {
  const zoomRoots = new Int32Array(members.length).fill(-1);
  const heads = [root];
  for (const head of heads) {
    const closed: number[] = [];
    let names = 0;
    for (let part: number | undefined = head; part !== undefined;) {
      zoomRoots[part] = head;
      for (const member of members[part] ?? []) if (members[member]?.length) closed.push(member);
      names += members[part]?.length ?? 0;
      const biggest = closed.sort((a, b) => held[a] - held[b] || b - a).at(-1);
      const opens =
        biggest !== undefined &&
        names + members[biggest]!.length <= NAMES.most &&
        (names < (head === root ? NAMES.least : NAMES.leastInside) || held[biggest] > DOMINANT * held[head]);
      part = opens ? closed.pop() : undefined;
    }
    for (const part of closed) heads.push(part);
  }
  return zoomRoots;
}
