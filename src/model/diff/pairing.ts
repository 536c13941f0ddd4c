import { groupBy } from '../group-by';

export type Side = 'before' | 'after';

/** An item without a key sits the round out. */
export type KeyOf<Item> = (item: Item, side: Side) => string | number | undefined;

/** Which item of the earlier version is which of the later one. It is found in rounds, the surest first. */
export class Pairing<Item> {
  readonly before: readonly Item[];
  readonly after: readonly Item[];
  // One for each side, because both versions may hold the very same object.
  private readonly partners = { before: new Map<Item, Item>(), after: new Map<Item, Item>() };

  constructor(before: Iterable<Item>, after: Iterable<Item>) {
    this.before = [...before];
    this.after = [...after];
  }

  /** The same item on the other side. */
  partnerOf(item: Item, side: Side): Item | undefined {
    return this.partners[side].get(item);
  }

  unpaired(side: Side): Item[] {
    return this[side].filter((item) => !this.partners[side].has(item));
  }

  pair(before: Item, after: Item): void {
    this.partners.before.set(before, after);
    this.partners.after.set(after, before);
  }

  /** Pairs the items that are left and have equal keys; several with one key, in their order. */
  by(keyOf: KeyOf<Item>): this {
    const [before, after] = [this.unpaired('before'), this.unpaired('after')];
    if (before.length === 0 || after.length === 0) return this;
    const waiting = groupBy(before.reverse(), (item) => keyOf(item, 'before'));
    waiting.delete(undefined);
    for (const item of after) {
      const partner = waiting.get(keyOf(item, 'after'))?.pop();
      if (partner !== undefined) this.pair(partner, item);
    }
    return this;
  }
}
