// What the kind of a Mermaid diagram adds to its layout, on the way in and on the way out.
import type { SequenceEvent } from '../../layouts/sequence/types';
import type { Box, Extent, Layout, LayoutInput, Link } from '../../layouts/types';
import { HEADS } from '../geometry/heads';
import { rounded, roundTo, vecAt } from '../geometry/vector';
import { measureEndLabel, measureHeading } from '../measure/marks';
import type { Graph } from '../model/graph';
import { groupBy } from '../model/group-by';
import { isNote, kindOf } from '../model/kind';
import type { Node } from '../model/node';
import { isBranch, opensFragment, timelineOf, type Step } from '../model/timeline';
import { directionOf } from './layout-input';

/** Beside a line, past its head, before the text at its end. */
export const END_LABEL_GAP = 0.22;
/** Between two heads, which are about as wide as they are long. */
const HEAD_GAP = 0.12;
const CHOICE = { x: 1.5, y: 1.1 } as const;

/** Undefined for a graph that cannot be drawn as a sequence, such as one whose groups are nested. */
function eventsOf(graph: Graph, { boxes, links }: LayoutInput): SequenceEvent[] | undefined {
  const nodes = [...graph.nodes.values()];
  const [boxOf, linkOf] = [graph.nodes, graph.connections].map(
    (map) => new Map(Array.from(map.keys(), (id, index) => [id, index])),
  );
  const steps = timelineOf(graph);
  const notes = new Set(steps.flatMap(({ kind, value }) => (kind === 'note' ? boxOf.get(value)! : [])));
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
    if (kind === 'message') return { kind, link: linkOf.get(value)! };
    if (kind === 'end') return { kind };
    if (opensFragment(step) || isBranch(step))
      return { kind: isBranch(step) ? 'branch' : 'open', heading: measureHeading(step) };
    const box = boxOf.get(value)!;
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
function withPseudostates(graph: Graph, boxes: readonly Box[]): Box[] {
  const nodes = [...graph.nodes.values()];
  return boxes.map((box, index) => {
    const { shape, name, metadata } = nodes[index];
    if (shape === 'diamond' && name === '' && metadata.scale === undefined)
      return { ...box, size: { ...box.size, ...CHOICE } };
    if (shape !== 'bar') return box;
    let { parent } = box;
    while (parent >= 0 && !boxes[parent].direction) parent = boxes[parent].parent;
    const isSideways = /^[LR]/.test(boxes[parent]?.direction ?? directionOf(graph));
    return isSideways ? { ...box, size: { ...box.size, x: box.size.y, y: box.size.x } } : box;
  });
}

export function inputOfKind(graph: Graph, input: LayoutInput, isHierarchical: boolean): LayoutInput {
  const kind = kindOf(graph);
  const hasEnds = (): boolean =>
    [...graph.connections.values()].some(
      ({ metadata: m }) => m.sourceHead ?? m.targetHead ?? m.sourceLabel ?? m.targetLabel,
    );
  const events = kind === 'sequence' && isHierarchical ? eventsOf(graph, input) : undefined;
  if (events) return { ...input, events };
  const boxes = hasEnds() ? withEndRooms(graph, input) : input.boxes;
  if (kind === undefined) return { ...input, boxes };
  const nodes = [...graph.nodes.values()];
  const links = input.links.map((link): Link => {
    // A note's guide is drawn, so it needs a route.
    if (link.guide) return { ...link, guide: !isNote(nodes[link.source]) && !isNote(nodes[link.target]) };
    // As in Mermaid, the class on the left stands above, whichever way the head points: `Animal <|-- Duck`.
    return kind === 'class' || kind === 'c4' ? { ...link, reversed: false, undirected: false } : link;
  });
  return {
    ...input,
    boxes: kind === 'state' ? withPseudostates(graph, boxes) : boxes,
    links,
    followsSides: kind === 'architecture',
  };
}

/** Keeps the lifelines, the frames and the notes' tethers, in place of any from an earlier layout. */
export function keepMarks(
  graph: Graph,
  { links }: LayoutInput,
  { routes, lifelines, fragments }: Layout,
  steps: number,
): void {
  if (kindOf(graph) === undefined) return;
  const round = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value), (_, each: unknown) =>
      typeof each === 'number' ? roundTo(each, steps) : each,
    ) as Value;
  const nodes = [...graph.nodes.values()];
  nodes.forEach((node, box) => {
    delete node.tethers;
    delete node.lifeline;
    if (lifelines?.[box] && node.type !== 'boundary') node.lifeline = round(lifelines[box]);
  });

  for (let link = graph.connections.size; link < links.length; link++) {
    const [from, to] = [routes.offsets[link], routes.offsets[link + 1]];
    if (links[link].guide || to - from < 2) continue;
    const ends = [nodes[links[link].source], nodes[links[link].target]];
    const [note, subject]: Node[] = isNote(ends[0]) ? ends : ends.toReversed();
    const points = Array.from({ length: to - from }, (_, at) =>
      rounded(vecAt(routes.points, from + at), steps),
    );
    (note.tethers ??= []).push({ nodeId: subject.id, points: note === ends[0] ? points : points.reverse() });
  }

  // The steps that start each fragment's branches, in the order in which the fragments open.
  const [starts, open]: Step[][][] = [[], []];
  for (const step of fragments ? timelineOf(graph) : []) {
    if (opensFragment(step)) starts.push(open[open.push([step]) - 1]);
    else if (isBranch(step)) open.at(-1)?.push(step);
    else if (step.kind === 'end') open.pop();
  }
  graph.fragments = (fragments ?? []).map(({ tops, ...frame }, index) =>
    round({ ...frame, branches: starts[index].map((step, branch) => ({ ...step, top: tops[branch] })) }),
  );
}
