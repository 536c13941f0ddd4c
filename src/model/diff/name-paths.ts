import type { Graph } from '../graph';
import type { Node } from '../node';

/** The node and its containers, from the inside out, up to one that is `known`. A ring of containers ends too. */
function outwards(graph: Graph, start: Node, known?: ReadonlyMap<string, unknown>): Node[] {
  const chain = new Set<Node>();
  let node: Node | undefined = start;
  while (node && !chain.has(node) && !known?.has(node.id)) {
    chain.add(node);
    node = node.parent === undefined ? undefined : graph.getNode(node.parent);
  }
  return [...chain];
}

export const pathOfNames = (graph: Graph, node: Node): string[] =>
  outwards(graph, node)
    .map(({ name }) => name)
    .reverse();

/** By id, a number for each node's path of names. Graphs that share `numbers` agree on them. */
export function numberPaths(graph: Graph, numbers: Map<string, number>): Map<string, number> {
  const paths = new Map<string, number>();
  for (const start of graph.nodes.values()) {
    for (const { id, name, parent } of outwards(graph, start, paths).reverse()) {
      const key = `${(parent === undefined ? undefined : paths.get(parent)) ?? ''}/${name}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      paths.set(id, numbers.get(key) as number);
    }
  }
  return paths;
}
