// What the kind of a Mermaid diagram adds to the input of its layout.
import type { SequenceEvent } from '../../layouts/sequence/types';
import { END_LABEL_GAP } from '../../layouts/spacing';
import type { Algorithm, Box, Direction, Extent, LayoutInput, Link } from '../../layouts/types';
import { HEADS } from '../geometry/heads';
import { vec } from '../geometry/vector';
import { measureEndLabel, measureHeading } from '../measure/marks';
import type { Graph } from '../model/graph';
import { groupBy } from '../model/group-by';
import { indexer } from '../model/id-list';
import { hasNotes, isNote, traitsOf } from '../model/kinds';
import type { Node } from '../model/node';
import { isBranch, opensFragment, timelineOf } from '../model/timeline';

/** Between two heads, which are about as wide as they are long. */
const HEAD_GAP = 0.12;
const CHOICE = { x: 1.5, y: 1.1 } as const;

/** Undefined for a graph that cannot be drawn as a sequence, such as one whose groups are nested. */
function eventsOf(graph: Graph, { boxes, links }: LayoutInput): SequenceEvent[] | undefined {
  const nodes = [...graph.nodes.values()];
  const [boxOf, linkOf] = [indexer(graph.nodes.keys()), indexer(graph.connections.keys())];
  const steps = timelineOf(graph);
  const notes = new Set(steps.flatMap(({ kind, value }) => (kind === 'note' ? boxOf(value) : [])));
  const holders = new Set(boxes.map(({ parent }) => parent));
  const takesPart = (box: number): boolean => !notes.has(box) && !holders.has(box);
  const first = boxes.findIndex((_, box) => takesPart(box));
  const isFlat = boxes.every(({ parent, pin }, box) => !pin && (parent < 0 || takesPart(box)));
  const messages = links.slice(0, graph.connections.size);
  if (first < 0 || !isFlat || !messages.every(({ source, target }) => takesPart(source) && takesPart(target)))
    return undefined;

  const guides = groupBy(links.slice(messages.length), ({ source }) => source);
  return steps.flatMap((step): SequenceEvent | [] => {
    const { kind, value } = step;
    if (kind === 'message') return { kind, link: linkOf(value) };
    if (kind === 'end') return { kind };
    if (opensFragment(step) || isBranch(step))
      return { kind: isBranch(step) ? 'branch' : 'open', heading: measureHeading(step), step };
    const box = boxOf(value);
    if (kind !== 'note') return takesPart(box) ? ({ kind, box } as SequenceEvent) : [];
    const about = (guides.get(box) ?? []).map(({ target }) => target).filter(takesPart);
    const { side } = nodes[box].metadata;
    return {
      kind,
      box,
      side: side === 'left' || side === 'right' ? side : 'over',
      about: about.length > 0 ? about : [first],
    };
  });
}

/** For each box, the most room that a head or a text takes at the end of one of its lines. */
function withEndRooms(graph: Graph, { boxes, links }: LayoutInput): Box[] {
  const rooms = new Map<number, Extent>();
  [...graph.connections.values()].forEach((connection, link) => {
    for (const end of ['source', 'target'] as const) {
      const [head, text] = [connection.metadata[`${end}Head`], measureEndLabel(connection, end)];
      const length =
        typeof head === 'string' && Object.hasOwn(HEADS, head) ? HEADS[head as 'arrow'].length : 0;
      if (!text && length <= HEADS.arrow.length) continue;
      const { width = 0, height = 0 } = rooms.get(links[link][end]) ?? {};
      rooms.set(links[link][end], {
        width: Math.max(width, length + HEAD_GAP, text ? text.width + 2 * END_LABEL_GAP : 0),
        height: Math.max(height, length + HEAD_GAP, text ? text.height + 2 * END_LABEL_GAP : 0),
      });
    }
  });
  return boxes.map((box, index) => (rooms.has(index) ? { ...box, endRoom: rooms.get(index) } : box));
}

/** A fork's bar lies across the flow, and a choice has no text to give it a size. */
function withPseudostates(nodes: readonly Node[], boxes: readonly Box[], direction: Direction): Box[] {
  return boxes.map((box, index) => {
    const { shape, name, metadata } = nodes[index];
    if (shape === 'diamond' && name === '' && !box.object && metadata.scale === undefined)
      return { ...box, size: { ...box.size, ...CHOICE } };
    if (shape !== 'bar') return box;
    let { parent } = box;
    while (parent >= 0 && !boxes[parent].direction) parent = boxes[parent].parent;
    const isSideways = /^[LR]/.test(boxes[parent]?.direction ?? direction);
    const { x, y, z } = box.size;
    return isSideways ? { ...box, size: box.object ? vec(z, y, x) : vec(y, x, z) } : box;
  });
}

export function inputOfKind(
  graph: Graph,
  input: LayoutInput,
  algorithm: Algorithm,
  direction: Direction,
): LayoutInput {
  const { hasTimeline, ranksAsWritten, hasPseudostates, followsSides } = traitsOf(graph);
  const hasEnds = (): boolean =>
    [...graph.connections.values()].some(
      ({ metadata: m }) => m.sourceHead ?? m.targetHead ?? m.sourceLabel ?? m.targetLabel,
    );
  const events = hasTimeline && algorithm === 'hierarchical' ? eventsOf(graph, input) : undefined;
  if (events) return { ...input, events };
  const boxes = hasEnds() ? withEndRooms(graph, input) : input.boxes;
  if (!graph.notation) return { ...input, boxes };
  const nodes = [...graph.nodes.values()];
  const links = input.links.map((link): Link => {
    if (!link.guide) return ranksAsWritten ? { ...link, reversed: false, undirected: false } : link;
    // A note's guide is drawn, so it needs a route.
    const note = [link.source, link.target].find((end) => hasNotes(graph) && isNote(nodes[end]));
    return { ...link, note, guide: note === undefined };
  });
  return {
    ...input,
    boxes: hasPseudostates ? withPseudostates(nodes, boxes, direction) : boxes,
    links,
    followsSides,
  };
}
