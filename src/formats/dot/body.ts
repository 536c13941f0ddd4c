// The statements of a graph, in the order that gives each node its cluster.
import { quote } from '../../../grammar/diagnostic';
import type { Graph } from '../../model/graph';
import { groupBy } from '../../model/group-by';
import { alignmentsOf, guidesOf } from '../../model/hints';
import { pushTo } from '../../model/id-list';
import { hasNotes, isNote, traitsOf } from '../../model/kinds';
import type { Node } from '../../model/node';
import { cached } from '../../text/memoize';
import { cellAt, edgeAttributes, SIDES } from './edges';
import { clusterNames, nodeNames } from './names';
import { clusterAttributes, isCluster, nodeAttributes } from './nodes';
import { colorText, type Setting } from './properties';
import { attributesOf, listText, type Attributes } from './words';

interface Edge {
  ends: string[];
  attributes: Attributes;
}

/** Past this depth, indents would be most of the file. */
const DEEPEST_INDENT = 20;

/** Takes out of the lists the look that most of them share. An attribute that one lacks cannot be a default. */
function takeDefaults(lists: readonly Attributes[]): Attributes {
  const defaults: Attributes = new Map();
  for (const key of ['shape', 'style', 'fillcolor', 'color', 'fontcolor', 'dir', 'arrowhead']) {
    if (lists.length === 0 || !lists.every((list) => list.has(key))) continue;
    const groups = [...groupBy(lists, (list) => list.get(key)!)];
    const [value, sharing] = groups.reduce((most, group) =>
      group[1].length > most[1].length ? group : most,
    );
    if (sharing.length < 2) continue;
    defaults.set(key, value);
    for (const list of sharing) list.delete(key);
  }
  return defaults;
}

export class Body {
  readonly hasClusters: boolean;
  readonly isCompound: boolean;
  private readonly graph: Graph;
  private readonly setting: Setting;
  private readonly names: Map<string, string>;
  private readonly clusters: Map<string, string>;
  private readonly edges: Edge[];
  /** Of the nodes, and of the points that stand for clusters. */
  private readonly nodes = new Map<string, Attributes>();

  constructor(graph: Graph, setting: Setting) {
    this.graph = graph;
    this.setting = setting;
    const all = [...graph.nodes.values()];
    this.names = nodeNames([...graph.nodes.keys()], setting.lose);
    this.clusters = clusterNames(all.filter(isCluster).map(({ id }) => id));
    this.hasClusters = this.clusters.size > 0;
    const ports = new Map<string, Set<string>>();
    for (const connection of graph.connections.values()) {
      for (const side of SIDES) {
        const cell = cellAt(graph, connection, side);
        if (cell) cached(ports, connection[side].nodeId, () => new Set()).add(cell);
      }
    }
    for (const node of all) {
      const { id, isContainer } = node;
      if (!isCluster(node))
        this.nodes.set(id, nodeAttributes(node, this.names.get(id)!, setting, ports.get(id)));
      // Graphviz draws no cluster that is empty.
      else if (!isContainer) this.anchor(id);
    }
    this.edges = [...this.connections(), ...this.guides()];
    for (const edge of this.edges) this.endOnClusters(edge);
    this.isCompound = this.edges.some(({ attributes }) => attributes.has('ltail') || attributes.has('lhead'));
  }

  /** Clusters would inherit the graph's `own` attributes. Those in `everywhere` hold for nodes and edges too. */
  *lines(own: Attributes, layout: Attributes, everywhere: Attributes): Generator<string> {
    const { theme } = this.setting;
    const ink = attributesOf({ color: theme.dark && colorText(theme.quietText) });
    const defaults = (lists: Attributes[]): Attributes =>
      new Map([...everywhere, ...ink, ...takeDefaults(lists)]);
    yield `  graph${listText([...own, ...layout, ...everywhere])};\n`;
    yield `  node${listText(defaults([...this.nodes.values()]))};\n`;
    yield `  edge${listText(
      defaults(this.edges.map(({ attributes }) => attributes))
        .set('fontsize', '11')
        .set('labelfontsize', '11'),
    )};\n`;
    if (this.nodes.size > 0) yield '\n';
    yield* this.nodeLines(own);
    if (this.edges.length > 0) yield '\n';
    for (const { ends, attributes } of this.edges)
      yield `  ${ends.map((id) => this.names.get(id)).join(' -> ')}${listText(attributes)};\n`;
  }

