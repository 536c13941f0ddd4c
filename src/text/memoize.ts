/** Runs `make` when first asked, and only then. */
export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** A Map or a WeakMap. */
interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What `known` holds for `key`. If it holds nothing yet, `make` gives the value that it keeps. */
export function cached<Key, Value>(known: Store<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  let value = known.get(key);
  if (value === undefined && !known.has(key)) known.set(key, (value = make(key)));
  return value as Value;
}

/** Calls `make` once for each key. Past the `most` answers, it forgets them all. */
export function remembered<Key, Value>(make: (key: Key) => Value, most = Infinity): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (known.size > most) known.clear();
    return cached(known, key, make);
  };
}

/** For what outlives a diagram. That has a few dozen colours, but a server may meet new ones for days. */
export const memoize = <Value>(make: (text: string) => Value): ((text: string) => Value) =>
  remembered(make, 1000);
