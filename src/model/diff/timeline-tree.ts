// A sequence's timeline as a tree, and which fragment of one version is which of the other.
import type { Connection } from '../connection';
import type { Node } from '../node';
import { isBranch, opensFragment, timelineOf, type Step } from '../timeline';
import type { Match } from './match';
import { Pairing, type Side } from './pairing';

/** A step, and its place in the timeline of each version that has it. */
export interface Sourced extends Partial<Record<Side, number>> {
  step: Step;
}

export interface Leaf extends Sourced {
  /** Of a message or a note that both versions have: its kind and its later id. */
  key?: string;
}

/** What tells a fragment or a branch from the others: the first and the last of its leaves that have a key. */
interface Span {
  first?: string;
  last?: string;
}

export interface Branch extends Sourced, Span {
  items: Item[];
}

/** Its own step is its `end`. */
export interface Fragment extends Sourced, Span {
  branches: Branch[];
}

export type Item = Leaf | Fragment;

export const isFragment = (item: Item | Branch): item is Fragment => 'branches' in item;

export interface Tree {
  root: Branch;
  /** Each after those that it holds. */
  fragments: Fragment[];
  leaves: Leaf[];
}

function keyOf(
  { versions, nodes, connections }: Match,
  { kind, value }: Step,
  side: Side,
): string | undefined {
  const graph = versions[side];
  const partner =
    kind === 'message'
      ? connections.partnerOf(graph.getConnection(value) as Connection, side)
      : kind === 'note'
        ? nodes.partnerOf(graph.getNode(value) as Node, side)
        : undefined;
  return partner && `${kind} ${side === 'after' ? value : partner.id}`;
}

function extend(span: Span, first?: string, last = first): void {
  span.first ??= first;
  span.last = last ?? span.last;
}

export function treeOf(match: Match, side: Side): Tree {
  const tree: Tree = { root: { step: { kind: 'end', value: '' }, items: [] }, fragments: [], leaves: [] };
  const open: Fragment[] = [];
  const inner = (): Branch => open.at(-1)?.branches.at(-1) ?? tree.root;
  timelineOf(match.versions[side]).forEach((step, at) => {
    const own: Sourced = { step, [side]: at };
    if (opensFragment(step)) open.push({ step, branches: [{ ...own, items: [] }] });
    else if (isBranch(step)) open[open.length - 1].branches.push({ ...own, items: [] });
    else if (step.kind === 'end') {
      const fragment = Object.assign(open.pop() as Fragment, own);
      for (const { first, last } of fragment.branches) extend(fragment, first, last);
      extend(inner(), fragment.first, fragment.last);
      inner().items.push(fragment);
      tree.fragments.push(fragment);
    } else {
      const leaf = { ...own, key: keyOf(match, step, side) };
      extend(inner(), leaf.key);
      inner().items.push(leaf);
      tree.leaves.push(leaf);
    }
  });
  return tree;
}

/** By its guard and what it holds, then by either. Only those of one kind are paired. */
function pairSpans<Part extends Span>(
  before: readonly Part[],
  after: readonly Part[],
  wordsOf: (part: Part) => [kind: string, guard: string],
): Pairing<Part> {
  const pairing = new Pairing(before, after);
  const rounds = ['guard first last', 'guard first', 'guard last', 'first last', 'first', 'last', 'guard'];
  for (const round of rounds) {
    pairing.by((part) => {
      const [kind, guard] = wordsOf(part);
      const facts = round.split(' ').map((fact) => (fact === 'guard' ? guard : part[fact as keyof Span]));
      return facts.includes(undefined) ? undefined : JSON.stringify([kind, ...facts]);
    });
  }
  return pairing;
}

export const pairFragments = (before: Tree, after: Tree): Pairing<Fragment> =>
  pairSpans(before.fragments, after.fragments, ({ branches: [{ step }] }) => [step.kind, step.value]);

export const pairBranches = (before: Fragment, after: Fragment): Pairing<Branch> =>
  pairSpans(before.branches, after.branches, ({ step }) => ['', step.value]);
