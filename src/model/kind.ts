import { DIAGRAM_KINDS, type DiagramKind } from '../../grammar/vocabulary';
import type { Graph } from './graph';
import { guidesOf } from './hints';
import type { Node } from './node';
import type { Metadata } from './types';

/** The kind of Mermaid diagram that a graph is. A flowchart has none, and neither has plain Merfolk. */
export const kindOf = ({ metadata }: { metadata: Metadata }): DiagramKind | undefined =>
  DIAGRAM_KINDS.find((kind) => kind === metadata.diagramKind);

/** In a graph of one of those kinds, a guide between a note and a node says what the note is about. */
export const isNote = ({ shape, metadata }: Node): boolean => shape === 'note' || metadata.side !== undefined;

/** The ids of the notes that are about one of these nodes. */
export function notesAbout(graph: Graph, ids: ReadonlySet<string>): string[] {
  const isAbout = (note: string, subject: string): boolean =>
    ids.has(subject) && graph.nodes.has(note) && isNote(graph.nodes.get(note) as Node);
  return (kindOf(graph) ? guidesOf(graph.metadata) : []).flatMap(({ source, target }) =>
    isAbout(source, target) ? source : isAbout(target, source) ? target : [],
  );
}
