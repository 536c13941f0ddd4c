import type { Node } from './node';

/**
 * Which nodes may name which, so that removing one need not scan them all. A node's own lists do not
 * say enough: `a.addChild('b')` leaves b unaware. So each node reports such edits to the index.
 */
export class Mentions {
  private readonly byId = new Map<string, Set<string>>();

  constructor(nodes: Iterable<Node>) {
    for (const node of nodes) this.follow(node);
  }

  /** Notes whom the node names now, and whom it comes to name or ceases to. */
  follow(node: Node): void {
    for (const other of node.children.concat(node.parents, node.parent ?? [])) this.note(node.id, other);
    node.reportTo(this);
  }

  /** Either of the two may name the other. */
  note(a: string, b: string): void {
    this.byId.set(a, (this.byId.get(a) ?? new Set<string>()).add(b));
    this.byId.set(b, (this.byId.get(b) ?? new Set<string>()).add(a));
  }

  /** The ids of the nodes that may name this one, which is leaving the graph. */
  take(id: string): string[] {
    const others = [...(this.byId.get(id) ?? [])];
    this.byId.delete(id);
    return others;
  }
}
