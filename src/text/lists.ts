// In Node 20, `flat` and `flatMap` take ten times as long as these loops. Code that runs for each part of a diagram uses them.

/** The lists' items, end to end. */
export function flattened<Item>(lists: Iterable<readonly Item[] | undefined>): Item[] {
  const all: Item[] = [];
  for (const list of lists) if (list) for (let at = 0; at < list.length; at++) all.push(list[at]);
  return all;
}

/** The most that `valueOf` gives for any item, or `least` if that is more. */
export function greatest<Item>(items: readonly Item[], valueOf: (item: Item) => number, least = 0): number {
  let most = least;
  for (let at = 0; at < items.length; at++) most = Math.max(most, valueOf(items[at]));
  return most;
}
