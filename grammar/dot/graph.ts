// A DOT graph as Graphviz holds it: nodes, edges and subgraphs, each with the attributes that it ends up with.
import type { Word } from '../ast';
import { Diagnostics, NOWHERE, quote, type NoteCode, type Span } from '../diagnostic';
import type { LimitMeter } from '../limits';
import { AttributeReader, NONE, over, type Attributes } from './attributes';
import type { ChainClause, DefaultsClause, HeaderClause, NodeId, Opening } from './syntax';

export interface DotNode {
  id: string;
  /** Its place among the nodes. */
  order: number;
  attributes: Attributes;
  span: Span;
}

export interface End {
  node: DotNode;
  port?: string;
  span: Span;
}

export interface DotEdge {
  tail: End;
  head: End;
  attributes: Attributes;
  span: Span;
}

type Defaults = Record<DefaultsClause['target'], Attributes>;

export interface Subgraph {
  name?: string;
  /** A name that is opened again in the same place is the same subgraph. One without a name is its own key. */
  children: Map<string | Opening, Subgraph>;
  /** Also those of its children. */
  nodes: Set<DotNode>;
  /** What it has set itself. */
  own: Defaults;
  /** Its graph attributes, with those that stood around it when it was first opened. */
  attributes: Attributes;
  span: Span;
}

/** An open pair of braces, and the chain that waits for its end. */
interface Scope {
  subgraph: Subgraph;
  defaults: Defaults;
  ends: (End[] | Subgraph)[];
  arrows: Word[];
  span: Span;
}

const newSubgraph = (name: string | undefined, attributes: Attributes, span: Span): Subgraph => ({
  name,
  children: new Map(),
  nodes: new Set(),
  own: { graph: NONE, node: NONE, edge: NONE },
  attributes,
  span,
});

export class DotGraph {
  readonly diagnostics = new Diagnostics();
  readonly notes = new Diagnostics<NoteCode>();
  readonly nodes = new Map<string, DotNode>();
  readonly edges: DotEdge[] = [];
  readonly root = newSubgraph(undefined, NONE, NOWHERE);
  isDirected = true;
  private isStrict = false;
  private readonly scopes: Scope[] = [];
  /** The edges that a later statement may mean again: all in a strict graph, and else those with a `key`. */
  private readonly repeatable = new Map<string, DotEdge>();
  private readonly reader = new AttributeReader(this.notes);
  private readonly meter: LimitMeter;
  private pairs = 0;

  constructor(meter: LimitMeter) {
    this.meter = meter;
  }

  get isOpen(): boolean {
    return this.scopes.length > 0;
  }

  begin({ isStrict, isDirected, name, span }: HeaderClause): void {
    [this.isStrict, this.isDirected, this.root.name] = [isStrict, isDirected, name?.text];
    this.scopes.push({ subgraph: this.root, defaults: { ...this.root.own }, ends: [], arrows: [], span });
  }

  setDefaults({ target, attributes: list }: DefaultsClause): void {
    const { subgraph, defaults } = this.scope;
    const attributes = this.reader.read(list);
    // Each node or edge reads its defaults again.
    for (const { text, span } of target === 'graph' ? [] : attributes.values())
      this.meter.check('nameLength', text.length, span);
    subgraph.own[target] = over(subgraph.own[target], attributes);
    defaults[target] = over(defaults[target], attributes);
    subgraph.attributes = target === 'graph' ? over(subgraph.attributes, attributes) : subgraph.attributes;
  }

  addChain(clause: ChainClause): void {
    const closed = clause.closes && this.scopes.pop();
    if (!this.isOpen) return;
    const { ends = [], arrows = [] } = closed ?? {};
    if (closed) ends.push(closed.subgraph);
    for (const list of clause.ends) ends.push(list.map((id) => this.mention(id)));
    for (const arrow of clause.arrows) arrows.push(this.checked(arrow));
    if (clause.opens) return this.open(clause.opens, ends, arrows);

    const attributes = this.reader.read(clause.attributes);
    if (arrows.length > 0) return this.connect(ends, arrows, attributes);
    // As in Graphviz, attributes after a subgraph do not reach its nodes.
    for (const { node, span } of Array.isArray(ends[0]) && attributes.size > 0 ? ends[0] : [])
      Object.assign(node, { attributes: over(node.attributes, attributes), span });
  }

  finish(): void {
    for (const { span } of this.scopes)
      this.diagnostics.report('syntax', span, 'This { is never closed', 'Add the missing }');
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  private checked(arrow: Word): Word {
    const [right, word] = this.isDirected ? ['->', 'digraph'] : ['--', 'graph'];
    if (arrow.text !== right) {
      const hint = `Write ${right}, or start with ${this.isDirected ? 'graph' : 'digraph'}`;
      this.diagnostics.report('syntax', arrow.span, `A ${word} has no ${quote(arrow.text)}`, hint);
    }
    return arrow;
  }

  private open(opening: Opening, ends: Scope['ends'], arrows: Word[]): void {
    const { name, span } = opening;
    this.meter.check('nestingDepth', this.scopes.length, span);
    const { subgraph: parent, defaults: outer } = this.scope;
    const key = name?.text ?? opening;
    const subgraph =
      parent.children.get(key) ?? newSubgraph(name?.text, parent.attributes, name?.span ?? span);
    parent.children.set(key, subgraph);
    const { node, edge } = subgraph.own;
    const defaults = { graph: NONE, node: over(outer.node, node), edge: over(outer.edge, edge) };
    this.scopes.push({ subgraph, defaults, ends, arrows, span });
  }

  /** A node gets the defaults that hold where it first stands. */
  private mention({ text: id, port, span }: NodeId): End {
    let node = this.nodes.get(id);
    if (!node) {
      this.nodes.set(id, (node = { id, order: this.nodes.size, attributes: this.scope.defaults.node, span }));
      this.meter.check('nodes', this.nodes.size, span);
      this.meter.check('nameLength', id.length, span);
    }
    for (let at = this.scopes.length - 1; at > 0 && !this.scopes[at].subgraph.nodes.has(node); at--)
      this.scopes[at].subgraph.nodes.add(node);
    return { node, port, span };
  }

  private connect(ends: Scope['ends'], arrows: readonly Word[], own: Attributes): void {
    const sizeOf = (end: End[] | Subgraph): number => (Array.isArray(end) ? end.length : end.nodes.size);
    const listOf = (end: End[] | Subgraph, span: Span): End[] =>
      Array.isArray(end)
        ? end
        : [...end.nodes].sort((a, b) => a.order - b.order).map((node) => ({ node, span }));
    const attributes = over(this.scope.defaults.edge, own);
    arrows.forEach(({ span }, at) => {
      const pairs = sizeOf(ends[at]) * sizeOf(ends[at + 1]);
      this.meter.check('connections', (this.pairs += pairs), span);
      if (pairs === 0) return;
      const heads = listOf(ends[at + 1], span);
      for (const tail of listOf(ends[at], span))
        for (const head of heads) this.addEdge({ tail, head, attributes, span }, own);
    });
  }

  private addEdge(edge: DotEdge, own: Attributes): void {
    const name = this.isStrict ? '' : own.get('key')?.text;
    if (name === undefined) return void this.edges.push(edge);
    const orders = [edge.tail.node.order, edge.head.node.order];
    const key = `${(this.isDirected ? orders : orders.sort()).join()} ${name}`;
    const known = this.repeatable.get(key);
    if (known) known.attributes = over(known.attributes, own);
    else this.repeatable.set(key, this.edges[this.edges.push(edge) - 1]);
  }
}
