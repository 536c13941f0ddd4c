// A flow path as a block of steps.
import type { ScenarioStep } from '../../../grammar/ast';
import { Diagnostics, NOWHERE } from '../../../grammar/diagnostic';
import { StepFinder } from '../../compiler/scenarios';
import { stepAlong, stepsIn, stopsOf } from '../../model/flow-steps';
import type { Graph } from '../../model/graph';
import type { FlowPath, FlowStep } from '../../model/types';
import { once } from '../../text/memoize';
import { blockText, idText, literally } from './words';

const keyOf = ({ from, to, connectionId, label, note, isReply = false }: FlowStep): string =>
  JSON.stringify([from, to, connectionId, label, note, isReply]);

const asWritten = ({ from, to, label, note, isReply = false }: FlowStep): ScenarioStep => ({
  from: { id: from, span: NOWHERE },
  to: { id: to, span: NOWHERE },
  label,
  note,
  isReply,
  span: NOWHERE,
});

export class StepText {
  private readonly graph: Graph;
  private readonly finder = once(
    () => new StepFinder([...this.graph.connections.values()], new Diagnostics()),
  );

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Whether a step says more than its connection does. */
  areNeeded(path: FlowPath): boolean {
    return stepsIn(this.graph, path).some((step) => {
      const connection = this.graph.getConnection(step.connectionId ?? '');
      return !connection || keyOf(step) !== keyOf(stepAlong(connection));
    });
  }

  /** Whether the block reads back with the same connections and stops. */
  sayAllOf(path: FlowPath): boolean {
    const steps = stepsIn(this.graph, path);
    const read = this.finder().stepsOf({ steps: steps.map(asWritten) }, () => undefined);
    const hasStops = JSON.stringify(stopsOf(steps)) === JSON.stringify(path.nodeSequence);
    return hasStops && read.every((step, at) => keyOf(step) === keyOf(steps[at]));
  }

  lines(path: FlowPath): string[] {
    return stepsIn(this.graph, path).map(({ from, to, label, note, isReply }) => {
      const ends = isReply ? `${idText(to)} <-- ${idText(from)}` : `${idText(from)} --> ${idText(to)}`;
      const caption = label === undefined ? '' : ` : ${literally(label)}`;
      return `  ${ends}${caption}${blockText(note === undefined ? [] : [['note', note]])}`;
    });
  }
}
