// The public lists of ids are plain arrays. A long one gets a Set beside it, so that adding to a
// hub's list does not scan it.
const SHORT = 16;
const indexes = new WeakMap<string[], Set<string>>();

export function addOnce(list: string[], id: string): void {
  if (list.length < SHORT) {
    if (!list.includes(id)) list.push(id);
    return;
  }
  let index = indexes.get(list);
  if (index?.size !== list.length) indexes.set(list, (index = new Set(list)));
  if (index.has(id)) return;
  index.add(id);
  list.push(id);
}

export function removeFrom(list: string[], id: string): void {
  const at = list.lastIndexOf(id);
  if (at < 0) return;
  list.splice(at, 1);
  indexes.get(list)?.delete(id);
}

/** Adds to the list under `key`, which it starts if there is none. */
export function pushTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export type IndexOf = (id: string | undefined) => number;

/** Gives each id's place in the list, or -1. */
export function indexer(ids: Iterable<string>): IndexOf {
  const indices = new Map<string | undefined, number>();
  for (const id of ids) indices.set(id, indices.size);
  return (id) => indices.get(id) ?? -1;
}
