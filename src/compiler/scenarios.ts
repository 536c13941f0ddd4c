// Finds the connection that each step of a scenario runs along.
import type { Scenario, ScenarioStep } from '../../grammar/ast';
import { quote, type Diagnostics } from '../../grammar/diagnostic';
import { endsOf } from '../model/connection';
import { pushTo } from '../model/id-list';
import { copyData } from '../model/plain-data';
import type { FlowStep } from '../model/types';
import type { ParsedConnection } from './parsed';

const pairOf = (from: string, to: string): string => `${from.length} ${from}${to}`;

export class StepFinder {
  private readonly leading = new Map<string, ParsedConnection[]>();
  private readonly diagnostics: Diagnostics;

  constructor(connections: readonly ParsedConnection[], diagnostics: Diagnostics) {
    this.diagnostics = diagnostics;
    for (const each of connections) pushTo(this.leading, pairOf(...endsOf(each)), each);
    // With two heads or none it serves either way, after those that point that way.
    for (const each of connections.filter(({ arrowStart, arrowEnd }) => arrowStart === arrowEnd))
      pushTo(this.leading, pairOf(each.target.nodeId, each.source.nodeId), each);
  }

  /** `take` is told of each connection that a step takes. */
  stepsOf({ steps }: Pick<Scenario, 'steps'>, take: (connection: ParsedConnection) => void): FlowStep[] {
    const requests = new Map<string, ParsedConnection>();
    return steps.map((step) => {
      const { label, note, isReply } = step;
      const [from, to] = [step.from.id, step.to.id];
      const [onward, back] = [pairOf(from, to), pairOf(to, from)];
      const connection = isReply
        ? (requests.get(back) ?? this.along(back) ?? this.along(onward, label))
        : this.along(onward, label);
      if (!connection) this.reportUnconnected(step);
      else take(connection);
      if (connection && !isReply) requests.set(onward, connection);
      return copyData({ from, to, connectionId: connection?.id, label, note, isReply: isReply || undefined });
    });
  }

  /** Of several, the one with the step's own label. */
  private along(pair: string, label?: string): ParsedConnection | undefined {
    const all = this.leading.get(pair);
    return (label !== undefined && all?.find((each) => each.label === label)) || all?.[0];
  }

  private reportUnconnected({ from, to, isReply, span }: ScenarioStep): void {
    const [caller, called] = isReply ? [to.id, from.id] : [from.id, to.id];
    const hint = this.leading.has(pairOf(called, caller))
      ? 'One leads the other way: if this is its reply, write it with <--'
      : 'Connect them outside the braces. Until then the step is drawn only while its flow is shown';
    const message = `No connection leads from ${quote(caller)} to ${quote(called)} for this step`;
    this.diagnostics.report('unconnected-step', span, message, hint);
  }
}
