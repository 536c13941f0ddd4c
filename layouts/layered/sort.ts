import type { Port } from './types';

/** What `sortSome` works in, since it is called thousands of times for one diagram. */
const [keys, seats]: number[][] = [[], []];

/**
 * Sorts the items that have a key among the places that they hold. The others stay where they are. Layers are short
 * and mostly in order, so insertion is quickest. Returns whether any moved.
 */
export function sortSome<Item>(items: Item[], keyOf: (item: Item) => number): boolean {
  let hasMoved = false;
  for (let at = 0, count = 0; at < items.length; at++) {
    const item = items[at];
    const key = keyOf(item);
    if (Number.isNaN(key)) continue;
    seats[count] = at;
    let to = count++;
    for (; to > 0 && keys[to - 1] > key; to--) {
      hasMoved = true;
      keys[to] = keys[to - 1];
      items[seats[to]] = items[seats[to - 1]];
    }
    keys[to] = key;
    items[seats[to]] = item;
  }
  return hasMoved;
}

export const byField = ({ field }: Port): number => field?.order ?? NaN;
