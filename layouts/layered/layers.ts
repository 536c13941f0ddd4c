import { dot } from '../../src/geometry/vector';
import { greatest } from '../../src/text/lists';
import { DisjointSets } from '../graph/graph';
import type { Tree } from '../nesting/tree';
import type { Link } from '../types';
import { byField, sortSome } from './sort';
import type { Component, Hop, Level, Port, Segment, Terminal, Vertex } from './types';

export interface Ranking {
  tree: Tree;
  links: readonly Link[];
  levels: ReadonlyMap<number, Level>;
  /** By seat. */
  ranks: readonly number[];
  /** Pairs of seats that are aligned. */
  mates: readonly number[][];
  /** The number of ranks is capped, so each has to stay at one height. */
  isCapped: boolean;
}

/** What becomes one component. */
interface Part {
  boxes: Vertex[];
  segments: Segment[];
  isRigid: boolean;
}

/** Empty ranks are closed up if they could take more dummies than this, which would take seconds. */
const MOST_DUMMIES = 20_000;

const newVertex = (kind: Vertex['kind'], layer: number, box = -1, inner?: Level): Vertex => ({
  kind,
  box,
  key: box,
  inner,
  entered: undefined,
  label: undefined,
  loop: undefined,
  flat: undefined,
  isStraight: false,
  side: 0,
  gate: undefined,
  turn: undefined,
  plumbs: undefined,
  aisle: undefined,
  layer,
  index: -1,
  ins: [],
  outs: [],
});

const newPort = (vertex: Vertex, hop: Hop): Port => ({
  vertex,
  hop,
  opposite: undefined!,
  face: -1,
  field: undefined,
  gate: undefined,
  place: 0,
  seat: 0,
});

function join(upper: Vertex, lower: Vertex, guide: boolean): Hop {
  const hop: Hop = { upper: undefined!, lower: undefined!, guide };
  hop.upper = newPort(upper, hop);
  hop.lower = newPort(lower, hop);
  hop.upper.opposite = hop.lower;
  hop.lower.opposite = hop.upper;
  upper.outs.push(hop.upper);
  lower.ins.push(hop.lower);
  return hop;
}

/** A segment between its two ends. */
interface Stretch {
  segment: Segment;
  from: Vertex;
  to: Vertex;
  /** The odd layer for its label, or for its turn within one layer. Otherwise -1. */
  middle: number;
}

const lengthOf = ({ from, to }: Stretch): number => Math.abs(from.layer - to.layer);

/** Labels share layers, since each costs length. */
function chooseMiddles(stretches: readonly Stretch[], links: readonly Link[]): void {
  const wanting = stretches.filter((stretch) => stretch.segment.label ?? lengthOf(stretch) === 0);
  if (wanting.length === 0) return;
  const taken = new Set<number>();
  for (const stretch of wanting.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    // A label is read with the node that its arrow leaves, so it is near that.
    const { reversed } = links[stretch.segment.link];
    const from = (reversed ? stretch.to : stretch.from).layer;
    const to = (reversed ? stretch.from : stretch.to).layer;
    const step = to < from ? -1 : 1;
    let layer = from + step;
    while (step * layer < step * to && !taken.has(layer)) layer += 2 * step;
    stretch.middle = step * layer < step * to ? layer : from + step;
    taken.add(stretch.middle);
  }
}

/** Numbers the layers that are used from 0, and returns their count. `last` is that of the far wall. */
function closeUp(boxes: readonly Vertex[], stretches: readonly Stretch[], last: number): number {
  const first = boxes.reduce((least, { layer }) => Math.min(least, layer), last);
  // A link that asks for more ranks keeps them, even if nothing stands there.
  const keepsRanks = ((last - first) / 2) * stretches.length <= MOST_DUMMIES;
  const isUsed: boolean[] = [];
  for (let layer = 0; layer <= last; layer++)
    isUsed.push(keepsRanks && layer % 2 === 0 && layer >= first && layer < last);
  for (const { layer } of boxes) isUsed[layer] = true;
  for (const { from, to, middle } of stretches) {
    isUsed[from.layer] = isUsed[to.layer] = true;
    if (middle >= 0) isUsed[middle] = true;
  }
  let count = 0;
  const numbers = isUsed.map((used) => (used ? count++ : -1));
  for (const box of boxes) box.layer = numbers[box.layer];
  for (const stretch of stretches) {
    const { from, to, middle } = stretch;
    if (from.gate) from.layer = numbers[from.layer];
    if (to.gate) to.layer = numbers[to.layer];
    if (middle >= 0) stretch.middle = numbers[middle];
  }
  return count;
}

