import type { Align, Statement, Word } from '../ast';
import { Draft } from '../common/draft';
import { GROUP, type Form } from '../common/parts';
import { quote, type Span } from '../diagnostic';
import { HTML, NAME, readLabel } from '../labels/read';

interface Declaration {
  word: string;
  id: Word;
  icon?: string;
  iconText?: string;
  title?: string;
  parent?: Word;
}

interface End {
  id: Word;
  side: Word;
  hasHead: boolean;
  /** `{group}`: Mermaid stops the line at the service's group. */
  isOfGroup: boolean;
}

const FACES: Record<string, string> = { L: 'left', R: 'right', T: 'top', B: 'bottom' };

const SERVICE: Form = { type: 'service', shape: 'rounded' };
const JUNCTION: Form = { type: 'junction', shape: 'start' };
/** Mermaid's built-in icons. */
const ICONS = new Map<string | undefined, Form>([
  ['cloud', { type: 'service', geometry: 'sphere', shape: 'cloud' }],
  ['database', { type: 'store', shape: 'cylinder' }],
  ['disk', { type: 'store', shape: 'lined-cylinder' }],
  ['internet', { type: 'service', geometry: 'sphere', shape: 'circle' }],
  ['server', { type: 'component', shape: 'box' }],
]);

export class Architecture extends Draft {
  readonly alignments: Align[] = [];

  declare({ word, id, icon, iconText, title, parent }: Declaration): void {
    const form = word === 'group' ? GROUP : word === 'junction' ? JUNCTION : (ICONS.get(icon) ?? SERVICE);
    const part = this.parts.declare(id, form);
    part.name = form === JUNCTION ? '' : readLabel(title ?? id.text, NAME);
    part.values = { icon, stereotype: readLabel(iconText, HTML) || undefined };
    if (!parent || this.parts.nest(part, this.parts.refer(parent))) return;
    const message = `${quote(id.text)} cannot be in ${quote(parent.text)}: it would be inside itself`;
    this.diagnostics.report(
      'containment-cycle',
      parent.span,
      message,
      'Remove this "in", or the one that points back',
    );
  }

  join(from: End, to: End, title: string | undefined, span: Span): void {
    const [source, target] = [from, to].map(({ id, side }) => ({
      part: this.parts.refer(id),
      face: { text: FACES[side.text], span: side.span },
      span: id.span,
    }));
    this.link({
      source,
      target,
      type: from.hasHead || to.hasHead ? 'dataflow' : 'association',
      headAtStart: from.hasHead,
      headAtEnd: to.hasHead,
      label: readLabel(title, NAME),
      values: { sourceGroup: from.isOfGroup || undefined, targetGroup: to.isOfGroup || undefined },
      span,
    });
  }

  protected override connections(): Statement[] {
    return [...super.connections(), ...this.alignments];
  }
}
