import { endsOf } from './connection';
import type { Graph } from './graph';
import { traitsOf } from './kinds';
import { copyData } from './plain-data';
import type { FlowPath, FlowStep } from './types';

type Hop = Parameters<typeof endsOf>[0] & { id: string; label?: string };

/** The step that takes a connection along its arrow. */
export function stepAlong(connection: Hop, label = connection.label): FlowStep {
  const [from, to] = endsOf(connection);
  return copyData({ from, to, connectionId: connection.id, label });
}

/** Its own, or else its connection's. That says what is asked, so a reply does not take it. */
export const labelOfStep = ({ label, isReply }: FlowStep, along?: { label?: string }): string | undefined =>
  label ?? (isReply ? undefined : along?.label);

export const connectionsTaken = (steps: readonly FlowStep[]): string[] =>
  steps.flatMap(({ connectionId }) => connectionId ?? []);

/** The nodes in the order in which the steps pass them. */
export const stopsOf = (steps: readonly FlowStep[]): string[] =>
  steps.flatMap(({ from, to }, at) => (from === steps[at - 1]?.to ? [to] : [from, to]));

/** A flow path's steps. One that a program has made or changed, or an older release stored, has one for each connection. */
export function stepsIn({ connections }: Graph, { steps, connectionIds }: FlowPath): FlowStep[] {
  const taken = connectionsTaken(steps ?? []);
  if (steps && taken.length === connectionIds.length && taken.every((id, at) => id === connectionIds[at]))
    return steps;
  return connectionIds.flatMap((id) => connections.get(id) ?? []).map((hop) => stepAlong(hop));
}

/** Whether its steps say more than a list of its connections would: a label, a note, a reply, or an order with jumps. */
export function hasOwnSteps(graph: Graph, path: FlowPath): boolean {
  const steps = stepsIn(graph, path);
  const isPlain = ({ from, connectionId = '', label, note, isReply }: FlowStep): boolean => {
    const connection = graph.connections.get(connectionId);
    return !!connection && endsOf(connection)[0] === from && label === connection.label && !note && !isReply;
  };
  if (!steps.every(isPlain)) return true;
  const stops = stopsOf(steps);
  const isAsWritten =
    stops.length === path.nodeSequence.length && stops.every((id, at) => id === path.nodeSequence[at]);
  return isAsWritten && stops.length > steps.length + 1 && !traitsOf(graph).hasOrderedFlows;
}

/** `checkout ← cart: 3 items`: a reply keeps its request's order, as it is written. */
export function stepText({ from, to, label, isReply }: FlowStep, textOf: (id: string) => string): string {
  const ends = isReply ? `${textOf(to)} ← ${textOf(from)}` : `${textOf(from)} → ${textOf(to)}`;
  return label ? `${ends}: ${label}` : ends;
}
