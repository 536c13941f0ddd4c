import type { Pairs } from './types';

/** The pairs without repeats. With `isOneWay`, a link and one that runs back count as two. */
export function distinct(count: number, pairs: Pairs, isOneWay: boolean): Pairs {
  const keys = new Float64Array(pairs.length / 2).map((_, link) => {
    const [from, to] = [pairs[2 * link], pairs[2 * link + 1]];
    return isOneWay || from < to ? from * count + to : to * count + from;
  });
  const found: Pairs = [];
  keys.sort().forEach((key, at) => key !== keys[at - 1] && found.push(Math.floor(key / count), key % count));
  return found;
}

/**
 * For each member, the one that it follows into its group: itself, or the root of the small tree that it hangs in.
 * Trees are stripped leaf by leaf, so a new leaf changes nothing in what is left. None grows past `limit`.
 */
export function stemsOf(count: number, pairs: Pairs, limit: number, alone: ReadonlySet<number>): Int32Array {
  // With one neighbour left, the exclusive or of them all is that one.
  const [degrees, neighbours] = [new Int32Array(count), new Int32Array(count)];
  distinct(count, pairs, false).forEach((member, at, all) => {
    if (alone.has(member) || alone.has(all[at ^ 1])) return;
    degrees[member]++;
    neighbours[member] ^= all[at ^ 1];
  });
  const stems = degrees.map((_, member) => member);
  const sizes = degrees.map(() => 1);
  const leaves = [...stems.filter((member) => degrees[member] === 1)];
  for (const leaf of leaves) {
    const stem = neighbours[leaf];
    if (degrees[leaf] !== 1 || sizes[stem] + sizes[leaf] > limit) continue;
    stems[leaf] = stem;
    degrees[leaf] = 0;
    sizes[stem] += sizes[leaf];
    neighbours[stem] ^= leaf;
    if (--degrees[stem] === 1) leaves.push(stem);
  }
  for (const leaf of leaves.toReversed()) stems[leaf] = stems[stems[leaf]];
  return stems;
}
