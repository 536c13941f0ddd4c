// Parts a crowd of members into a few dozen groups, by their links and their names.
import type { Box } from '../types';
import { communities } from './communities';
import { distinct, stemsOf } from './stems';
import type { Pairs } from './types';

/** A group has up to this share of the crowd, or this many. Small ones are packed until there are `most`. */
const GROUP = { share: 1 / 24, leastLimit: 10, most: 26 };
/** A limit this much lower gives a quarter more groups, so a step from too few does not give too many. */
const SHRINKING = 0.8;
/** What many lead to would tie all groups together, so it stands alone: Mancoridis's omnipresent modules. */
const HUBS = { most: 5, timesMean: 5, share: 1 / 16 };
const MOST_CONTAINERS = 8;
/** Names are alike from this many letters. */
const STEM = 4;
/** A shared scope or folder counts as a link does. Other likeness only gathers what nothing links. */
const SEPARATOR = /[/.:_-]/;
const UNSCOPED_WEIGHT = 0.02;

/** FNV-1a. An order that comes from the names stays as it is when one is added. */
function hashOf(text: string, seed: number): number {
  let hash = 0x811c9dc5 ^ Math.imul(seed * 1024, 0x9e3779b9);
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

function commonLength(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

/** Packs the groups of fewer than `least`, which come in the order of their names, into full ones. */
function packed(
  groups: number[][],
  least: number,
  limit: number,
  kindOf: (member: number) => number,
): number[][] {
  const small = groups.filter(({ length }) => length < least);
  const total = small.reduce((sum, { length }) => sum + length, 0);
  const even = total / Math.ceil(total / limit);
  const bins: number[][] = [];
  for (const group of small) {
    const bin = bins.at(-1);
    if (!bin || bin.length >= (kindOf(bin[0]) === kindOf(group[0]) ? even : even / 2)) bins.push([...group]);
    else for (const member of group) bin.push(member);
  }
  return [...groups.filter(({ length }) => length >= least), ...bins.map((bin) => bin.sort((a, b) => a - b))];
}

/** As little packed as leaves few enough. The last try has only full groups, of which there are 1 / `share`. */
function fewEnough(groups: number[][], limit: number, kindOf: (member: number) => number): number[][] {
  for (let least = 2; least < limit; least = Math.ceil(1.5 * least)) {
    const fewer = packed(groups, least, limit, kindOf);
    if (fewer.length <= GROUP.most) return fewer;
  }
  return packed(groups, limit, limit, () => 0);
}

/** The members that stay out of all groups. */
function loners(count: number, pairs: Pairs, containers: readonly number[]): Set<number> {
  const arriving = new Int32Array(count);
  distinct(count, pairs, true).forEach((member, at) => (arriving[member] += at % 2));
  const mean = arriving.reduce((sum, degree) => sum + degree, 0) / count;
  const hubs = [...arriving.keys()]
    .filter((member) => arriving[member] > Math.max(HUBS.timesMean * mean, HUBS.share * count))
    .sort((a, b) => arriving[b] - arriving[a])
    .slice(0, HUBS.most);
  // The author's few containers in a crowd of leaves are groups already.
  return new Set([...hubs, ...(containers.length <= MOST_CONTAINERS ? containers : [])]);
}

/** The links between those members that have a say, and one between each two whose names are alike. */
function tiesOf(
  names: readonly string[],
  pairs: Pairs,
  hasSay: (member: number) => boolean,
): { links: Pairs; strengths: number[] } {
  const links: Pairs = [];
  for (let at = 0; at < pairs.length; at += 2)
    if (hasSay(pairs[at]) && hasSay(pairs[at + 1])) links.push(pairs[at], pairs[at + 1]);
  const strengths = new Array<number>(links.length / 2).fill(1);
  const shared = names.reduce((least, name) => Math.min(least, commonLength(names[0], name)), Infinity);
  [...names.keys()].filter(hasSay).forEach((member, at, all) => {
    const alike = at > 0 ? commonLength(names[member], names[all[at - 1]]) - shared : 0;
    if (alike < STEM) return;
    links.push(member, all[at - 1]);
    const isScoped = SEPARATOR.test(names[member].slice(shared + 1, shared + alike));
    strengths.push(Math.min(2, alike / (2 * STEM)) * (isScoped ? 1 : UNSCOPED_WEIGHT));
  });
  return { links, strengths };
}

/**
 * The members, which come by kind and name, as groups of their indices: `fewest` or more, if that leaves any group
 * two members. One that stands alone is a group of one.
 */
export function groupsOf(
  boxes: readonly Box[],
  pairs: Pairs,
  containers: readonly number[],
  fewest: number,
  seed: number,
): number[][] {
  const count = boxes.length;
  const alone = loners(count, pairs, containers);
  const names = boxes.map(({ text = '' }) => text);
  const hashes = names.map((name) => hashOf(name, seed));
  const order = [...names.keys()].sort((a, b) => hashes[a] - hashes[b]);

  const groupsUpTo = (limit: number, countsFollowers: boolean): number[][] => {
    const stems = stemsOf(count, pairs, limit, alone);
    const { links, strengths } = tiesOf(
      names,
      pairs,
      (member) => stems[member] === member && !alone.has(member),
    );
    const counts = new Int32Array(count).fill(countsFollowers ? 0 : 1);
    if (countsFollowers) for (const stem of stems) counts[stem]++;
    const linked = (most: number): number[][] => {
      const labels = communities(order, links, strengths, counts, most);
      const byLabel = new Map<number, number[]>();
      for (let member = 0; member < count; member++) {
        const label = labels[stems[member]];
        if (!alone.has(member) && !byLabel.get(label)?.push(member)) byLabel.set(label, [member]);
      }
      return [...byLabel.values()];
    };
    let found = linked(limit);
    // Communities of over half the limit cannot join. If they are too many, a higher limit is better than names.
    if (found.filter(({ length }) => length > limit / 2).length > GROUP.most - HUBS.most)
      found = linked(1.6 * limit);
    // Followers can swell one community until it is the whole crowd again. Names then divide it.
    const groups = found.flatMap((group) =>
      group.length > count / 2 ? group.map((member) => [member]) : [group],
    );
    return [
      ...fewEnough(groups, limit, (member) => boxes[member].kind),
      ...Array.from(alone, (member) => [member]),
    ];
  };

  // Groups are most natural, and a new leaf changes none, where followers come free. Too few are cut ever smaller, and
  // followers count only if that is not enough.
  let groups: number[][] = [];
  for (const countsFollowers of [false, true]) {
    let limit = Math.max(GROUP.leastLimit, Math.ceil(count * GROUP.share));
    for (; groups.length < Math.max(1, fewest) && limit > 1; limit = Math.floor(SHRINKING * limit))
      groups = groupsUpTo(limit, countsFollowers);
  }
  return groups;
}
