import { endsOf } from '../model/connection';
import type { Graph } from '../model/graph';
import type { Node } from '../model/node';
import { valuesOf } from '../model/queries/select';
import type { DiagramText } from './diagram-text';
import type { Document } from './document';
import { declarationOf, targetAt } from './navigate';
import type { Passage } from './passage';
import type { Range } from './text';

/** All of it is the user's text, and none of it markup. */
export interface Hover extends Range {
  title: string;
  subtitle: string;
  description?: string;
  facts: [label: string, value: string][];
}

type Summary = Omit<Hover, keyof Range>;

/** More would not fit in a tooltip. */
const MOST_LISTED = 12;

function facts(lists: Record<string, Iterable<string>>, joint = ', '): Hover['facts'] {
  return Object.entries(lists).flatMap(([label, list]): Hover['facts'] => {
    const items = [...list];
    const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
    return items.length === 0 ? [] : [[label, items.slice(0, MOST_LISTED).join(joint) + more]];
  });
}

export function kindOfNode({ type, parent, metadata }: Node): string {
  const kind = metadata.implicit
    ? 'not declared'
    : typeof metadata.typeWord === 'string'
      ? metadata.typeWord
      : type;
  return parent === undefined ? kind : `${kind} in ${parent}`;
}

function aboutNode(graph: Graph, node: Node): Summary {
  const [from, to] = [new Set<string>(), new Set<string>()];
  for (const connection of graph.getNodeConnections(node.id)) {
    const [source, target] = endsOf(connection);
    const label = connection.label ? ` (${connection.label})` : '';
    if (target === node.id) from.add(source + label);
    if (source === node.id) to.add(target + label);
  }
  return {
    title: node.name,
    subtitle: kindOfNode(node),
    description: node.description,
    facts: facts({
      Tags: valuesOf(node, 'tags'),
      From: from,
      To: to,
      Holds: node.children.filter((id) => graph.getNode(id)?.parent === node.id),
      'Flow paths': graph.getNodeFlowPaths(node.id).map(({ name }) => name),
    }),
  };
}

function aboutPath(graph: Graph, name: string): Summary | undefined {
  const path = graph.getFlowPathByName(name);
  const description = path?.metadata?.description;
  return (
    path && {
      title: name,
      subtitle: 'flow path',
      description: typeof description === 'string' ? description : undefined,
      facts: facts({ Through: path.nodeSequence }, ' → '),
    }
  );
}

/** Its own, unless the declaration is in a file that only an importer brings to it. */
function modelWith(diagram: DiagramText, declarer: Passage): Graph {
  const { project } = diagram.document;
  if (project.modelOf(diagram).parts.includes(declarer)) return diagram.model;
  const { top } = project.around(diagram).find(({ parts }) => parts.includes(declarer)) ?? { top: declarer };
  const graph = project.compile({ file: top.file, content: top.text });
  return graph.viewOf ?? graph;
}

export function hover(document: Document, offset: number): Hover | undefined {
  const { diagram, occurrence } = targetAt(document, offset) ?? {};
  if (!diagram || !occurrence) return undefined;
  const declarer = declarationOf(diagram, occurrence)?.passage ?? diagram;
  const graph = modelWith(diagram, declarer);
  const node = graph.getNode(occurrence.name);
  const summary =
    occurrence.kind === 'path' ? aboutPath(graph, occurrence.name) : node && aboutNode(graph, node);
  if (declarer.file.name !== document.name) summary?.facts.push(['Declared in', declarer.file.name]);
  const range = occurrence.steps ? occurrence : (occurrence.declaration ?? occurrence);
  return summary && { ...diagram.toDocument(range), ...summary };
}
