import { callerOf, hasMadeUpId } from '../../model/called';
import type { Graph } from '../../model/graph';
import { factsOf, type NodeFacts } from '../../model/node-facts';
import { hasGuard } from '../../model/timeline';
import { cached } from '../../text/memoize';
import type { Navigation } from './navigation';
import type { Section } from './sections';

/** A text of a diagram that is no node's name, and the id of a node that it is beside. */
export type Label = [text: string, node: string];

/** What the search knows of a page. */
export interface SearchPage {
  address: string;
  title: string;
  sections: Section[];
  /** In the order of the page, with indices into the index's `nodes`. */
  diagrams: { title?: string; nodes: number[]; labels: Label[] }[];
}

export interface SearchIndex {
  pages: SearchPage[];
  /** A node that many diagrams show alike is here once. */
  nodes: NodeFacts[];
}

/** Each text once, however many lines say "uses". */
function labelsOf(shown: Graph): Label[] {
  const { nodes, connections, flowPaths, notation, description } = shown.closed?.whole ?? shown;
  const labels = new Map<string, string>();
  const add = (text?: string, node?: string): unknown =>
    text && node !== undefined && cached(labels, text, () => node);
  const [first] = nodes.keys();
  for (const { label, source } of connections.values()) add(label, source.nodeId);
  for (const { id, rows = [] } of nodes.values()) for (const row of rows.flat()) add(row, id);
  for (const { name, nodeSequence, steps = [] } of flowPaths.values()) {
    add(name, nodeSequence[0]);
    for (const { label, note, from } of steps) for (const text of [label, note]) add(text, from);
  }
  for (const { kind, value } of notation?.timeline ?? []) if (hasGuard(kind)) add(value, first);
  add(description, first);
  return [...labels];
}

function factsIn(shown: Graph): NodeFacts[] {
  const graph = shown.closed?.whole ?? shown;
  const called = callerOf(graph);
  return Array.from(graph.nodes.values(), (node) => ({
    ...factsOf(node, node.metadata),
    name: called(node),
    hasMadeUpId: hasMadeUpId(graph, node) || undefined,
  }));
}

export function searchIndex(navigation: Navigation): SearchIndex {
  const nodes: NodeFacts[] = [];
  const indices = new Map<string, number>();
  const pages = navigation.inOrder.map((page) => ({
    address: page.address,
    title: navigation.uniqueTitle(page),
    sections: page.sections,
    diagrams: page.diagrams.map((diagram) => ({
      title: diagram.title,
      nodes: factsIn(diagram.graph).map((facts) =>
        cached(indices, JSON.stringify(facts), () => nodes.push(facts) - 1),
      ),
      labels: labelsOf(diagram.graph),
    })),
  }));
  return { pages, nodes };
}
