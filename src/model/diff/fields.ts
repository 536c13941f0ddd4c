import type { Connection } from '../connection';
import { hasOwnSteps, stepsIn } from '../flow-steps';
import type { Graph } from '../graph';
import { isNote, traitsOf } from '../kinds';
import type { Node } from '../node';
import { copyData } from '../plain-data';
import { namesNode, timelineOf } from '../timeline';
import type { FlowPath } from '../types';
import {
  canonical,
  changedFields,
  changedLook,
  changedStyles,
  connectionFacts,
  factsOf,
  nodeFacts,
} from './facts';
import type { Match } from './match';
import type { Side } from './pairing';
import type { FieldChange } from './types';
import { hopTexts, shortText, stepTexts } from './wording';

export function nodeFields(match: Match, before: Node, after: Node): FieldChange[] {
  const asBlock = before.shape !== undefined && after.shape !== undefined;
  const own = changedFields(nodeFacts(before, asBlock), nodeFacts(after, asBlock));
  // An older file names no objects, so only one in place of another is a change.
  if (
    before.object &&
    after.object &&
    before.object !== after.object &&
    before.type === after.type &&
    !asBlock
  )
    own.push({ field: 'object', before: before.object, after: after.object });
  const fields = own.length > 0 ? own : [...changedLook(before, after), ...changedStyles(before, after)];
  return [...fields, ...containerFields(match, before, after), ...subjectFields(match, before, after)];
}

/** What a note is about. */
function subjectFields(match: Match, before: Node, after: Node): FieldChange[] {
  if (!isNote(before) || !isNote(after)) return [];
  const [earlier, later] = (['before', 'after'] as const).map((side, at) => {
    const ids = match.subjects[side].get([before, after][at].id) ?? [];
    const keys = canonical(ids.map((id) => match.keyOf(id, side)).sort());
    return { keys, text: ids.map((id) => shortText(match, id, side)).join(', ') };
  });
  return earlier.keys === later.keys ? [] : [{ field: 'about', before: earlier.text, after: later.text }];
}

export function containerFields(match: Match, before: Node, after: Node): FieldChange[] {
  const containerOf = <Result>(read: (id: string, side: Side) => Result): (Result | undefined)[] =>
    [before, after].map(({ parent }, at) =>
      parent === undefined ? undefined : read(parent, at === 0 ? 'before' : 'after'),
    );
  const [from, to] = containerOf((id, side) => match.keyOf(id, side));
  if (from === to) return [];
  const [left, entered] = containerOf((id, side) => shortText(match, id, side));
  return [copyData({ field: 'container', before: left, after: entered })];
}

export function connectionFields(match: Match, before: Connection, after: Connection): FieldChange[] {
  const isTurned = match.endsOf(before, 'before')[0] !== match.endsOf(after, 'after')[0];
  const fields = changedFields(
    connectionFacts(match.versions.before, before, isTurned),
    connectionFacts(match.versions.after, after),
  );
  return fields.length > 0 ? fields : [...changedLook(before, after), ...changedStyles(before, after)];
}

/** Whether its hops have an order of their own. Those of a tagged path that branches follow the order of the text. */
function isOrdered(graph: Graph, { nodeSequence: stops, connectionIds }: FlowPath): boolean {
  if (traitsOf(graph).hasOrderedFlows) return true;
  return (
    connectionIds.length === stops.length - 1 &&
    connectionIds.every((id, at) => {
      const { source, target } = graph.getConnection(id) ?? {};
      return [source?.nodeId, target?.nodeId].every((end) => end === stops[at] || end === stops[at + 1]);
    })
  );
}

/** Where a sequence's loops, branches, activations and lasting notes stand among the messages that both versions have. */
function fragmentFields(match: Match): FieldChange[] {
  const [before, after] = (['before', 'after'] as const).map((side) => {
    const graph = match.versions[side];
    const [texts, places]: string[][] = [[], []];
    let passed = 0;
    for (const step of timelineOf(graph)) {
      const { kind, value } = step;
      if (kind === 'message') {
        if (match.connections.partnerOf(graph.getConnection(value) as Connection, side)) passed++;
      } else if (kind !== 'note' || match.nodes.partnerOf(graph.getNode(value) as Node, side)) {
        texts.push(`${kind} ${kind === 'note' ? graph.getNode(value)?.name : value}`.trim());
        places.push(`${passed} ${kind} ${namesNode(step) ? match.keyOf(value, side) : value}`);
      }
    }
    return { texts, places: canonical(places) };
  });
  return before.places === after.places
    ? []
    : [{ field: 'fragments', before: before.texts, after: after.texts }];
}

function stepFields(match: Match, earlier: FlowPath, later: FlowPath): FieldChange[] {
  const keysOf = (path: FlowPath, side: Side): string =>
    canonical(
      stepsIn(match.versions[side], path).map(({ from, to, label, note, isReply }) => [
        ...[from, to].map((id) => match.keyOf(id, side)),
        ...[label, note, isReply],
      ]),
    );
  if (keysOf(earlier, 'before') === keysOf(later, 'after')) return [];
  return [
    { field: 'steps', before: stepTexts(match, earlier, 'before'), after: stepTexts(match, later, 'after') },
  ];
}

export function flowPathFields(match: Match, before: FlowPath, after: FlowPath): FieldChange[] {
  const factsOfPath = ({ metadata }: FlowPath): Map<string, unknown> =>
    factsOf({ description: metadata?.description }, metadata);
  const fields = changedFields(factsOfPath(before), factsOfPath(after));
  if (after === match.flowPaths.after[0] && traitsOf(match.versions.after).hasTimeline)
    fields.push(...fragmentFields(match));
  // A graph that an older release stored has no steps, and so has lost none.
  const isScenario = hasOwnSteps(match.versions.before, before) || hasOwnSteps(match.versions.after, after);
  if (isScenario && before.steps && after.steps) return [...stepFields(match, before, after), ...fields];
  const hasOrder = isOrdered(match.versions.before, before) && isOrdered(match.versions.after, after);
  const courseOf = (path: FlowPath, side: Side): string => {
    const parts = [match.hopsOf(path, side), path.nodeSequence.map((id) => match.keyOf(id, side))];
    return canonical(hasOrder ? parts : parts.map((part) => part.sort()));
  };
  if (courseOf(before, 'before') === courseOf(after, 'after')) return fields;
  const hops = { before: hopTexts(match, before, 'before'), after: hopTexts(match, after, 'after') };
  return [{ field: 'hops', ...hops }, ...fields];
}
