import type { NodeDeclaration } from '../ast';
import { GROUP, propertiesFrom } from '../common/parts';
import { keepRuns } from '../labels/label';
import { isInvisible, isTrue, textOf } from './attributes';
import type { DotGraph, DotNode, Subgraph } from './graph';
import { colorOf, groundOf, isFilled, labelOf, paintOf, valuesOf } from './looks';

export interface Cluster {
  id: string;
  subgraph: Subgraph;
  parent?: Cluster;
}

const isCluster = ({ name = '', attributes }: Subgraph): boolean =>
  /^cluster/i.test(name) || isTrue(textOf(attributes, 'cluster') ?? '');

/** Each before its children, with the subgraph that holds it. */
export function* subgraphsOf(root: Subgraph): Generator<[Subgraph, Subgraph]> {
  const pending: [Subgraph, Subgraph][] = [[root, root]];
  for (let next; (next = pending.pop());) {
    if (next[0] !== root) yield next;
    for (const child of [...next[0].children.values()].reverse()) pending.push([child, next[0]]);
  }
}

/** As in Graphviz, a node that two clusters name stays in the first, and a cluster without nodes is not drawn. */
export function findClusters({ root, nodes }: DotGraph): {
  clusters: Cluster[];
  homes: Map<DotNode, Cluster>;
} {
  const clusters: Cluster[] = [];
  const homes = new Map<DotNode, Cluster>();
  const around = new Map<Subgraph, Cluster | undefined>();
  const taken = new Set(nodes.keys());
  const tries = new Map<string, number>();
  for (const [subgraph, outer] of subgraphsOf(root)) {
    const parent = around.get(outer);
    const members = isCluster(subgraph)
      ? [...subgraph.nodes].filter((node) => homes.get(node) === parent)
      : [];
    around.set(subgraph, parent);
    if (members.length === 0) continue;
    const wanted = subgraph.name || 'cluster';
    let id = wanted;
    while (taken.has(id)) id = `${wanted}_${tries.set(wanted, (tries.get(wanted) ?? 1) + 1).get(wanted)}`;
    taken.add(id);
    const cluster = { id, subgraph, parent };
    clusters.push(cluster);
    around.set(subgraph, cluster);
    for (const node of members) homes.set(node, cluster);
  }
  return { clusters, homes };
}

export function declareCluster({ id, subgraph }: Cluster): NodeDeclaration {
  const { name = '', attributes, own, span } = subgraph;
  const declared: NodeDeclaration = {
    kind: 'node',
    id,
    name: '',
    geometry: 'cube',
    ...GROUP,
    properties: [],
    span,
  };
  // It still holds its nodes together, and a reader can close it, so it keeps a faint outline.
  if (isInvisible(attributes))
    return { ...declared, paint: { fill: 'transparent', stroke: '#c0c4cc', dashed: true } };
  // Graphviz also hands a title down to the clusters that have none, which nobody means unless it holds their name.
  const labelled = attributes.get('label')?.text.includes('\\G') ? attributes : own.graph;
  const label = labelOf(labelled, 'label', { G: name }) ?? '';
  declared.name = keepRuns(declared, 'name', label);
  const fill = isFilled(attributes)
    ? (colorOf(attributes, 'fillcolor', 'color', 'bgcolor') ?? 'lightgrey')
    : colorOf(own.graph, 'bgcolor');
  declared.paint = paintOf(attributes, groundOf(fill), colorOf(attributes, 'pencolor', 'color'));
  declared.properties = propertiesFrom(valuesOf(own.graph, { G: name }, label), declared);
  return declared;
}