  private *connections(): Generator<Edge> {
    const { graph, setting } = this;
    let message = traitsOf(graph).hasTimeline ? 0 : undefined;
    for (const connection of graph.connections.values()) {
      const attributes = edgeAttributes(
        graph,
        connection,
        setting,
        message === undefined ? undefined : ++message,
      );
      yield { ends: SIDES.map((side) => connection[side].nodeId), attributes };
    }
  }

  private *guides(): Generator<Edge> {
    const { graph } = this;
    for (const { source, target } of guidesOf(graph.metadata)) {
      const ends = [source, target];
      if (!ends.every((id) => graph.nodes.has(id))) continue;
      const isTether = hasNotes(graph) && ends.some((id) => isNote(graph.nodes.get(id)!));
      yield {
        ends,
        attributes: attributesOf(isTether ? { style: 'dashed', dir: 'none' } : { style: 'invis' }),
      };
    }
  }

  /** An edge can only end on a node, so a cluster holds an unseen point with its container's id. */
  private anchor(id: string): Attributes {
    return cached(this.nodes, id, () => attributesOf({ label: '""', shape: 'point', style: 'invis' }));
  }

  /** The line is cut off at the cluster's border, unless its other end is inside: then the point shows. */
  private endOnClusters({ ends, attributes }: Edge): void {
    ends.forEach((id, side) => {
      const cluster = this.clusters.get(id);
      if (cluster === undefined) return;
      const anchor = this.anchor(id);
      if (attributes.get('style') === 'invis') return;
      let outer: string | undefined = ends[1 - side];
      while (outer !== undefined && outer !== id) outer = this.graph.getNode(outer)?.parent;
      if (outer === undefined) attributes.set(side === 0 ? 'ltail' : 'lhead', cluster);
      else anchor.set('style', 'filled');
    });
  }

  /** By container. Graphviz takes a node out of its cluster to give it the rank of one outside. */
  private ranks(): Map<string | undefined, string[]> {
    const { graph, setting } = this;
    const ranks = new Map<string | undefined, string[]>();
    for (const { mode, nodeIds } of alignmentsOf(graph.metadata)) {
      const ids = [...new Set(nodeIds)].filter((id) => graph.nodes.has(id));
      const isRank = (mode === 'column') === setting.isSideways;
      const ranked = isRank ? ids.filter((id) => !this.clusters.has(id)) : [];
      const groups = groupBy(ranked, (id) => graph.getNode(id)!.parent);
      if (ids.length > 1 && (groups.size > 1 || ranked.length < ids.length))
        setting.lose(`the ${mode} that starts with ${quote(ids[0])}`);
      for (const [parent, group] of groups)
        if (group.length > 1)
          pushTo(ranks, parent, `{ rank=same; ${group.map((id) => `${this.names.get(id)}; `).join('')}}`);
    }
    return ranks;
  }

  private *nodeLines(own: Attributes): Generator<string> {
    const { graph, setting } = this;
    const members = groupBy([...graph.nodes.values()], ({ parent }) => parent);
    const ranks = this.ranks();
    const levelOf = (
      attributes: Attributes,
      id?: string,
    ): { id?: string; attributes: Attributes; left: Node[] } => ({
      id,
      attributes,
      left: members.get(id)?.toReversed() ?? [],
    });
    const open = [levelOf(own)];
    const line = (text: string): string => `${'  '.repeat(Math.min(open.length, DEEPEST_INDENT))}${text}\n`;
    while (open.length > 0) {
      const outer = open[open.length - 1];
      const node = outer.left.pop();
      if (!node) {
        yield* (ranks.get(outer.id) ?? []).map(line);
        open.pop();
        if (open.length > 0) yield line('}');
        continue;
      }
      const { id, direction } = node;
      if (this.clusters.has(id)) {
        if (direction && direction !== setting.direction) setting.lose(`the direction of ${quote(id)}`);
        const attributes = clusterAttributes(node, setting);
        const inherited = [...outer.attributes.keys()].filter((key) => !attributes.has(key));
        yield line(`subgraph ${this.clusters.get(id)} {`);
        open.push(levelOf(attributes, id));
        yield line(
          `graph${listText([...attributes, ...inherited.map((key): [string, string] => [key, '""'])])};`,
        );
      }
      if (this.nodes.has(id)) yield line(`${this.names.get(id)}${listText(this.nodes.get(id)!)};`);
    }
  }
}
