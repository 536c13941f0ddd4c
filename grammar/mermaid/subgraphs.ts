import type { Word } from '../ast';
import type { Span } from '../diagnostic';
import { labelText, unquote } from './plain-text';
import type { SubgraphLine } from './syntax';

export interface OpenSubgraph {
  /** Absent if it has only a title. */
  id?: string;
  title: string;
  classes: string[];
  members: string[];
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
    const subgraph = { id, title: labelText(title ?? name), classes, members: [], span };
    this.open.push(subgraph);
    this.openIds.set(id, (this.openIds.get(id) ?? 0) + 1);
    return subgraph;
  }

  /** A link to a subgraph from inside it does not make it a member. */
  mention(id: string): void {
    if (!this.openIds.get(id)) this.innermost?.members.push(id);
  }

  /** Ends the innermost and gives its id. Those without one are numbered in the order of their ends. */
  end({ id: given, members, span }: OpenSubgraph): string {
    this.open.pop();
    this.openIds.set(given, (this.openIds.get(given) ?? 1) - 1);
    const id = given ?? `subGraph${this.ended}`;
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
