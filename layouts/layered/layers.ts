import { dot } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import { DisjointSets } from '../graph/graph';
import type { Tree } from '../nesting/tree';
import type { Link } from '../types';
import { byField, sortSome } from './sort';
import type { Component, Hop, Level, Port, Segment, Vertex } from './types';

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
  index: 0,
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

/** The odd layer for each label, or for the turn of a segment within one layer. Labels share layers, since each costs length. */
function middleLayers(spans: ReadonlyMap<Segment, Vertex[]>, links: readonly Link[]): Map<Segment, number> {
  const lengthOf = (segment: Segment): number =>
    Math.abs(spans.get(segment)![0].layer - spans.get(segment)![1].layer);
  const [chosen, taken] = [new Map<Segment, number>(), new Set<number>()];
  const wanting = [...spans.keys()].filter((segment) => segment.label ?? lengthOf(segment) === 0);
  for (const segment of wanting.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const [one, other] = spans.get(segment)!;
    // A label is read with the node that its arrow leaves, so it is near that.
    const [from, to] = links[segment.link].reversed ? [other.layer, one.layer] : [one.layer, other.layer];
    const step = to < from ? -1 : 1;
    const layers = [from + step];
    for (let layer = from + 3 * step; step * layer < step * to; layer += 2 * step) layers.push(layer);
    chosen.set(segment, layers.find((layer) => taken.has(layer)) ?? layers[0]);
    taken.add(chosen.get(segment)!);
  }
  return chosen;
}

/** The first order of the layers: depth first, as the members and links were written. */
function fillLayers(boxes: readonly Vertex[], count: number): Vertex[][] {
  const layers = Array.from({ length: count }, (): Vertex[] => []);
  const seen = new Set<Vertex>();
  const isSource = ({ ins }: Vertex): boolean => ins.every(({ opposite }) => opposite.vertex.kind === 'gate');
  const pending = [...boxes.filter(isSource), ...boxes].reverse();
  for (let vertex = pending.pop(); vertex; vertex = pending.pop()) {
    if (seen.has(vertex)) continue;
    seen.add(vertex);
    layers[vertex.layer].push(vertex);
    // Upwards only to reach the gates, and a neighbour in the same row.
    for (const { opposite } of vertex.ins)
      if (opposite.vertex.kind !== 'box' || vertex.kind === 'turn') pending.push(opposite.vertex);
    for (const { opposite } of vertex.outs.toReversed()) pending.push(opposite.vertex);
  }
  for (const layer of layers)
    layer.sort((a, b) => a.side - b.side).forEach((vertex, index) => (vertex.index = index));
  return layers;
}

/** Makes a proper layered graph: members in the even layers, labels in the odd ones, and a dummy wherever a segment passes one. */
function buildComponent(
  level: Level,
  members: number[],
  segments: Segment[],
  ranking: Ranking,
): Pick<Component, 'layers' | 'hasGates'> {
  const { tree, links, levels, ranks } = ranking;
  const boxes = new Map(
    members.map((box) => [box, newVertex('box', 2 * ranks[tree.seats[box]] + 2, box, levels.get(box))]),
  );
  const boxLayers = [...boxes.values()].map(({ layer }) => layer);
  const last = Math.max(...boxLayers) + 2;
  const spans = new Map<Segment, Vertex[]>();
  for (const segment of segments) {
    const vertices = segment.ends.map(({ member, gate }, end) => {
      if (!gate) return boxes.get(member!)!;
      const way = Math.round(dot(gate.outwards, level.frame.along));
      const beside = (): number => boxes.get(segment.ends[1 - end].member!)!.layer + 1;
      const vertex = newVertex('gate', way < 0 ? 0 : way > 0 ? last : beside());
      vertex.gate = gate;
      vertex.side = Math.round(dot(gate.outwards, level.frame.across)) | 0;
      return (gate.vertex = vertex);
    });
    spans.set(segment, vertices);
  }
  const middles = middleLayers(spans, links);
  const ends = new Set([...boxes.values(), ...flattened(spans.values())]);
  // A link that asks for more ranks keeps them, even if nothing stands there.
  const first = Math.min(...boxLayers);
  const count = (last - first) / 2;
  const even =
    count * segments.length > MOST_DUMMIES
      ? []
      : Array.from({ length: count }, (_, rank) => first + 2 * rank);
  const used = [...new Set([...[...ends].map(({ layer }) => layer), ...middles.values(), ...even])].sort(
    (a, b) => a - b,
  );
  for (const vertex of ends) vertex.layer = used.indexOf(vertex.layer);

  for (const [segment, [from, to]] of spans) {
    const middle = used.indexOf(middles.get(segment) ?? -1);
    const chain = [from];
    const step = Math.sign(to.layer - from.layer);
    if (step === 0) chain.push(newVertex('turn', middle));
    else
      for (let layer = from.layer + step; layer !== to.layer; layer += step)
        chain.push(newVertex('dummy', layer));
    chain.push(to);
    for (const vertex of chain) if (vertex.kind !== 'box') vertex.key = -1 - segment.link;
    segment.labelVertex = segment.label && chain.find(({ layer }) => layer === middle);
    if (segment.labelVertex) segment.labelVertex.label = segment.label;
    segment.hops = chain.slice(1).map((next, index) => {
      const down = next.layer > chain[index].layer;
      const { guide } = links[segment.link];
      return { hop: down ? join(chain[index], next, guide) : join(next, chain[index], guide), down };
    });
    segment.ends.forEach((terminal, end) => {
      const { hop, down } = segment.hops.at(-end)!;
      terminal.port = down === (end === 0) ? hop.upper : hop.lower;
      if (terminal.member !== terminal.box) return;
      terminal.port.face = terminal.face;
      terminal.port.field = links[segment.link].fields?.[end];
    });
  }
  for (const { outs } of boxes.values()) sortSome(outs, byField);
  return {
    layers: fillLayers([...boxes.values()], used.length),
    hasGates: [...ends].some(({ gate }) => gate),
  };
}

/** The level's connected components, in the order written. */
export function buildComponents(level: Level, ranking: Ranking): Component[] {
  const { tree, mates, isCapped } = ranking;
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
  const aligned = new Set(mates.map(([seat]) => sets.find(seat)));
  return [...new Set(level.members.map(setOf))].map((set) => {
    const members = level.members.filter((member) => setOf(member) === set);
    const segments = level.segments.filter(({ ends }) => setOf(ends[0].member) === set);
    const { layers, hasGates } = buildComponent(level, members, segments, ranking);
    return { layers, frame: level.frame, hasGates, isRigid: isOne || aligned.has(set) };
  });
}
