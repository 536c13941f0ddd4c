// What is written on parts, and what their names can leave out.
import type { Caption } from '../../../layouts/overview/tree';
import { groupBy } from '../../model/group-by';
import { counted } from '../../text/count';
import { resized } from '../../text/placed-text';
import type { Overview } from './types';

/** What this share of some names have in common is said of them all. */
export const MOST = 0.7;
/** A scope, a folder or a namespace, with something after it. */
const PREFIX = /^.+?[/.:_-]+(?=[^/.:_-])/;
export const ENDING = /\.\w{1,4}$/;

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

/** What is written on a part: its name, and how much it holds. */
export function captionOf({ scene, firstGroup, held, prefix }: Overview, part: number): Caption {
  const { name, texts } = scene.nodes[part];
  const caption = {
    name: part < firstGroup ? withoutPrefix(name, prefix) : name,
    count: held[part] > 0 ? counted(held[part], 'node') : '',
  };
  if (!texts[0]?.styled) return caption;
  // Without its place, which the overview chooses.
  const { lines, widths, size, bold, width, height, styled } = texts[0];
  return { ...caption, styled: resized({ lines, widths, size, bold, width, height, styled }, 1 / size) };
}
