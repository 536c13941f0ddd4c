import { pushTo } from './id-list';
import type { Node } from './node';

// A node does not know its graph, so a graph learns of a caller's edits only by this count.
let edits = 0;

export const noteEditByHand = (): void => void edits++;

/** A caller may tell one node of another and leave that one unaware. This finds such references without a scan for each. */
export class Strays {
  private readonly referrers = new Map<string, Node[]>();
  private readonly editsSeen = edits;

  constructor(nodes: ReadonlyMap<string, Node>) {
    const namedBy = new Map<string, string[]>();
    for (const { id, children, parents, parent } of nodes.values())
      for (const other of children.concat(parents, parent ?? [])) pushTo(namedBy, other, id);
    for (const { id, children, parents } of nodes.values()) {
      const known = new Set(children.concat(parents));
      for (const other of namedBy.get(id) ?? [])
        if (!known.has(other)) pushTo(this.referrers, id, nodes.get(other) as Node);
    }
  }

  get isStale(): boolean {
    return this.editsSeen !== edits;
  }

  /** The nodes that name this one, though it does not name them. */
  to(id: string): readonly Node[] {
    return this.referrers.get(id) ?? [];
  }
}
