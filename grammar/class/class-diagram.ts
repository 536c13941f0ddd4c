import type { Statement, Word } from '../ast';
import { BodiedDraft } from '../common/bodied-draft';
import type { Link } from '../common/draft';
import { GROUP, type Part } from '../common/parts';
import { withGenerics } from '../common/text';
import type { Span } from '../diagnostic';
import { joined, plain, type Label } from '../labels/label';
import { HTML, MARKDOWN, MEMBER, NAME, readLabel } from '../labels/read';
import type { Head } from '../vocabulary';
import { readMember } from './members';

export interface ClassName extends Word {
  /** With its tildes. */
  generic?: string;
}

interface Relation {
  source: ClassName;
  sourceLabel?: string;
  arrow: string;
  targetLabel?: string;
  target: ClassName;
  text?: string;
}

interface Features {
  generic?: string;
  annotations: Label[];
  fields: Label[];
  methods: Label[];
}

const HEADS = new Map<string, Head>([
  ...['<|', '|>'].map((mark) => [mark, 'triangle'] as const),
  ...['<', '>'].map((mark) => [mark, 'open'] as const),
  ['*', 'diamond'],
  ['o', 'hollow-diamond'],
  ['()', 'circle'],
]);

function typeOf(heads: readonly (Head | undefined)[], isDashed: boolean): Link['type'] {
  if (heads.includes('triangle')) return 'inheritance';
  if (heads.includes('diamond') || heads.includes('hollow-diamond')) return 'composition';
  return isDashed ? 'dependency' : 'association';
}

export class ClassDiagram extends BodiedDraft {
  private readonly features = new Map<Part, Features>();
  /** By their full, dotted names. A class may have the same one. */
  private readonly namespaces = new Map<string, Part>();
  private readonly subjects = new Map<Part, Part>();
  private lollipops = 0;

  mention(name: ClassName): Part {
    const part = this.parts.mention(name, { type: 'class', shape: 'box' });
    if (!this.features.has(part)) part.name = readLabel(name.text, MEMBER);
    const features = this.features.get(part) ?? { annotations: [], fields: [], methods: [] };
    this.features.set(part, features);
    features.generic ??= name.generic;
    return part;
  }

  declare(name: ClassName, label?: string): Part {
    const part = Object.assign(this.mention(name), { span: name.span });
    if (label !== undefined) part.name = readLabel(label, NAME);
    this.parts.nest(part, this.container);
    return part;
  }

  addMember(written: string, part = this.body): void {
    const features = part && this.features.get(part);
    if (!features || written === '') return;
    const annotation = /^<<(.*)>>$/.exec(written)?.[1];
    if (annotation !== undefined) return void features.annotations.push(readLabel(annotation, MEMBER));
    const { text, isMethod } = readMember(written);
    (isMethod ? features.methods : features.fields).push(text);
  }

  relate({ source, sourceLabel, arrow, targetLabel, target, text }: Relation, span: Span): void {
    const heads = arrow.split(/--|\.\./).map((mark) => HEADS.get(mark.trim()));
    const isDashed = arrow.includes('..');
    const [from, to] = [source, target].map((name, end) => ({
      part: heads[end] === 'circle' && !heads[1 - end] ? this.lollipop(name) : this.mention(name),
      span: name.span,
    }));
    const points = heads.map((head) => head === 'triangle' || head === 'open' || head === 'circle');
    // A diamond marks the whole, which leads to its part.
    const isFromRight = !points[1] && !heads[0] && heads[1] !== undefined;
    this.link({
      source: from,
      target: to,
      type: typeOf(heads, isDashed),
      headAtStart: points[0] || isFromRight,
      headAtEnd: points[1],
      label: readLabel(text, MARKDOWN),
      values: {
        lineStyle: isDashed ? 'dashed' : 'solid',
        sourceHead: isFromRight ? 'none' : heads[0],
        targetHead: heads[1],
        sourceLabel: readLabel(sourceLabel, HTML) || undefined,
        targetLabel: readLabel(targetLabel, HTML) || undefined,
      },
      span,
    });
  }

  /** `A.B` stands for `B` inside `A`. */
  openNamespace(name: string, label: string | undefined, span: Span): void {
    let inner = this.container;
    for (const word of name.split('.')) {
      const id = inner ? `${inner.id}.${word}` : word;
      const part = this.namespaces.get(id) ?? this.parts.makeUp(id, word, GROUP, span);
      this.namespaces.set(id, part);
      this.parts.nest(part, inner);
      inner = part;
    }
    if (inner && label !== undefined) inner.name = readLabel(label, NAME);
    this.open('{', span, inner);
  }

  annotate(text: string, subject: ClassName | undefined, span: Span): void {
    const about = subject && this.mention(subject);
    const note = this.note(readLabel(text, MARKDOWN), span);
    this.parts.nest(note, this.container);
    if (!about) return;
    this.tether(note, about, span);
    this.subjects.set(note, about);
  }

  override finish(): Statement[] {
    for (const [part, { generic, annotations, fields, methods }] of this.features) {
      if (generic !== undefined) part.name = joined([part.name, withGenerics(`_${generic}`).slice(1)]);
      if (annotations.some((word) => plain(word).toLowerCase() === 'interface')) part.type = 'interface';
      if (annotations.length > 0)
        part.values = {
          stereotype: joined(
            annotations.map((word) => joined(['«', word, '»'])),
            ' ',
          ),
        };
      const rows = [fields, methods].filter((lines) => lines.length > 0);
      if (rows.length > 0) part.rows = rows;
    }
    for (const [note, about] of this.subjects) this.parts.nest(note, note.container ?? about.container);
    return super.finish();
  }

  /** As in Mermaid, each lollipop is an interface of its own, whatever its name. */
  private lollipop({ text, span }: Word): Part {
    return this.parts.makeUp(
      `interface${this.lollipops++}`,
      readLabel(text, MEMBER),
      { type: 'interface', shape: 'text' },
      span,
    );
  }
}
