// A DOT graph as the statements that every language gives.
import type { Align, Header, Statement, ThemeWords } from '../ast';
import { plain } from '../labels/label';
import type { LimitMeter } from '../limits';
import { textOf } from './attributes';
import { declareCluster, findClusters, subgraphsOf, type Cluster } from './clusters';
import { chainOf, type EdgeSetting } from './edges';
import type { Card } from './fields';
import type { DotGraph, DotNode } from './graph';
import { colorOf, groundOf, inkOf, labelOf } from './looks';
import { declareNode } from './nodes';

/** The names that manuals and tools give a graph that has none. */
const NO_NAME = /^(?:G|%\d+|graphname|unnamed)?$/i;

function headersOf({ root: { name = '', attributes, span } }: DotGraph, direction?: string): Header[] {
  const [title, ...rest] = plain(labelOf(attributes, 'label', { G: name }) ?? '').split('\n');
  const values = {
    diagramKind: 'dot',
    title: title || (NO_NAME.test(name) ? undefined : name),
    description: rest.join(' '),
    direction,
  };
  return Object.entries(values).flatMap(([key, value]) =>
    value ? { kind: 'header', key, value, span } : [],
  );
}

/** The layout ranks each cluster by itself, so a rank holds among the nodes that share one. */
function* ranksOf(
  { root }: DotGraph,
  homes: ReadonlyMap<DotNode, Cluster>,
  isSideways: boolean,
): Generator<Align> {
  const hasCluster = new Set([...homes.values()].map(({ subgraph }) => subgraph));
  for (const [subgraph, outer] of subgraphsOf(root)) {
    const { nodes, span } = subgraph;
    // The graph's own `rank` does nothing, but its subgraphs inherit it. A cluster's is ignored, as in Graphviz.
    const rank = textOf(outer === root ? subgraph.attributes : subgraph.own.graph, 'rank') ?? '';
    if (!/^(?:same|min|max|source|sink)$/.test(rank) || hasCluster.has(subgraph)) continue;
    const lines = new Map<Cluster | undefined, Align>();
    for (const node of nodes) {
      const line = lines.get(homes.get(node)) ?? {
        kind: 'align',
        mode: isSideways ? 'column' : 'row',
        nodes: [],
        span,
      };
      lines.set(homes.get(node), line);
      line.nodes.push({ text: node.id, span });
    }
    yield* [...lines.values()].filter((line) => line.nodes.length > 1);
  }
}

/** Throws only past a limit. */
export function statementsOf(graph: DotGraph, meter: LimitMeter): Statement[] {
  const { root, notes, isDirected } = graph;
  const direction = /^(?:TB|BT|LR|RL)$/.exec(textOf(root.attributes, 'rankdir')?.toUpperCase() ?? '')?.[0];
  const isSideways = direction === 'LR' || direction === 'RL';
  const ports = new Map<DotNode, Card['ports']>();
  const setting: EdgeSetting = { graphName: root.name ?? '', isSideways, isDirected, notes, ports };
  const statements: Statement[] = headersOf(graph, direction);
  const add = (statement: Statement, container?: Cluster): void => {
    if (statement.kind === 'node') {
      statement.container = container && { text: container.id, span: statement.span };
      for (const row of statement.rows?.flat() ?? []) meter.check('nameLength', row.length, statement.span);
    }
    meter.count(statement);
    statements.push(statement);
  };
  const { clusters, homes } = findClusters(graph);
  const waiting = new Set(clusters);
  for (const node of graph.nodes.values()) {
    // A cluster stands where its first node does, since the layout starts from the order of the text.
    const fresh: Cluster[] = [];
    for (let outer = homes.get(node); outer && waiting.delete(outer); outer = outer.parent)
      fresh.unshift(outer);
    for (const cluster of fresh) add(declareCluster(cluster), cluster.parent);
    const [declared, its] = declareNode(node, setting);
    if (its) ports.set(node, its);
    add(declared, homes.get(node));
  }
  for (const edge of graph.edges) {
    const chain = chainOf(edge, setting);
    if (chain) add(chain);
  }
  return statements.concat([...ranksOf(graph, homes, isSideways)]);
}

export function themeOf({ root: { attributes } }: DotGraph): ThemeWords | undefined {
  const text = groundOf(colorOf(attributes, 'bgcolor'));
  if (!text) return undefined;
  const ink = inkOf(colorOf(attributes, 'fontcolor'));
  const { span } = attributes.get('bgcolor')!;
  return { isDark: false, colors: { background: [{ text, span }], text: ink ? [{ text: ink, span }] : [] } };
}
