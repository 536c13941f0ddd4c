import type { RunsByField } from '../../grammar/runs';
import { BRANCHES, FRAGMENTS, NODE_STEPS, type StepKind } from '../../grammar/vocabulary';
import type { Graph } from './graph';

/** What happens next in a sequence. `value` is a connection's id, a node's id, a guard's text or a colour. */
export interface Step {
  kind: StepKind | 'message';
  value: string;
  /** Of a guard, under `value`. */
  runs?: RunsByField;
}

const isIn = (list: readonly string[], kind: string): boolean => list.includes(kind);

export const opensFragment = ({ kind }: Step): boolean => isIn(FRAGMENTS, kind);
export const namesNode = ({ kind }: Step): boolean => isIn(NODE_STEPS, kind);
export const isBranch = ({ kind }: Step): boolean => Object.hasOwn(BRANCHES, kind);

/** The timeline as it is now, after any change to the graph. Each connection stands in it once, in order, and each fragment ends. */
export function timelineOf(graph: Graph): Step[] {
  const written = graph.notation?.timeline ?? [];
  const ids = [...graph.connections.keys()];
  const numbers = new Map(written.length > 0 ? ids.map((id, number) => [id, number]) : []);
  const steps: Step[] = [];
  const open: string[] = [];
  let sent = 0;
  const sendThrough = (last: number): void => {
    while (sent <= last) steps.push({ kind: 'message', value: ids[sent++] });
  };
  for (const step of written) {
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

/** Whether a step of this kind has a text as its value, and no id, colour or keyword. */
export const hasGuard = (kind: string): boolean =>
  kind !== 'rect' && (isIn(FRAGMENTS, kind) || Object.hasOwn(BRANCHES, kind));
