import type { NodeDeclaration, Property, PropertyValue, Word } from '../ast';
import { quote, type Diagnostics, type Span } from '../diagnostic';
import { isStyled, keepRuns, plain, type Label, type Styled } from '../labels/label';
import type { LimitMeter } from '../limits';
import { didYouMean } from '../nearest';
import { rowField } from '../runs';
import type { Looks } from './looks';
import type { Css } from './styles';

export type Form = Pick<NodeDeclaration, 'type' | 'shape'> & Partial<Pick<NodeDeclaration, 'geometry'>>;

export type Values = Record<string, PropertyValue | Styled | undefined>;

/** A node while its diagram is being read. */
export interface Part extends Form, Pick<NodeDeclaration, 'direction' | 'span'> {
  id: string;
  name: Label;
  rows?: Label[][];
  container?: Part;
  values?: Values;
  css?: Css;
  /** Its id is ours, and gives way to one that the author wrote. */
  isMadeUp?: boolean;
}

export const GROUP: Form = { type: 'boundary', shape: 'box' };

/** The runs of those that are styled go to `owner`. */
export function propertiesFrom(
  values: Values | undefined,
  owner: Pick<NodeDeclaration, 'runs' | 'span'>,
): Property[] {
  const properties: Property[] = [];
  for (const key of Object.keys(values ?? {})) {
    const value = values![key];
    if (value !== undefined)
      properties.push({
        key,
        value: isStyled(value) ? keepRuns(owner, key, value) : value,
        span: owner.span,
      });
  }
  return properties;
}

/** A diagram's nodes, in the order in which they first stand. */
export class Parts {
  private readonly all: Part[] = [];
  private readonly named = new Map<string, Part>();
  private readonly undeclared = new Set<Part>();
  private readonly meter: LimitMeter;
  private readonly references: Word[];

  /** Each mention is added to `references`. */
  constructor(meter: LimitMeter, references: Word[]) {
    this.meter = meter;
    this.references = references;
  }

  get(id: string): Part | undefined {
    return this.named.get(id);
  }

  /** Any mention makes a node. */
  mention({ text: id, span }: Word, form: Form): Part {
    this.references.push({ text: id, span });
    let part = this.named.get(id);
    if (!part) this.named.set(id, (part = this.add({ id, name: id, ...form, span })));
    return part;
  }

  /** For kinds in which every node must be declared, before its use or after. */
  refer(word: Word): Part {
    const isNew = !this.named.has(word.text);
    const part = this.mention(word, { type: 'function', shape: 'box' });
    if (isNew) this.undeclared.add(part);
    return part;
  }

  declare(word: Word, form: Form): Part {
    const part = this.mention(word, form);
    this.undeclared.delete(part);
    return Object.assign(part, { geometry: undefined }, form, { span: word.span });
  }

  /** A node that has no id in the text, such as a note. */
  makeUp(id: string, name: Label, form: Form, span: Span): Part {
    return this.add({ id, name, ...form, span, isMadeUp: true });
  }

  /** Refuses to put a part inside itself. */
  nest(part: Part, container: Part | undefined): boolean {
    let depth = 0;
    for (let outer = container; outer; outer = outer.container) {
      if (outer === part) return false;
      this.meter.check('nestingDepth', ++depth, part.span);
    }
    part.container = container ?? part.container;
    return true;
  }

  /** Also settles the ids that were made up. */
  declarations(looks: Looks, diagnostics: Diagnostics): NodeDeclaration[] {
    const taken = new Set(this.named.keys());
    const tries = new Map<string, number>();
    for (const part of this.all.filter(({ isMadeUp }) => isMadeUp)) {
      const wanted = part.id;
      while (taken.has(part.id)) {
        tries.set(wanted, (tries.get(wanted) ?? 1) + 1);
        part.id = `${wanted}_${tries.get(wanted)}`;
      }
      taken.add(part.id);
    }
    for (const part of this.undeclared) {
      const others = (): string[] =>
        [...this.named.values()].flatMap((p) => (this.undeclared.has(p) ? [] : p.id));
      const hint = (): string => didYouMean(part.id, others()) ?? 'Declare it, or correct the id';
      diagnostics.report('undeclared-node', part.span, `${quote(part.id)} is never declared`, hint);
      part.values = { implicit: true };
    }
    return this.all.map((part) => {
      const { id, name, type, geometry = 'cube', shape, rows, direction, span } = part;
      const defaults = part.isMadeUp || type === 'boundary' ? [] : ['default'];
      const { paint, properties: styled } = looks.of(id, defaults, part.css);
      const container = part.container && { text: part.container.id, span };
      for (const row of rows?.flat() ?? []) this.meter.check('nameLength', plain(row).length, span);
      this.meter.check('nameLength', Math.max(id.length, plain(name).length), span);
      const node: NodeDeclaration = {
        kind: 'node',
        id,
        name: id,
        type,
        geometry,
        shape,
        rows: undefined,
        direction,
        paint,
        properties: styled,
        container,
        span,
      };
      node.name = keepRuns(node, 'name', name);
      node.rows = rows?.map((lines, box) => lines.map((row, at) => keepRuns(node, rowField(box, at), row)));
      node.properties = [...propertiesFrom(part.values, node), ...styled];
      return node;
    });
  }

  private add(part: Part): Part {
    this.meter.check('nodes', this.all.push(part), part.span);
    return part;
  }
}
