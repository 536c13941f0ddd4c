import { NOWHERE, quote, type Diagnostics } from '../../grammar/diagnostic';
import { limitError, type Limits } from '../../grammar/limits';
import { didYouMean } from '../../grammar/nearest';
import type { Connection } from '../model/connection';
import type { Graph } from '../model/graph';
import { nest } from '../model/kinship';
import type { Node } from '../model/node';
import type { ParsedNode } from './parsed';

/** A connection with the node that it leaves and the one that it reaches, so that neither is looked up again. */
export interface Tie {
  connection: Connection;
  from: Node;
  to: Node;
}

/** Puts nodes in containers, and refuses a second container or a cycle. */
export class Nesting {
  /** Union-find: from a node towards its outermost container, so that no check walks a long chain twice. */
  private readonly outer = new Map<Node, Node>();
  private readonly graph: Graph;
  private readonly declared: ReadonlyMap<string, ParsedNode>;

  constructor(graph: Graph, declared: ReadonlyMap<string, ParsedNode>) {
    this.graph = graph;
    this.declared = declared;
  }

  /** Rule 1: `in`, with an id or a name. */
  applyExplicit(diagnostics: Diagnostics): void {
    const { nodes } = this.graph;
    let byName: Map<string, Node> | undefined;
    const named = (): Map<string, Node> =>
      (byName ??= new Map([...nodes.values()].reverse().map((n) => [n.name, n])));
    for (const { id, container: wanted, syntax } of this.declared.values()) {
      if (wanted === undefined) continue;
      const span = syntax?.container?.span ?? NOWHERE;
      const container = nodes.get(wanted) ?? named().get(wanted);
      if (!container) {
        const hint = (): string =>
          didYouMean(wanted, nodes.keys()) ??
          didYouMean(wanted, named().keys()) ??
          'Declare it, as in {Boundary: name}';
        diagnostics.report(
          'unknown-container',
          span,
          `There is no node ${quote(wanted)} to put ${quote(id)} in`,
          hint,
        );
      } else if (!this.tryToNest(nodes.get(id) as Node, container)) {
        const message = `${quote(id)} cannot be in ${quote(wanted)}: it would be inside itself`;
        diagnostics.report(
          'containment-cycle',
          span,
          message,
          'Remove this "in", or the one that points back',
        );
      }
    }
  }

  /** Rules 2 to 4: what the connections imply. A function that points to several components goes into the first. */
  applyImplied(ties: readonly Tie[], standIns: ReadonlySet<Node>): void {
    const contains: [Node, Node][] = [];
    const pointsToComponent: [Node, Node][] = [];
    const onlyCaller = new Map<Node, Node | undefined>();
    const isDeclaredAs = (node: Node, type: Node['type']): boolean =>
      node.type === type && !standIns.has(node);
    // A container is drawn as glass, which would hide the user's model.
    const isHolder = (node: Node): boolean =>
      isDeclaredAs(node, 'component') && node.metadata.model === undefined;
    for (const { connection, from, to } of ties) {
      if (connection.label?.trim().toLowerCase() === 'contains') contains.push([to, from]);
      if (isDeclaredAs(from, 'function') && isHolder(to)) pointsToComponent.push([from, to]);
      if (isHolder(from) && isDeclaredAs(to, 'function')) {
        onlyCaller.set(to, onlyCaller.has(to) && onlyCaller.get(to) !== from ? undefined : from);
      }
    }
    const free = new Set<string>();
    for (const { id, standsFree } of this.declared.values()) if (standsFree) free.add(id);
    for (const rule of [contains, pointsToComponent, onlyCaller]) {
      for (const [member, container] of rule) {
        if (container && !free.has(member.id)) this.tryToNest(member, container);
      }
    }
  }

  checkDepth(limits: Limits): void {
    const depths = new Map<string | undefined, number>([[undefined, -1]]);
    for (const start of this.outer.keys()) {
      const unknown = [start.id];
      let id = start.parent;
      for (; id !== undefined && !depths.has(id); id = this.graph.nodes.get(id)?.parent) unknown.push(id);
      let depth = depths.get(id) ?? 0;
      for (const inner of unknown.reverse()) {
        if (++depth > limits.nestingDepth) {
          throw limitError(limits, 'nestingDepth', this.declared.get(inner)?.syntax?.span ?? NOWHERE);
        }
        // Most members hold nothing, and nobody asks for their depth.
        if (inner !== start.id) depths.set(inner, depth);
      }
    }
  }

  private tryToNest(member: Node, container: Node): boolean {
    if (member.parent !== undefined || this.outermost(container) === member) return false;
    this.outer.set(member, container);
    nest(member, container);
    return true;
  }

  private outermost(node: Node): Node {
    for (let outer = this.outer.get(node); outer; outer = this.outer.get(node)) {
      const next = this.outer.get(outer) ?? outer;
      this.outer.set(node, next);
      node = next;
    }
    return node;
  }
}
