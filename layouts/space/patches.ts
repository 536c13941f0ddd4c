import type { Extent } from '../types';

/** A rectangle of the picture, about its middle. */
export interface Patch extends Extent {
  x: number;
  y: number;
}

/** About as wide as a label, so that one is looked for in a few buckets. */
const BUCKET = 4;
/** A patch that spans more buckets than this is kept in a list, and always tried. */
const MOST_BUCKETS = 64;

export const patchesMeet = (a: Patch, b: Patch): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

function keysOf({ x, y, width, height }: Patch): number[] | undefined {
  const [left, right] = [Math.floor((x - width / 2) / BUCKET), Math.floor((x + width / 2) / BUCKET)];
  const [low, high] = [Math.floor((y - height / 2) / BUCKET), Math.floor((y + height / 2) / BUCKET)];
  if ((right - left + 1) * (high - low + 1) > MOST_BUCKETS) return undefined;
  const keys = [];
  for (let column = left; column <= right; column++)
    for (let row = low; row <= high; row++) keys.push((column * 32749 + row) | 0);
  return keys;
}

/** Patches in a hash grid. */
export class Patches<Item extends Patch = Patch> {
  private readonly buckets = new Map<number, Item[]>();
  private readonly all: Item[] = [];
  private readonly large: Item[] = [];

  constructor(items: Iterable<Item> = []) {
    for (const item of items) this.add(item);
  }

  add(item: Item): void {
    this.all.push(item);
    const keys = keysOf(item);
    if (!keys) this.large.push(item);
    for (const key of keys ?? []) if (!this.buckets.get(key)?.push(item)) this.buckets.set(key, [item]);
  }

  meeting(patch: Patch): Set<Item> {
    const lists = keysOf(patch)?.map((key) => this.buckets.get(key) ?? []) ?? [this.all];
    const found = new Set<Item>();
    for (const list of [this.large, ...lists])
      for (const item of list) if (patchesMeet(patch, item)) found.add(item);
    return found;
  }
}
