// One timeline for two versions of a sequence: the later one, with what was removed put back into the fragments that it was in.
import { BRANCHES, type StepKind } from '../../../grammar/vocabulary';
import type { Node } from '../node';
import { namesNode, type Step } from '../timeline';
import type { Match } from './match';
import type { Pairing } from './pairing';
import {
  isFragment,
  pairBranches,
  pairFragments,
  treeOf,
  type Branch,
  type Fragment,
  type Item,
  type Leaf,
  type Sourced,
} from './timeline-tree';

/** It belongs to a lifeline, and takes no row. */
export const isOfLife = (step: Step): boolean => namesNode(step) && step.kind !== 'note';

/** It goes with the message above it, so nothing may come between the two. */
export const isActivation = ({ kind }: Step): boolean => kind === 'activate' || kind === 'deactivate';

/** The word that starts each further branch of a fragment. */
const FURTHER = new Map<string, string>(Object.entries(BRANCHES).map(([word, kind]) => [kind, word]));

class TimelineMerge {
  readonly root: Branch;
  private readonly match: Match;
  private readonly fragments: Pairing<Fragment>;
  private readonly leaves: Map<string | undefined, Leaf>;
  /** The earlier fragments that hold something that was removed. */
  private readonly bereft = new Set<Item>();
  /** The later fragments that hold a message or a note that was added. */
  private readonly grown = new Set<Item>();
  /** Earlier branches, each with the one that stands for it here. */
  private readonly homes: [Branch, Branch][];

  constructor(match: Match) {
    const [before, after] = [treeOf(match, 'before'), treeOf(match, 'after')];
    this.match = match;
    this.root = after.root;
    this.fragments = pairFragments(before, after);
    this.leaves = new Map(after.leaves.map((leaf) => [leaf.key, leaf]));
    this.leaves.delete(undefined);
    for (const leaf of before.leaves) Object.assign(this.twinOf(leaf) ?? {}, { before: leaf.before });
    for (const fragment of before.fragments) {
      const twin = this.fragments.partnerOf(fragment, 'before');
      const pairing = twin && pairBranches(fragment, twin);
      if (twin) twin.before = fragment.before;
      for (const branch of fragment.branches) {
        const same = pairing?.partnerOf(branch, 'before');
        if (same) same.before = branch.before;
        if (!same || branch.items.some((item) => this.isMissed(item))) this.bereft.add(fragment);
      }
    }
    const isNew = (item: Item): boolean =>
      isFragment(item) ? this.grown.has(item) : !item.key && !isOfLife(item.step);
    for (const fragment of after.fragments)
      if (fragment.branches.some(({ items }) => items.some(isNew))) this.grown.add(fragment);
    this.homes = [[before.root, after.root]];
    for (const [branch, home] of this.homes) this.fill(branch, home);
  }

  private twinOf(item: Item): Item | undefined {
    return isFragment(item) ? this.fragments.partnerOf(item, 'before') : this.leaves.get(item.key);
  }

  /** Whether the later version lacks it, or something in it. A participant that stayed has its later activations. */
  private isMissed(item: Item): boolean {
    if (isFragment(item)) return this.bereft.has(item);
    const { nodes, versions } = this.match;
    if (item.step.kind === 'message') return item.key === undefined;
    return !nodes.partnerOf(versions.before.getNode(item.step.value) as Node, 'before');
  }

  /** What a branch held that is still there, also from inside the fragments that are not. */
  private twinsIn({ items }: Branch): Item[] {
    const twins: Item[] = [];
    const rest = items.toReversed();
    for (let item = rest.pop(); item; item = rest.pop()) {
      const twin = this.twinOf(item);
      if (twin) twins.push(twin);
      else if (isFragment(item))
        for (const inner of item.branches.flatMap((branch) => branch.items).reverse()) rest.push(inner);
    }
    return twins;
  }

  private fill(branch: Branch, { items }: Branch): void {
    let at = 0;
    for (const item of branch.items) {
      const twin = this.twinOf(item);
      const found = twin ? items.indexOf(twin) : -1;
      if (found >= 0) {
        at = found + 1;
        while (at < items.length && isActivation(items[at].step)) at++;
        if (isFragment(item)) this.rejoin(item, twin as Fragment);
      } else if (this.isMissed(item)) {
        // A fragment that now stands elsewhere is drawn here too, since what it lost was never there.
        const copy = isFragment(item) ? { ...item, branches: item.branches.map(this.emptied) } : item;
        const taken = isFragment(item) && !twin ? this.wrap(item, copy as Fragment, items) : undefined;
        at = taken ?? at;
        items.splice(at++, 0, copy);
      } else if (twin) at = Math.max(at, this.placeOfHolder(twin, items) + 1);
    }
  }

  /** The place among the items of the fragment that now holds this one, or -1. */
  private placeOfHolder({ after = -1 }: Item, items: readonly Item[]): number {
    return items.findIndex(
      (item) =>
        isFragment(item) && (item.branches[0].after ?? Infinity) < after && after < (item.after ?? -1),
    );
  }

  private readonly emptied = (branch: Branch): Branch => {
    const home = { ...branch, items: [] };
    this.homes.push([branch, home]);
    return home;
  };

  /** A fragment that stayed gets back its removed branches, each after the one that it followed. */
  private rejoin(fragment: Fragment, { branches }: Fragment): void {
    let at = 0;
    for (const branch of fragment.branches) {
      const found = branches.findIndex(({ before }) => before === branch.before);
      if (found < 0) branches.splice(at++, 0, this.emptied(branch));
      else {
        this.homes.push([branch, branches[found]]);
        at = found + 1;
      }
    }
  }

  /** Moves what a removed fragment held back into it, if nothing has come among those. Gives the place that they had. */
  private wrap(fragment: Fragment, copy: Fragment, items: Item[]): number | undefined {
    const held = fragment.branches.map((branch) => this.twinsIn(branch));
    const start = items.indexOf(held.flat()[0]);
    if (start < 0) return undefined;
    let end = start;
    const contents: Item[][] = [];
    for (const twins of held) {
      const from = end;
      for (const twin of twins) {
        if (items[end++] !== twin || this.grown.has(twin)) return undefined;
        while (end < items.length && isActivation(items[end].step)) end++;
      }
      contents.push(items.slice(from, end));
    }
    copy.branches.forEach((branch, at) => (branch.items = contents[at]));
    items.splice(start, end - start);
    return start;
  }
}

/** Each step is the later version's, if that has it. */
export function mergeTimelines(match: Match): Sourced[] {
  const merged: Sourced[] = [];
  const rest: Item[] = new TimelineMerge(match).root.items.toReversed();
  for (let item = rest.pop(); item; item = rest.pop()) {
    const { step, before, after } = item;
    if (!isFragment(item)) {
      merged.push({ step, before, after });
      continue;
    }
    rest.push({ step, before, after });
    // The first branch may now be one that was a further one, and the other way round.
    const inside = item.branches.flatMap(({ items, ...branch }, at): Item[] => {
      const kind = (at === 0 ? step.value : (FURTHER.get(step.value) ?? 'else')) as StepKind;
      return [{ ...branch, step: { ...branch.step, kind } }, ...items];
    });
    for (const inner of inside.reverse()) rest.push(inner);
  }
  return merged;
}
