// What groups are called, and what names can leave out.
import type { Caption } from '../../../layouts/overview/tree';
import { groupBy } from '../../model/group-by';
import { capitalized } from '../../text/capitalized';
import { counted, withCommas } from '../../text/count';
import { resized } from '../../text/placed-text';
import type { SceneNode } from '../types';
import type { Overview } from './types';

/** What this share of some names have in common is said of them all. */
const MOST = 0.7;
/** A scope, a folder or a namespace, with something after it. */
const PREFIX = /^.+?[/.:_-]+(?=[^/.:_-])/;
const WORDS = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;
const ENDING = /\.\w{1,4}$/;

/** The longest prefix that most of the names have. It ends with a separator. */
export function sharedPrefix(names: readonly string[]): string {
  for (let [prefix, rest] = ['', names]; ;) {
    const byPrefix = groupBy(rest, (name) => PREFIX.exec(name.replace(ENDING, ''))?.[0] ?? '');
    const found = [...byPrefix].find(
      ([next, { length }]) => next && length > 2 && length >= MOST * names.length,
    );
    if (!found) return prefix;
    prefix += found[0];
    rest = found[1].map((name) => name.slice(found[0].length));
  }
}

export const withoutPrefix = (name: string, prefix: string): string =>
  name.startsWith(prefix) && name.length > prefix.length ? name.slice(prefix.length) : name;

function sharedWord(names: readonly string[]): string | undefined {
  const words = names.flatMap((name) => [...new Set(name.replace(ENDING, '').match(WORDS))]);
  const [commonest] = [...groupBy(words, (word) => word.toLowerCase()).values()]
    .filter(([word]) => word.length > 3)
    .sort((a, b) => b.length - a.length);
  return commonest?.length >= MOST * names.length ? commonest[0] : undefined;
}

/** What the members' names have in common, as a pattern, if anything. */
export function patternOf(names: readonly string[]): string | undefined {
  const prefix = sharedPrefix(names);
  const word = prefix ? undefined : sharedWord(names);
  if (!word) return prefix ? `${prefix}*` : undefined;
  const mostly = (test: (name: string) => boolean): boolean =>
    names.filter((name) => test(name.replace(ENDING, ''))).length >= MOST * names.length;
  return `${mostly((name) => name.startsWith(word)) ? '' : '*'}${word}${mostly((name) => name.endsWith(word)) ? '' : '*'}`;
}

/** "Libraries", for members of one type of which none matters much more than the others. */
export function pluralOf(members: readonly SceneNode[], leader: SceneNode): string | undefined {
  const importance = members.reduce((sum, member) => sum + member.importance, 0);
  if (members.some(({ type }) => type !== leader.type) || leader.importance > importance / 3)
    return undefined;
  return `${capitalized(leader.type)}s`.replace(/ys$/, 'ies').replace(/sss$/, 'sses');
}

/** A group's name, after the member that matters most. Its label is that member's name alone. */
export function ledBy({ name }: SceneNode, prefix: string): Pick<SceneNode, 'name' | 'label'> {
  return { name: `${name} and more`, label: [withoutPrefix(name, prefix)] };
}

/** What is written on a part: its name, and how much it holds. */
export function captionOf({ scene, firstGroup, held, prefix }: Overview, part: number): Caption {
  const { name, label, texts } = scene.nodes[part];
  if (part >= firstGroup && label.length > 0)
    return { name: label[0], count: `and ${withCommas(held[part] - 1)} more` };
  const caption = {
    name: withoutPrefix(name, prefix),
    count: held[part] > 0 ? counted(held[part], 'node') : '',
  };
  if (!texts[0]?.styled) return caption;
  // Without its place, which the overview chooses.
  const { lines, widths, size, bold, width, height, styled } = texts[0];
  return { ...caption, styled: resized({ lines, widths, size, bold, width, height, styled }, 1 / size) };
}
