import { copyConnection, endsOf, type Connection } from '../connection';
import { Graph } from '../graph';
import { guidesOf } from '../hints';
import { pushTo } from '../id-list';
import { traitsOf } from '../kinds';
import { nest, relate } from '../kinship';
import { copyNode, type Node } from '../node';
import { copyData } from '../plain-data';
import { timelineOf, type Step } from '../timeline';
import type { Match } from './match';
import type { Pairing, Side } from './pairing';

/** The later version's items in their order, and each removed one after the item that it followed. */
function interleave<Item>(pairing: Pairing<Item>): [Item, Side][] {
  const following = new Map<Item | undefined, [Item, Side][]>();
  let last: Item | undefined;
  for (const item of pairing.before) {
    const partner = pairing.partnerOf(item, 'before');
    if (partner === undefined) pushTo(following, last, [item, 'before']);
    else last = partner;
  }
  const later = pairing.after.flatMap((item): [Item, Side][] => [
    [item, 'after'],
    ...(following.get(item) ?? []),
  ]);
  return (following.get(undefined) ?? []).concat(later);
}

/** By its earlier id, the id that each item has among those of both versions. */
function mergedIds<Item extends { id: string }>(pairing: Pairing<Item>): Map<string, string> {
  const taken = new Set(pairing.after.map(({ id }) => id));
  return new Map(
    pairing.before.map((item) => {
      const partner = pairing.partnerOf(item, 'before');
      if (partner) return [item.id, partner.id];
      let { id } = item;
      while (taken.has(id)) id += ' (removed)';
      taken.add(id);
      return [item.id, id];
    }),
  );
}

/** A copy of the later version, with all that was removed put back. It is not placed. */
export class Merge {
  readonly graph: Graph;
  private readonly ids: Record<'node' | 'connection', Map<string, string>>;

  constructor({ versions: { before, after }, nodes, connections }: Match) {
    // What is left of a diagram that is gone is an empty graph, which knows neither its kind nor its direction.
    const model = after.nodes.size > 0 ? after : before;
    this.graph = new Graph(model.id, model.name);
    this.graph.metadata = copyData(model.metadata);
    this.graph.notation = copyData(model.notation);
    this.graph.visual = copyData(model.visual);
    this.ids = { node: mergedIds(nodes), connection: mergedIds(connections) };
    this.addNodes(interleave(nodes));
    this.addConnections(interleave(connections));
    for (const path of after.flowPaths.values()) this.graph.addFlowPath(copyData(path));
    for (const [path, mesh] of [...before.models, ...after.models]) this.graph.models.set(path, mesh);
    for (const [name, graphic] of [...before.graphics, ...after.graphics])
      this.graph.graphics.set(name, graphic);
    if (model === after && after.notation)
      this.addNotes(before, new Set(nodes.unpaired('before').map(({ id }) => id)));
  }

  /** The id here of a node or a connection of either version. */
  idOf(kind: 'node' | 'connection', id: string, side: Side): string {
    return side === 'after' ? id : (this.ids[kind].get(id) ?? id);
  }

  private addNodes(nodes: readonly [Node, Side][]): void {
    const { graph } = this;
    const copies = nodes.map(([node, side]) =>
      Object.assign(copyNode(node), { id: this.idOf('node', node.id, side) }),
    );
    for (const copy of copies) graph.addNode(copy);
    nodes.forEach(([{ parent }, side], at) => {
      const container = parent === undefined ? undefined : graph.getNode(this.idOf('node', parent, side));
      if (container) nest(copies[at], container);
    });
  }

  private addConnections(connections: readonly [Connection, Side][]): void {
    for (const [connection, side] of connections) {
      const copy = Object.assign(copyConnection(connection), {
        id: this.idOf('connection', connection.id, side),
      });
      for (const end of [copy.source, copy.target]) end.nodeId = this.idOf('node', end.nodeId, side);
      this.graph.connections.set(copy.id, copy);
      const [from, to] = endsOf(copy).map((id) => this.graph.getNode(id) as Node);
      relate(from, to);
    }
  }

  /** A removed note is still tied to what it was about, and in a sequence follows the same message. */
  private addNotes(before: Graph, removed: ReadonlySet<string>): void {
    const { metadata, notation } = this.graph;
    const idOf = (id: string): string => this.idOf('node', id, 'before');
    const guides = guidesOf(before.metadata).filter(
      ({ source, target }) => removed.has(source) || removed.has(target),
    );
    metadata.guides = guidesOf(metadata).concat(
      guides.map(({ source, target }) => ({ source: idOf(source), target: idOf(target) })),
    );
    if (!notation || !traitsOf(this.graph).hasTimeline) return;
    const notes = new Map<string | undefined, Step[]>();
    let message: string | undefined;
    for (const { kind, value } of timelineOf(before)) {
      if (kind === 'message') message = this.idOf('connection', value, 'before');
      else if (kind === 'note' && removed.has(value)) pushTo(notes, message, { kind, value: idOf(value) });
    }
    metadata.timeline = notation.timeline = (notes.get(undefined) ?? []).concat(
      timelineOf(this.graph).flatMap((step) => [
        step,
        ...((step.kind === 'message' && notes.get(step.value)) || []),
      ]),
    );
  }
}
