import type { Arrow, Chain, FlowPathDeclaration, Header, NodeReference, Statement, Word } from '../ast';
import { Diagnostics, NOWHERE, type Span } from '../diagnostic';
import { plain, withLabel, type Label } from '../labels/label';
import { LITERAL, readLabel } from '../labels/read';
import type { LimitMeter } from '../limits';
import type { DiagramKind } from '../vocabulary';
import { Looks } from './looks';
import type { MermaidConfig } from './mermaid-config';
import { Parts, propertiesFrom, type Part, type Values } from './parts';

export interface LinkEnd {
  part: Part;
  span: Span;
  face?: Word;
}

export interface Link extends Pick<Arrow, 'type' | 'span'> {
  label?: Label;
  source: LinkEnd;
  target: LinkEnd;
  headAtStart?: boolean;
  headAtEnd?: boolean;
  values?: Values;
}

/** What stands open until its `end` or its closing brace. */
export interface Scope {
  /** The word or the brace that opened it. */
  word: string;
  /** What the nodes in it go into. */
  container?: Part;
  span: Span;
}

const referTo = ({ part, span, face }: LinkEnd): NodeReference => ({ id: part.id, face, span });

export function chainOf(link: Link): Chain {
  const { type, label, headAtStart = false, headAtEnd = false, span } = link;
  const arrow: Arrow = { type, label: undefined, headAtStart, headAtEnd, properties: undefined, span };
  arrow.properties = propertiesFrom(link.values, arrow);
  const arrows = [withLabel(arrow, label)];
  return { kind: 'chain', groups: [[referTo(link.source)], [referTo(link.target)]], arrows, tags: [], span };
}

/** A diagram while it is being read. Each kind adds its own rules, and all give the AST that Merfolk has. */
export class Draft {
  readonly diagnostics = new Diagnostics();
  readonly references: Word[] = [];
  readonly looks = new Looks();
  protected readonly parts: Parts;
  protected readonly links: Link[] = [];
  protected readonly scopes: Scope[] = [];
  protected readonly meter: LimitMeter;
  protected readonly config: MermaidConfig;
  /** The word that the text names its kind by. */
  protected readonly header: string;
  private readonly headers = new Map<string, Header>();
  private readonly tethers: Link[] = [];
  private notes = 0;

  constructor(kind: DiagramKind, header: string, meter: LimitMeter, config: MermaidConfig) {
    this.config = config;
    this.header = header;
    this.meter = meter;
    this.parts = new Parts(meter, this.references);
    this.setHeader('diagramKind', kind, NOWHERE);
  }

  setHeader(key: string, value: string, span: Span): void {
    if (value !== '') this.headers.set(key, { kind: 'header', key, value, span });
  }

  /** `accTitle` names only a diagram that has no other title. */
  setTitle(text: string, span: Span, isFallback = false): void {
    if (!isFallback || !this.headers.has('title'))
      this.setHeader('title', plain(readLabel(text, LITERAL)), span);
  }

  setDirection(written: string, span: Span): void {
    const direction = written.toUpperCase().replace('TD', 'TB');
    if (this.container) this.container.direction = direction as Part['direction'];
    else this.setHeader('direction', direction, span);
  }

  open(word: string, span: Span, container = this.container): void {
    this.meter.check('nestingDepth', this.scopes.length, span);
    this.scopes.push({ word, container, span });
  }

  close(span: Span): Scope | undefined {
    const scope = this.scopes.pop();
    if (!scope) this.diagnostics.report('syntax', span, 'Nothing is open for this to close', 'Remove it');
    return scope;
  }

  finish(): Statement[] {
    for (let scope; (scope = this.scopes.at(-1)); this.close(scope.span)) this.reportUnclosed(scope);
    const nodes = this.parts.declarations(this.looks, this.diagnostics);
    return [...this.headers.values(), ...nodes, ...this.connections(), ...this.tethers.map(chainOf)];
  }

  protected get container(): Part | undefined {
    return this.scopes.at(-1)?.container;
  }

  /** Called when every id is settled. */
  protected connections(): Statement[] {
    return this.links.map(chainOf);
  }

  protected link(link: Link): Link {
    this.meter.check('connections', this.links.push(link), link.span);
    this.meter.check('nameLength', plain(link.label ?? '').length, link.span);
    return link;
  }

  protected note(text: Label, span: Span): Part {
    return this.parts.makeUp(`note${this.notes++}`, text, { type: 'constant', shape: 'note' }, span);
  }

  /** Ties a note to what it is about, by a guide: it is drawn, and is no connection. */
  protected tether(source: Part, target: Part, span: Span): void {
    this.tethers.push({
      type: 'guide',
      source: { part: source, span },
      target: { part: target, span },
      span,
    });
  }

  /** The flow path that takes these links in turn, if there are any. */
  protected flowPath(name: string, hops: readonly Link[]): FlowPathDeclaration[] {
    if (hops.length === 0) return [];
    const { span } = hops[0];
    const numbers = new Map(this.links.map((link, number) => [link, number]));
    const stops = hops
      .flatMap(({ source, target, headAtStart, headAtEnd }) =>
        headAtStart && !headAtEnd ? [target, source] : [source, target],
      )
      .filter((end, at, ends) => at % 2 === 1 || end.part !== ends[at - 1]?.part)
      .map(referTo);
    const listed = { key: 'connections', value: hops.map((hop) => numbers.get(hop) as number), span };
    return [{ kind: 'flowpath', name: { text: name, span }, stops, arrows: [], listed, span }];
  }

  protected reportUnclosed({ word, span }: Scope): void {
    const closer = word === '{' ? '}' : '"end"';
    this.diagnostics.report('syntax', span, `This ${word} is never closed`, `Add the missing ${closer}`);
  }
}
