import type { Header, Statement } from '../../grammar/ast';
import { quote, type Diagnostics, type Span } from '../../grammar/diagnostic';
import { STEP_KINDS } from '../../grammar/vocabulary';
import { isBranch, namesNode, opensFragment, type Step } from '../model/timeline';
import type { ParsedConnection, ParsedGraph } from './parsed';

/** The steps of a sequence, which stand between its connections as `loop: text`, `activate: id` and so on. */
export class StepList {
  readonly guardSpans = new Map<string, Span>();
  private readonly events: (Header | ParsedConnection)[] = [];
  private readonly made: readonly ParsedConnection[];
  private seen = 0;

  /** `made` grows as the statements are read. */
  constructor(made: readonly ParsedConnection[]) {
    this.made = made;
  }

  /** Whether the statement is a step. */
  take(statement: Statement): boolean {
    if (statement.kind !== 'header' || !STEP_KINDS.some((kind) => kind === statement.key)) return false;
    this.catchUp();
    this.events.push(statement);
    if (statement.runs) this.guardSpans.set(statement.value, statement.span);
    return true;
  }

  /** To be called once the connections have their ids. */
  timeline({ nodes }: ParsedGraph, diagnostics: Diagnostics): Step[] {
    this.catchUp();
    const ids = new Set(nodes.map(({ id }) => id));
    const open: Header[] = [];
    const steps = this.events.flatMap((event): Step[] => {
      if (!('key' in event)) return event.id === '' ? [] : [{ kind: 'message', value: event.id }];
      const step = { kind: event.key, value: event.value, ...(event.runs && { runs: event.runs }) } as Step;
      if (namesNode(step) && !ids.has(step.value)) {
        diagnostics.report(
          'undeclared-node',
          event.span,
          `There is no node ${quote(step.value)} for this step`,
        );
      } else if ((step.kind === 'end' || isBranch(step)) && open.length === 0) {
        diagnostics.report('syntax', event.span, `This ${quote(step.kind)} is in no fragment`, 'Remove it');
      } else {
        if (opensFragment(step)) open.push(event);
        else if (step.kind === 'end') open.pop();
        return [step];
      }
      return [];
    });
    for (const { key, span } of open)
      diagnostics.report('syntax', span, `This ${key} is never closed`, `Add the line "end: ${key}"`);
    return steps;
  }

  private catchUp(): void {
    while (this.seen < this.made.length) this.events.push(this.made[this.seen++]);
  }
}
