import { copyConnection, endsOf, type Connection } from '../connection';
import { Graph } from '../graph';
import { alignmentsOf, guidesOf, type GuideHint } from '../hints';
import { pushTo } from '../id-list';
import { traitsOf } from '../kinds';
import { nest, relate } from '../kinship';
import { copyNode, type Node } from '../node';
import { copyData } from '../plain-data';
import { namesNode, timelineOf, type Step } from '../timeline';
import type { FlowPath } from '../types';
import type { Version } from './change-steps';
import type { Match } from './match';
import { mergeTimelines } from './merge-timelines';
import type { Pairing, Side } from './pairing';
import type { Sourced } from './timeline-tree';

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

/** Both versions as one graph, or one alone under the ids that it has in that. It is not placed. */
export class Merge {
  readonly graph: Graph;
  /** Of a sequence: the steps of both versions, whichever the graph is of. */
  readonly timeline: Sourced[];
  private readonly ids: Record<'node' | 'connection', Map<string, string>>;

  constructor(match: Match, version: Version) {
    const { versions, nodes, connections } = match;
    const { before, after } = versions;
    const own = version === 'both' ? 'after' : version;
    // What is left of a diagram that is gone is an empty graph, which knows neither its kind nor its direction.
    const side = versions[own].nodes.size > 0 ? own : own === 'after' ? 'before' : 'after';
    const model = versions[side];
    this.graph = new Graph(model.id, model.name);
    this.graph.metadata = copyData(model.metadata);
    this.graph.notation = copyData(model.notation);
    this.graph.visual = copyData(model.visual);
    this.ids = { node: mergedIds(nodes), connection: mergedIds(connections) };
    const { hasTimeline } = traitsOf(model);
    this.timeline = hasTimeline ? mergeTimelines(match) : [];

    const itemsOf = <Item>(pairing: Pairing<Item>): [Item, Side][] =>
      version === 'both' ? interleave(pairing) : pairing[own].map((item) => [item, own]);
    const steps =
      version === 'both'
        ? this.timeline.map(({ step, after }): [Step, Side] => [
            step,
            after === undefined ? 'before' : 'after',
          ])
        : timelineOf(versions[own]).map((step): [Step, Side] => [step, own]);
    const messages = (): [Connection, Side][] =>
      steps.flatMap(([{ kind, value }, from]) =>
        kind === 'message' ? [[versions[from].getConnection(value) as Connection, from]] : [],
      );
    this.addNodes(itemsOf(nodes));
    this.addConnections(hasTimeline ? messages() : itemsOf(connections));
    if (hasTimeline) this.addTimeline(steps);
    for (const path of versions[own].flowPaths.values()) this.addFlowPath(path, own);
    for (const [path, mesh] of [...before.models, ...after.models]) this.graph.models.set(path, mesh);
    for (const [name, graphic] of [...before.graphics, ...after.graphics])
      this.graph.graphics.set(name, graphic);
    this.renameHints(side);
    if (version === 'both' && side === 'after' && after.notation) this.tieRemovedNotes(match);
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

  private addTimeline(steps: readonly [Step, Side][]): void {
    const { metadata, notation } = this.graph;
    metadata.timeline = notation!.timeline = steps.map(([step, side]) => {
      const kind = step.kind === 'message' ? 'connection' : namesNode(step) && 'node';
      return { ...copyData(step), value: kind ? this.idOf(kind, step.value, side) : step.value };
    });
  }

  private addFlowPath(path: FlowPath, side: Side): void {
    const copy = copyData(path);
    copy.nodeSequence = path.nodeSequence.map((id) => this.idOf('node', id, side));
    copy.connectionIds = path.connectionIds.map((id) => this.idOf('connection', id, side));
    for (const step of copy.steps ?? []) {
      for (const end of ['from', 'to'] as const) step[end] = this.idOf('node', step[end], side);
      step.connectionId &&= this.idOf('connection', step.connectionId, side);
    }
    this.graph.addFlowPath(copy);
  }

  private renamed({ source, target }: GuideHint, side: Side): GuideHint {
    return { source: this.idOf('node', source, side), target: this.idOf('node', target, side) };
  }

  private renameHints(side: Side): void {
    const { metadata } = this.graph;
    for (const guide of guidesOf(metadata)) Object.assign(guide, this.renamed(guide, side));
    for (const alignment of alignmentsOf(metadata))
      alignment.nodeIds = alignment.nodeIds.map((id) => this.idOf('node', id, side));
  }

  /** A removed note is still tied to what it was about. */
  private tieRemovedNotes({ versions, nodes }: Match): void {
    const { metadata } = this.graph;
    const removed = new Set(nodes.unpaired('before').map(({ id }) => id));
    const guides = guidesOf(versions.before.metadata).filter(
      ({ source, target }) => removed.has(source) || removed.has(target),
    );
    metadata.guides = guidesOf(metadata).concat(guides.map((guide) => this.renamed(guide, 'before')));
  }
}