/** Gives a segment its hops, with a dummy in each layer that it passes. */
function addHops({ segment, from, to, middle }: Stretch, { guide, fields }: Link): void {
  const { hops, label } = segment;
  const step = Math.sign(to.layer - from.layer);
  for (let last = from; last !== to || hops.length === 0;) {
    const next =
      step === 0 && hops.length === 0
        ? newVertex('turn', middle)
        : step === 0 || last.layer + step === to.layer
          ? to
          : newVertex('dummy', last.layer + step);
    const down = next.layer > last.layer;
    hops.push({ hop: down ? join(last, next, guide) : join(next, last, guide), down });
    if (next.kind !== 'box') next.key = -1 - segment.link;
    if (label && !segment.labelVertex)
      segment.labelVertex = last.layer === middle ? last : next.layer === middle ? next : undefined;
    last = next;
  }
  if (from.kind !== 'box') from.key = -1 - segment.link;
  if (segment.labelVertex) segment.labelVertex.label = label;
  for (let end = 0; end < 2; end++) {
    const terminal = segment.ends[end];
    const { hop, down } = hops[end * (hops.length - 1)];
    terminal.port = down === (end === 0) ? hop.upper : hop.lower;
    if (terminal.member !== terminal.box) continue;
    terminal.port.face = terminal.face;
    terminal.port.field = fields?.[end];
  }
}

const isSource = ({ ins }: Vertex): boolean => ins.every(({ opposite }) => opposite.vertex.kind === 'gate');
const bySide = ({ side }: Vertex): number => side;

/** The first order of the layers: depth first, as the members and links were written. */
function fillLayers(boxes: readonly Vertex[], count: number): Vertex[][] {
  const layers: Vertex[][] = [];
  for (let layer = 0; layer < count; layer++) layers.push([]);
  const pending = boxes.toReversed();
  for (let at = boxes.length - 1; at >= 0; at--) if (isSource(boxes[at])) pending.push(boxes[at]);
  for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
    if (vertex.index >= 0) continue;
    const { ins, outs } = vertex;
    vertex.index = layers[vertex.layer].push(vertex) - 1;
    // Upwards only to reach the gates, and a neighbour in the same row.
    for (const { opposite } of ins)
      if (opposite.vertex.kind !== 'box' || vertex.kind === 'turn') pending.push(opposite.vertex);
    for (let at = outs.length - 1; at >= 0; at--) pending.push(outs[at].opposite.vertex);
  }
  for (const layer of layers)
    if (sortSome(layer, bySide)) layer.forEach((vertex, index) => (vertex.index = index));
  return layers;
}

/** Makes a proper layered graph: members in the even layers, labels in the odd ones, and a dummy wherever a segment passes one. */
function buildComponent(
  { frame }: Level,
  { boxes, segments, isRigid }: Part,
  vertexOf: (member: number) => Vertex,
  links: readonly Link[],
): Component {
  const last = greatest(boxes, ({ layer }) => layer) + 2;
  let hasGates = false;
  const endOf = ({ member, gate }: Terminal, other: Terminal): Vertex => {
    if (!gate) return vertexOf(member!);
    hasGates = true;
    const way = Math.round(dot(gate.outwards, frame.along));
    const vertex = newVertex('gate', way < 0 ? 0 : way > 0 ? last : vertexOf(other.member!).layer + 1);
    vertex.gate = gate;
    vertex.side = Math.round(dot(gate.outwards, frame.across)) | 0;
    return (gate.vertex = vertex);
  };
  const stretches = segments.map((segment): Stretch => {
    const { ends } = segment;
    return { segment, from: endOf(ends[0], ends[1]), to: endOf(ends[1], ends[0]), middle: -1 };
  });
  chooseMiddles(stretches, links);
  const count = closeUp(boxes, stretches, last);
  for (const stretch of stretches) addHops(stretch, links[stretch.segment.link]);
  for (const { outs } of boxes) if (outs.length > 1) sortSome(outs, byField);
  return { layers: fillLayers(boxes, count), frame, hasGates, isRigid };
}

/** The level's connected components, in the order written. */
export function buildComponents(level: Level, ranking: Ranking): Component[] {
  const { tree, links, levels, ranks, mates, isCapped } = ranking;
  const wall = level.members.length;
  const seatOf = (member?: number): number => (member === undefined ? wall : tree.seats[member]);
  const hasSideGates = level.segments.some(({ ends }) =>
    ends.some(({ gate }) => gate && dot(gate.outwards, level.frame.along) === 0),
  );
  // Nothing may stand beside a component that lines leave sideways.
  const isOne = isCapped || hasSideGates;
  const sets = new DisjointSets(wall + 1);
  for (const [one, other] of mates) sets.join(one, other);
  for (const { ends } of level.segments) sets.join(seatOf(ends[0].member), seatOf(ends[1].member));
  const setOf = (member?: number): number => (isOne ? 0 : sets.find(seatOf(member)));
  const vertices = level.members.map((box, seat) =>
    newVertex('box', 2 * ranks[seat] + 2, box, levels.get(box)),
  );
  const parts = new Map<number, Part>();
  for (const vertex of vertices) {
    const set = setOf(vertex.box);
    if (!parts.get(set)?.boxes.push(vertex))
      parts.set(set, { boxes: [vertex], segments: [], isRigid: isOne });
  }
  for (const segment of level.segments) parts.get(setOf(segment.ends[0].member))!.segments.push(segment);
  for (const [seat] of mates) parts.get(setOf(level.members[seat]))!.isRigid = true;
  const vertexOf = (member: number): Vertex => vertices[tree.seats[member]];
  return [...parts.values()].map((part) => buildComponent(level, part, vertexOf, links));
}
