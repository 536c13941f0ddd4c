import type { Word } from '../ast';
import { BodiedDraft } from '../common/bodied-draft';
import { GROUP, type Part } from '../common/parts';
import { withGenerics } from '../common/text';
import type { Span } from '../diagnostic';
import { joined, onOneLine } from '../labels/label';
import { MARKDOWN, MEMBER, NAME, readLabel } from '../labels/read';
import type { Attribute } from './attributes';
import { headOf } from './cardinalities';

export interface EntityName extends Word {
  alias?: string;
  classes?: string;
}

interface Relationship {
  source: EntityName;
  left: string;
  line: string;
  right: string;
  target: EntityName;
  role?: string;
}

export class ErDiagram extends BodiedDraft {
  /** As in a flowchart, an entity belongs to the first subgraph that mentions it. */
  mention(name: EntityName): Part {
    const isNew = !this.parts.get(name.text);
    const part = this.parts.mention(name, { type: 'store', shape: 'box' });
    if (name.alias !== undefined) part.name = readLabel(name.alias, MARKDOWN);
    else if (isNew) part.name = readLabel(name.text, NAME);
    this.looks.assign([part.id], name.classes);
    if (!part.container) this.parts.nest(part, this.container);
    return part;
  }

  /** Tabs part the columns of a row. */
  addAttribute({ type, name, keys, comment = '' }: Attribute): void {
    const cells = [withGenerics(type), withGenerics(name), keys.join(', ').toUpperCase(), comment];
    const row = cells.map((cell) => onOneLine(readLabel(cell, MEMBER)));
    while (row.at(-1) === '') row.pop();
    if (this.body) (this.body.rows ??= [[]])[0].push(joined(row, '\t'));
  }

  relate({ source, left, line, right, target, role }: Relationship, span: Span): void {
    const [from, to] = [source, target].map((name) => ({ part: this.mention(name), span: name.span }));
    const isIdentifying = /^(?:--|to)$/i.test(line);
    this.link({
      source: from,
      target: to,
      type: 'association',
      label: readLabel(role, MARKDOWN),
      values: {
        sourceHead: headOf(left),
        targetHead: headOf(right),
        lineStyle: isIdentifying ? undefined : 'dashed',
      },
      span,
    });
  }

  openSubgraph(name: Word, title: string | undefined, span: Span): void {
    const group = this.parts.declare(name, GROUP);
    group.name = readLabel(title ?? name.text, NAME);
    this.parts.nest(group, this.container);
    this.open('subgraph', span, group);
  }
}
