/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** A Weyl sequence through MurmurHash3's finaliser, so that nearby seeds give unrelated numbers. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d) ^ ((seed - Math.trunc(seed)) * 2 ** 31) ^ (seed / 2 ** 32);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function shuffle(items: Int32Array, random: Random): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    const item = items[last];
    items[last] = items[other];
    items[other] = item;
  }
}
