// In Node 20, `flat` and `flatMap` take ten times as long as these loops. Code that runs for each part of a diagram uses them.

/** The lists' items, end to end. */
export function joined<Item>(lists: Iterable<readonly Item[]>): Item[] {
  const all: Item[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}
