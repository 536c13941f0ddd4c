import type { Word } from '../ast';
import { Draft, type Scope } from '../common/draft';
import { GROUP, type Form, type Part } from '../common/parts';
import type { Span } from '../diagnostic';
import { linesOf } from '../labels/label';
import { MARKDOWN, readLabel } from '../labels/read';

export interface StateName extends Word {
  classes?: string;
}

/** An open composite state, and what its present region holds. */
interface Composite {
  state: Part;
  regions: number;
  members: Part[];
}

const STATE: Form = { type: 'function', shape: 'rounded' };

export class StateDiagram extends Draft {
  private readonly composites = new Map<Scope | undefined, Composite>();
  private readonly terminals = new Map<Part | undefined, { start?: Part; end?: Part }>();
  private readonly described = new Set<Part>();

  /** As in Mermaid, a state belongs to the last composite state that mentions it. */
  mention(name: StateName, role: 'start' | 'end' = 'start'): Part {
    const part = name.text === '[*]' ? this.terminal(role, name.span) : this.parts.mention(name, STATE);
    this.looks.assign([part.id], name.classes);
    this.adopt(part);
    return part;
  }

  /** The first description is the state's name, and further ones stand under it. */
  describe(part: Part, written: string | undefined): void {
    const text = readLabel(written, MARKDOWN);
    if (text === '') return;
    if (this.described.has(part)) (part.rows ??= [[]])[0].push(...linesOf(text).slice(0, 1000));
    else part.name = text;
    this.described.add(part);
  }

  transition(from: StateName, to: StateName, text: string | undefined, span: Span): void {
    const source = { part: this.mention(from, 'start'), span: from.span };
    const target = { part: this.mention(to, 'end'), span: to.span };
    this.link({
      source,
      target,
      type: 'dataflow',
      headAtEnd: true,
      label: readLabel(text, MARKDOWN),
      span,
    });
  }

  makePseudostate(part: Part, word: string): void {
    if (!['choice', 'fork', 'join'].includes(word)) return void (part.values = { stereotype: `«${word}»` });
    Object.assign(part, { type: 'junction', shape: word === 'choice' ? 'diamond' : 'bar', name: '' });
    part.values = { pseudostate: word };
  }

  openComposite(state: Part, span: Span): void {
    Object.assign(state, GROUP);
    this.open('{', span, state);
    this.composites.set(this.scopes.at(-1), { state, regions: 0, members: [] });
  }

  /** `--` starts a concurrent region. The first one makes a region of what came before it too. */
  divide(span: Span): void {
    const scope = this.scopes.at(-1);
    const composite = this.composites.get(scope);
    if (!scope || !composite) {
      const hint = 'Put it between the regions in state Name { … }';
      return this.diagnostics.report('syntax', span, 'This -- is in no composite state', hint);
    }
    if (composite.regions === 0) {
      const first = this.addRegion(composite, span);
      first.direction = composite.state.direction;
      for (const member of composite.members) this.parts.nest(member, first);
    }
    scope.container = this.addRegion(composite, span);
  }

  annotate(text: string, span: Span, subject?: Word, side?: string): void {
    const about = subject && this.mention(subject);
    const note = this.note(readLabel(text, MARKDOWN), span);
    if (!about) return this.adopt(note);
    note.values = { side };
    if (about.container === this.container) this.adopt(note);
    else this.parts.nest(note, about.container);
    // A note on the left stands before its state, and one on the right after it.
    if (side === 'left') this.tether(note, about, span);
    else this.tether(about, note, span);
  }

  private adopt(part: Part): void {
    if (this.parts.nest(part, this.container)) this.composites.get(this.scopes.at(-1))?.members.push(part);
  }

  private addRegion(composite: Composite, span: Span): Part {
    const region = this.parts.makeUp(`${composite.state.id}_region${++composite.regions}`, '', GROUP, span);
    region.css = { 'stroke-dasharray': { text: '4', span } };
    this.parts.nest(region, composite.state);
    return region;
  }

  /** Each composite state and each region has a start and an end of its own. */
  private terminal(role: 'start' | 'end', span: Span): Part {
    const { container } = this;
    const own = this.terminals.get(container) ?? {};
    this.terminals.set(container, own);
    const form: Form = { type: 'junction', geometry: 'sphere', shape: role === 'start' ? 'start' : 'stop' };
    return (own[role] ??= this.parts.makeUp(`${container?.id ?? 'root'}_${role}`, '', form, span));
  }
}
