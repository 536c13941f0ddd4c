import type { Word } from '../ast';
import { flowchartLabel, unquote } from '../common/text';
import type { Span } from '../diagnostic';
import type { Label } from '../labels/label';
import type { FlowDirection } from '../vocabulary';
import type { SubgraphLine } from './syntax';

export interface OpenSubgraph {
  /** Absent if it has only a title, until it ends. */
  id?: string;
  title: Label;
  classes: string[];
  members: string[];
  direction?: FlowDirection;
  span: Span;
}

/** Mermaid's nesting: a node belongs to the first subgraph to end that mentions it. */
export class Subgraphs {
  readonly containers = new Map<string, Word>();
  private readonly open: OpenSubgraph[] = [];
  /** How many of the open subgraphs have each id. */
  private readonly openIds = new Map<string | undefined, number>();
  /** A step towards the outermost container of each member. */
  private readonly outwards = new Map<string, string>();
  /** For each node that is declared inside a subgraph with its id, the subgraph that holds it. */
  readonly namesakes = new Map<string, { holder: OpenSubgraph; span: Span }>();
  private ended = 0;

  get innermost(): OpenSubgraph | undefined {
    return this.open.at(-1);
  }

  get depth(): number {
    return this.open.length;
  }

  begin({ name = '', title, classes }: SubgraphLine, span: Span): OpenSubgraph {
    const written = unquote(name).replace(/^`([^]*)`/, '$1');
    const hasId = written.trim() !== '' && (title !== undefined || !/\s/.test(written));
    const id = hasId ? written.trim() : undefined;
    const subgraph = { id, title: flowchartLabel(title ?? name), classes, members: [], span };
    this.open.push(subgraph);
    this.openIds.set(id, (this.openIds.get(id) ?? 0) + 1);
    return subgraph;
  }

  /** A link to a subgraph from inside it does not make it a member. */
  mention(id: string): void {
    if (!this.openIds.get(id)) this.innermost?.members.push(id);
  }

  /** Takes note of a node that is declared here, if a subgraph around it has its id. */
  declare(id: string, span: Span): void {
    const holder = this.innermost;
    if (holder && this.openIds.get(id) && !this.namesakes.has(id)) this.namesakes.set(id, { holder, span });
  }

  /** Leaves each namesake its id, and gives its subgraph the one in `renamed`. Only after the last end. */
  separate(renamed: ReadonlyMap<string, string>): void {
    const { containers } = this;
    for (const [id, newId] of renamed) {
      const [outer, namesake] = [containers.get(id), this.namesakes.get(id)];
      if (outer) containers.set(newId, outer);
      if (namesake) containers.set(id, { text: namesake.holder.id as string, span: namesake.holder.span });
    }
    for (const [member, { text, span }] of renamed.size > 0 ? containers : [])
      containers.set(member, { text: renamed.get(text) ?? text, span });
  }

  /** Ends the innermost and gives its id. Those without one are numbered in the order of their ends. */
  end(subgraph: OpenSubgraph): string {
    const { id: given, members, span } = subgraph;
    this.open.pop();
    this.openIds.set(given, (this.openIds.get(given) ?? 1) - 1);
    const id = (subgraph.id ??= `subGraph${this.ended}`);
    this.ended++;
    const outermost = this.outermostOf(id);
    const container = { text: id, span };
    for (const member of members) {
      if (this.containers.has(member) || member === outermost) continue;
      this.containers.set(member, container);
      this.outwards.set(member, outermost);
    }
    this.mention(id);
    return id;
  }

  private outermostOf(id: string): string {
    const passed: string[] = [];
    let outermost = id;
    for (let next; (next = this.outwards.get(outermost)) !== undefined; outermost = next)
      passed.push(outermost);
    for (const member of passed) this.outwards.set(member, outermost);
    return outermost;
  }
}
