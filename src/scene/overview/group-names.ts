// A group is named after what it holds: what its members' names share, their type, its topics, or its main members.
import { groupBy } from '../../model/group-by';
import { capitalized } from '../../text/capitalized';
import { ENDING, MOST, sharedPrefix } from './names';

const WORDS = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;
/** Shorter words, such as "get" and "to", say nothing. */
const LEAST_LETTERS = 4;
/** A roof has room for about so many characters, and for a `row` of them at full size; a reader, for so many names. */
const LIST = { length: 28, row: 14, most: 3 };
/** A topic is in `names` names, is `lift` times as common in the group as in the diagram, and adds `gain` of the group. Together they `cover` so much of it. */
const TOPIC = { names: 2, lift: 1.5, gain: 0.12, cover: 0.5 };

export interface Named {
  /** Without the prefix that the picture leaves out. */
  name: string;
  stems: string[];
}

/** A node in a group. */
export interface Held extends Named {
  type: string;
  importance: number;
  /** Other nodes have its name too, as with "index.js". */
  isCommon: boolean;
  /** All that it holds itself. */
  inside: Named[];
}

const wordsOf = (name: string): string[] =>
  [...new Set(name.replace(ENDING, '').match(WORDS))].filter(({ length }) => length >= LEAST_LETTERS);

/** "Line" and "lines" are one topic. */
const stemOf = (word: string): string => word.toLowerCase().replace(/(?<=[^su])s$/, '');

export const named = (name: string): Named => ({ name, stems: [...new Set(wordsOf(name).map(stemOf))] });

/** What the members' names have in common, as a pattern, if anything. */
export function patternOf(names: readonly string[]): string | undefined {
  const prefix = sharedPrefix(names);
  if (prefix) return `${prefix}*`;
  const [same = []] = [...groupBy(names.flatMap(wordsOf), (word) => word.toLowerCase()).values()].sort(
    (a, b) => b.length - a.length,
  );
  const [word] = same;
  if (same.length < MOST * names.length) return undefined;
  const mostly = (test: (name: string) => boolean): boolean =>
    names.filter((name) => test(name.replace(ENDING, ''))).length >= MOST * names.length;
  return `${mostly((name) => name.startsWith(word)) ? '' : '*'}${word}${mostly((name) => name.endsWith(word)) ? '' : '*'}`;
}

/** "Libraries", for members of one type of which none matters much more than the others. */
export function pluralOf(members: readonly Held[]): string | undefined {
  const total = members.reduce((sum, { importance }) => sum + importance, 0);
  if (members.some(({ type, importance }) => type !== members[0].type || importance > total / 3))
    return undefined;
  return `${capitalized(members[0].type)}s`.replace(/ys$/, 'ies').replace(/sss$/, 'sses');
}

/** For each stem, the share of the names that have it. */
export function sharesOf(names: readonly Named[]): Map<string, number> {
  const shares = new Map<string, number>();
  for (const { stems } of names)
    for (const stem of stems) shares.set(stem, (shares.get(stem) ?? 0) + 1 / names.length);
  return shares;
}

/** "connection, line", where a few words that are rarer elsewhere cover half of it. A container's words go for all that it holds. */
export function topicsOf(
  members: readonly Held[],
  everywhere: ReadonlyMap<string, number>,
): string | undefined {
  const names = members.flatMap((member) => [member, ...member.inside]);
  // One that is half of the group says more by its whole name.
  if (members.some(({ inside }) => 2 * (inside.length + 1) > names.length)) return undefined;
  const [shares, types] = [sharesOf(names), new Set(members.map(({ type }) => type))];
  const isTopic = (stem: string): boolean =>
    !types.has(stem) &&
    Math.round(shares.get(stem)! * names.length) >= TOPIC.names &&
    shares.get(stem)! >= TOPIC.lift * (everywhere.get(stem) ?? 0);
  let left = members.flatMap(({ stems, inside }) => [
    stems,
    ...inside.map((inner) => stems.concat(inner.stems.filter((stem) => !stems.includes(stem)))),
  ]);
  const topics: string[] = [];
  while (topics.length < LIST.most) {
    const [best] = [...groupBy(left.flat().filter(isTopic), (stem) => stem)].sort(
      (a, b) => b[1].length - a[1].length,
    );
    if (!best || best[1].length < Math.max(TOPIC.names, TOPIC.gain * names.length)) break;
    const { name } = names.find(({ stems }) => stems.includes(best[0]))!;
    // As it is written, since a stem may be no word.
    const word = wordsOf(name).find((own) => stemOf(own) === best[0])!;
    if ([...topics, word].join(', ').length > LIST.length) break;
    topics.push(word.toLowerCase());
    left = left.filter((stems) => !stems.includes(best[0]));
  }
  return left.length <= (1 - TOPIC.cover) * names.length ? topics.join(', ') : undefined;
}

/** "vitest, vite, chai…": the member that matters most, and those of the next few that there is room for. */
export function mainMembersOf(members: readonly Held[]): string {
  const ranked = members.toSorted(
    (a, b) => Number(a.isCommon) - Number(b.isCommon) || b.importance - a.importance,
  );
  // Among files an ending is noise, but among packages "socket.io" is the name.
  const areFiles = members.every(({ name }) => name.search(ENDING) > 0);
  const [first, ...others] = ranked.map(({ name }) => (areFiles ? name.replace(ENDING, '') : name));
  const listed = [first];
  for (const name of others.slice(0, 2 * LIST.most)) {
    const fits = name.length <= LIST.row && [...listed, name].join(', ').length <= LIST.length;
    if (fits && listed.length < LIST.most && !listed.includes(name)) listed.push(name);
  }
  // Lines break between the names, and not in "Step 12".
  const unbroken = listed.map((name) => (name.length <= LIST.row ? name.replaceAll(' ', '\u00a0') : name));
  return unbroken.join(', ') + (listed.length < members.length ? '…' : '');
}
