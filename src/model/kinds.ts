import { DIAGRAM_KINDS, type DiagramKind } from '../../grammar/vocabulary';
import type { Graph } from './graph';
import { guidesOf } from './hints';
import type { Node } from './node';
import { copyData, isRecord } from './plain-data';
import type { Step } from './timeline';
import type { Metadata, Notation } from './types';

/** How a kind of diagram differs from a flowchart, once it is read. No other code asks for a kind by its name. */
export interface KindTraits {
  /** Its connections are numbered messages, with notes, activations and fragments between them. */
  hasTimeline?: true;
  /** The hops of its flow paths have an order, also where they form no chain. */
  hasOrderedFlows?: true;
  /** The node on the left stands above, whichever way the head points: `Animal <|-- Duck`. */
  ranksAsWritten?: true;
  /** A label may start with the number of its step. */
  numbersLabels?: true;
  hasPseudostates?: true;
  /** The faces that connections are tied to say where the nodes stand. */
  followsSides?: true;
  /** It shows a system's parts, so it is isometric unless another look is asked for. */
  standsOnGround?: true;
  /** A node in the shape of a note is a node like any other. */
  hasNoNotes?: true;
  /** Its meaning is in rows, heads and labels, which an overview leaves out. */
  isDetailed?: true;
  /** Its alignments are ranks, which have no order, and mean nothing in an overview. */
  alignsRanks?: true;
}

export const KINDS: Readonly<Record<DiagramKind, KindTraits>> = {
  sequence: { hasTimeline: true, hasOrderedFlows: true },
  class: { ranksAsWritten: true, isDetailed: true },
  state: { hasPseudostates: true, isDetailed: true },
  er: { isDetailed: true },
  c4: { ranksAsWritten: true, hasOrderedFlows: true, numbersLabels: true },
  architecture: { followsSides: true, standsOnGround: true },
  dot: { ranksAsWritten: true, hasNoNotes: true, alignsRanks: true },
};

export const traitsOf = ({ notation }: Graph): KindTraits => (notation ? KINDS[notation.kind] : {});

const isStep = (entry: unknown): entry is Step =>
  isRecord(entry) && typeof entry.kind === 'string' && typeof entry.value === 'string';

/** From the two keys by which a parsed diagram, older JSON and a graph that was made by hand say it. */
export function readNotation({ diagramKind, timeline }: Metadata): Notation | undefined {
  const kind = DIAGRAM_KINDS.find((known) => known === diagramKind);
  if (!kind || !KINDS[kind].hasTimeline || !Array.isArray(timeline)) return kind && { kind };
  return { kind, timeline: copyData(timeline.filter(isStep)) };
}

export const hasNotes = (graph: Graph): boolean => !!graph.notation && !traitsOf(graph).hasNoNotes;

/** In a graph that `hasNotes`, a guide between a note and a node says what the note is about. */
export const isNote = ({ shape, metadata }: Node): boolean => shape === 'note' || metadata.side !== undefined;

/** The ids of the notes that are about one of these nodes. */
export function notesAbout(graph: Graph, ids: ReadonlySet<string>): string[] {
  const isAbout = (note: string, subject: string): boolean =>
    ids.has(subject) && graph.nodes.has(note) && isNote(graph.nodes.get(note) as Node);
  return (hasNotes(graph) ? guidesOf(graph.metadata) : []).flatMap(({ source, target }) =>
    isAbout(source, target) ? source : isAbout(target, source) ? target : [],
  );
}
