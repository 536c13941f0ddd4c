// The steps between a flow path's braces. Each is parsed as a connection is, and gets its meaning here.
import type { IToken } from 'chevrotain';
import type { Chain, Scenario, ScenarioStep, Statement, Word } from '../ast';
import { quote, type Diagnostics, type Span } from '../diagnostic';
import { StepsEnd, StepsStart } from './tokens';

const STEP_FORM = 'Write it as: A --> B : "label" {note: "text"}, or A <-- B for a reply';

/** A brace needs no line of its own. */
export function atBraces(tokens: IToken[]): IToken[][] {
  const parts: IToken[][] = [[]];
  for (const token of tokens) {
    if (token.tokenType === StepsEnd) parts.push([]);
    parts[parts.length - 1].push(token);
    if (token.tokenType === StepsStart) parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

function faultOf({ groups, arrows, tags }: Chain): string | undefined {
  if (groups.some((group) => group.length > 1)) return 'A step joins two nodes';
  if (tags.length > 0 || groups.some(([{ face }]) => face)) return 'A step takes no tag and no face';
  if (arrows.some(({ type, headAtStart, headAtEnd }) => type === 'guide' || (headAtStart && headAtEnd)))
    return 'A step runs one way';
  const other = arrows[0].properties?.find(({ key, value }) => key !== 'note' || Array.isArray(value));
  return other && `A step takes one property, its note, and ${quote(other.key)} is not that text`;
}

function stepsOf({ groups, arrows, span }: Chain): ScenarioStep[] {
  return arrows.map(({ headAtStart: isReply, label, properties }, at) => {
    const [[left], [right]] = [groups[at], groups[at + 1]];
    // As a label after the colon does, the note goes to a chain's last arrow.
    const note = at === arrows.length - 1 ? properties?.at(-1)?.value : undefined;
    const [from, to] = isReply ? [right, left] : [left, right];
    return { from, to, isReply, label, note: note === undefined ? undefined : String(note), span };
  });
}

/** Each method that takes a statement says whether it was understood. */
export class ScenarioReader {
  private readonly diagnostics: Diagnostics;
  private readonly add: (scenario: Scenario) => void;
  private scenario?: Scenario;

  constructor(diagnostics: Diagnostics, add: (scenario: Scenario) => void) {
    this.diagnostics = diagnostics;
    this.add = add;
  }

  get isOpen(): boolean {
    return this.scenario !== undefined;
  }

  open(name: Word, span: Span): boolean {
    this.abandon();
    this.scenario = { kind: 'scenario', name, steps: [], span };
    return true;
  }

  addSteps([first]: readonly Statement[], span: Span): boolean {
    if (!first) return false;
    if (first.kind !== 'chain')
      return this.refuse(span, 'A step declares no node', 'Declare it outside the braces');
    const fault = faultOf(first);
    if (fault) return this.refuse(span, fault, STEP_FORM);
    for (const step of stepsOf(first)) this.scenario?.steps.push(step);
    return true;
  }

  close(span: Span, description?: string): boolean {
    const { scenario } = this;
    if (!scenario) return this.refuse(span, 'Nothing is open for this } to close', 'Remove it');
    this.scenario = undefined;
    if (scenario.steps.length === 0)
      return this.refuse(scenario.span, 'This flow path has no steps', STEP_FORM);
    const whole = { ...scenario.span, endLine: span.endLine, endColumn: span.endColumn };
    this.add({ ...scenario, description, span: whole });
    return true;
  }

  /** Ends one that has no closing brace, and keeps its steps. */
  abandon(): void {
    const { scenario } = this;
    if (!scenario) return;
    this.scenario = undefined;
    this.refuse(scenario.span, 'These steps are not closed', 'Add } after the last one');
    if (scenario.steps.length > 0) this.add(scenario);
  }

  private refuse(span: Span, message: string, hint: string): false {
    this.diagnostics.report('syntax', span, message, hint);
    return false;
  }
}
