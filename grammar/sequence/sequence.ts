import { colorsNamed } from 'culori/fn';
import type { Header, Statement, Word } from '../ast';
import { chainOf, Draft, type Link, type Scope } from '../common/draft';
import { isOn } from '../common/mermaid-config';
import { GROUP, type Form, type Part } from '../common/parts';
import { unquote } from '../common/text';
import { readFields } from '../common/yaml-fields';
import { quote, type Span } from '../diagnostic';
import { keepRuns, type Label } from '../labels/label';
import { LITERAL, readLabel } from '../labels/read';
import { BRANCHES, type StepKind } from '../vocabulary';
import { meaningOf } from './arrows';

interface Message {
  source: Word;
  arrow: string;
  target: Word;
  text?: string;
  /** The ends that have a `()`. */
  central?: 'start' | 'end' | 'both';
}

const PARTICIPANT: Form = { type: 'component', shape: 'box' };
const FORMS = new Map<string, Form>([
  ['actor', { type: 'person', geometry: 'sphere', shape: 'person' }],
  ['boundary', { type: 'interface', shape: 'hexagon' }],
  ['control', { type: 'function', shape: 'stadium' }],
  ['entity', { type: 'class', shape: 'rounded' }],
  ['database', { type: 'store', shape: 'cylinder' }],
  ['collections', { type: 'library', shape: 'stacked-box' }],
  ['queue', { type: 'datapath', shape: 'horizontal-cylinder' }],
]);

const textOf = (written = ''): Label => readLabel(written.replace(/^:?(?:no)?wrap:/, ''), LITERAL);

/** Participants become nodes and messages connections. All else that happens in time becomes a step between them. */
export class Sequence extends Draft {
  private readonly timeline: (Link | { step: StepKind; subject: Part | Label; span: Span })[] = [];
  private readonly activations = new Map<Part, number>();
  private readonly numbering = {
    isShown: isOn(this.config.get('sequence.showSequenceNumbers') ?? this.config.get('showSequenceNumbers')),
    next: 1,
    step: 1,
  };
  private boxes = 0;

  declare(id: Word, word: string, alias?: string, config?: string): void {
    const fields = config ? readFields(config) : undefined;
    const part = this.parts.declare(id, FORMS.get(fields?.get('type') ?? word) ?? PARTICIPANT);
    const name = alias ?? fields?.get('alias');
    if (name !== undefined) part.name = textOf(unquote(name));
    this.parts.nest(part, this.container);
  }

  message({ source, arrow, target, text, central }: Message, span: Span): void {
    const [from, to] = [source, target].map((id) => ({ part: this.participant(id), span: id.span }));
    const { values, ...meaning } = meaningOf(arrow);
    const { isShown, next, step } = this.numbering;
    // Steps may have two decimals, whose sums would drift.
    this.numbering.next = Math.round((next + step) * 100) / 100;
    const all = { ...values, central, number: isShown ? next : undefined };
    this.timeline.push(
      this.link({ source: from, target: to, ...meaning, label: textOf(text), values: all, span }),
    );
  }

  act(step: 'activate' | 'deactivate' | 'create' | 'destroy', id: Word): void {
    const subject = this.participant(id);
    const depth =
      (this.activations.get(subject) ?? 0) + (step === 'activate' ? 1 : step === 'deactivate' ? -1 : 0);
    if (depth < 0) {
      const hint = 'Activate it first, with activate or a + after an arrow';
      return this.diagnostics.report('bad-property', id.span, `${quote(id.text)} is not active`, hint);
    }
    this.activations.set(subject, depth);
    this.timeline.push({ step, subject, span: id.span });
  }

  annotate(side: string, subjects: readonly Word[], text: string, span: Span): void {
    const participants = new Set(subjects.map((id) => this.participant(id)));
    const note = this.note(textOf(text), span);
    note.values = { side };
    for (const participant of participants) this.tether(note, participant, span);
    this.timeline.push({ step: 'note', subject: note, span });
  }

  /** A colour may stand before the title. */
  box(written: string, span: Span): void {
    const first = /^(?:(?:rgb|hsl)a?\s*\([^()]*\)|#[\da-f]{3,8}\b|\w*)/i.exec(written)?.[0] ?? '';
    const isColor = /[(#]|^transparent$/i.test(first) || Object.hasOwn(colorsNamed, first.toLowerCase());
    const title = textOf(isColor ? written.slice(first.length).trim() : written);
    const box = this.parts.makeUp(`box${this.boxes++}`, title, GROUP, span);
    if (isColor) box.css = { fill: { text: first.replace(/\s+\(/, '('), span } };
    this.open('box', span, box);
  }

  begin(word: string, text: string, span: Span): void {
    const step = word === 'par_over' ? 'par' : (word as StepKind);
    this.open(step, span);
    this.meter.check('nameLength', text.length, span);
    this.timeline.push({ step, subject: step === 'rect' ? text : textOf(text), span });
  }

  branch(word: string, text: string, span: Span): void {
    const wanted = BRANCHES[word as keyof typeof BRANCHES];
    if (this.scopes.at(-1)?.word !== wanted) {
      const message = `This ${quote(word)} is in no ${quote(wanted)}`;
      return this.diagnostics.report('syntax', span, message, `Put it between "${wanted}" and its "end"`);
    }
    this.meter.check('nameLength', text.length, span);
    this.timeline.push({ step: word as StepKind, subject: textOf(text), span });
  }

  override close(span: Span): Scope | undefined {
    const scope = super.close(span);
    if (scope && !['box', '{'].includes(scope.word))
      this.timeline.push({ step: 'end', subject: scope.word, span });
    return scope;
  }

  /** As in Mermaid, the count runs on while it is not shown. */
  number(isShown: boolean, start?: number, step?: number): void {
    this.numbering.isShown = isShown;
    if (start !== undefined && Number.isFinite(start + (step ?? 1)))
      Object.assign(this.numbering, { next: start, step: step ?? 1 });
  }

  /** A participant's menu: `Label @ address`, or a JSON object of them. The first address is the node's own. */
  addLinks(id: Word, word: string, text: string): void {
    const part = this.participant(id);
    const pairs =
      word === 'link'
        ? [/^([^@]*)@(.*)$/.exec(text) ?? []]
        : text.matchAll(/"([^"]*)"[ \t]*:[ \t]*"([^"]*)"/g);
    if (word !== 'link' && word !== 'links') return;
    for (const [, label, address] of pairs) {
      if (address === undefined) continue;
      part.values ??= { link: address.trim(), links: [] };
      (part.values.links as string[]).push(`${label.trim()} @ ${address.trim()}`);
    }
  }

  protected override connections(): Statement[] {
    const steps = this.timeline.map((event): Statement => {
      if (!('step' in event)) return chainOf(event);
      const { step, subject, span } = event;
      const header: Header = { kind: 'header', key: step, value: '', span };
      const isNode = typeof subject === 'object' && 'id' in subject;
      header.value = isNode ? subject.id : keepRuns(header, 'value', subject);
      return header;
    });
    return [...steps, ...this.flowPath('messages', this.links)];
  }

  private participant(id: Word): Part {
    return this.parts.mention(id, PARTICIPANT);
  }
}
