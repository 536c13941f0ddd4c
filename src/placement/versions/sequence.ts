// One version of a sequence in the rows and columns of both, with its own frames and activations.
import type { Config } from '../../compiler/config';
import { endsOf } from '../../model/connection';
import type { Match } from '../../model/diff/match';
import { isActivation, isOfLife, mergeTimelines } from '../../model/diff/merge-timelines';
import type { Side } from '../../model/diff/pairing';
import type { Graph } from '../../model/graph';
import { guidesOf } from '../../model/hints';
import { isNote } from '../../model/kinds';
import { copyPart } from '../../model/queries/subgraph';
import { isBranch, opensFragment, timelineOf, type Step } from '../../model/timeline';
import type { PlacedFragment } from '../../model/types';
import { arrange } from '../arrange';

/** A step of both versions, and the place in the one version's timeline that it has, if any. */
type Row = [step: Step, at?: number];

const participantsOf = ({ nodes }: Graph): string[] =>
  [...nodes.values()].filter((node) => !isNote(node) && !node.isContainer).map(({ id }) => id);

/** Whether leaving out what the version lacks gives its own order of events and of participants. */
function isInOrder(both: Graph, alone: Graph, rows: readonly Row[], own: readonly Step[]): boolean {
  const mortals = new Set(
    own.filter((step) => isOfLife(step) && !isActivation(step)).map(({ value }) => value),
  );
  // What the version lacks would come before a participant's birth, or after its end.
  const others = [
    ...[...both.connections.values()].flatMap((line) => (alone.connections.has(line.id) ? [] : endsOf(line))),
    ...guidesOf(both.metadata).flatMap(({ source, target }) => (alone.nodes.has(source) ? [] : target)),
  ];
  const orders = [
    [rows.flatMap(([, at]) => at ?? []), own.flatMap((step, at) => (isOfLife(step) ? [] : at))],
    [participantsOf(both).filter((id) => alone.nodes.has(id)), participantsOf(alone)],
  ];
  return (
    !others.some((id) => mortals.has(id)) &&
    orders.every(([shared, wanted]) => JSON.stringify(shared) === JSON.stringify(wanted))
  );
}

/** The rows, with the version's activations, births and ends among them. */
function withLives(rows: readonly Row[], own: readonly Step[]): Step[] {
  const steps: Step[] = [];
  let next = 0;
  for (const [step, at] of rows) {
    while (next < (at ?? 0)) steps.push(own[next++]);
    steps.push(step);
    if (at === undefined) continue;
    for (next++; next < own.length && isActivation(own[next]); next++) steps.push(own[next]);
  }
  return steps.concat(own.slice(next));
}

/** Of the frames of both, the version's: with its branches, under its words. */
function framesOf(
  frames: readonly PlacedFragment[],
  rows: readonly Row[],
  own: readonly Step[],
): PlacedFragment[] {
  const kept: PlacedFragment[] = [];
  const open: { tops: number[]; frame: PlacedFragment }[] = [];
  let [count, level] = [0, 0];
  for (const [step, at] of rows) {
    if (opensFragment(step)) {
      const { branches, ...frame } = frames[count++];
      open.push({ tops: branches.map(({ top }) => top), frame: { ...frame, level, branches: [] } });
    }
    if (step.kind === 'end' && open.pop()!.frame.branches.length > 0) level--;
    if (!opensFragment(step) && !isBranch(step)) continue;
    const { tops, frame } = open[open.length - 1];
    const top = tops.shift() as number;
    if (at === undefined || frame.branches.push({ ...own[at], top }) > 1) continue;
    kept.push(frame);
    level++;
  }
  return kept;
}

/** A placed copy of both versions for this one to borrow its layout from. Undefined if its events have another order there. */
export function sequenceFor(
  both: Graph,
  alone: Graph,
  match: Match,
  side: Side,
  config: Pick<Config, 'layout'>,
): Graph | undefined {
  const [own, shared] = [timelineOf(alone), timelineOf(both)];
  const rows = mergeTimelines(match)
    .map((source, at): Row => [shared[at], source[side]])
    .filter(([step]) => !isOfLife(step));
  if (!isInOrder(both, alone, rows, own)) return undefined;
  const copy = copyPart(both, new Set(both.nodes.keys()), [...both.connections.values()]);
  copy.notation = { ...both.notation!, timeline: withLives(rows, own) };
  arrange(copy, config);
  copy.fragments = framesOf(copy.fragments, rows, own);
  return copy;
}
