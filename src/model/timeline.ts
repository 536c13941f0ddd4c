import { BRANCHES, FRAGMENTS, NODE_STEPS, type StepKind } from '../../grammar/vocabulary';
import type { Graph } from './graph';
import { kindOf } from './kind';
import { isRecord } from './plain-data';

/** What happens next in a sequence. `value` is a connection's id, a node's id, a guard's text or a colour. */
export interface Step {
  kind: StepKind | 'message';
  value: string;
}

const isIn = (list: readonly string[], kind: string): boolean => list.includes(kind);

export const opensFragment = ({ kind }: Step): boolean => isIn(FRAGMENTS, kind);
export const namesNode = ({ kind }: Step): boolean => isIn(NODE_STEPS, kind);
export const isBranch = ({ kind }: Step): boolean => Object.hasOwn(BRANCHES, kind);

/**
 * `metadata.timeline`, made sound: metadata is open to callers, and the graph may have changed since.
 * Each connection stands in it once, in the graph's order, and each fragment ends.
 */
export function timelineOf(graph: Graph): Step[] {
  const { timeline } = graph.metadata;
  const written = kindOf(graph) === 'sequence' && Array.isArray(timeline) ? (timeline as unknown[]) : [];
  const ids = [...graph.connections.keys()];
  const numbers = new Map(written.length > 0 ? ids.map((id, number) => [id, number]) : []);
  const steps: Step[] = [];
  const open: string[] = [];
  let sent = 0;
  const sendThrough = (last: number): void => {
    while (sent <= last) steps.push({ kind: 'message', value: ids[sent++] });
  };
  for (const entry of written) {
    if (!isRecord(entry) || typeof entry.kind !== 'string' || typeof entry.value !== 'string') continue;
    const step = { kind: entry.kind, value: entry.value } as Step;
    if (step.kind === 'message') sendThrough(numbers.get(step.value) ?? -1);
    else if (opensFragment(step)) open.push(steps[steps.push(step) - 1].kind);
    else if (namesNode(step) ? graph.nodes.has(step.value) : isBranch(step) && open.length > 0)
      steps.push(step);
    else if (step.kind === 'end' && open.length > 0) steps.push({ kind: 'end', value: open.pop() as string });
  }
  sendThrough(ids.length - 1);
  while (open.length > 0) steps.push({ kind: 'end', value: open.pop() as string });
  return steps;
}
