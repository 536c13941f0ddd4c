// What a layout hands on: plain data, in the order of what it was given.
// An overview's buildings, names and lines depend on what the reader has opened, so they are no part of it:
// src/scene/overview/ chooses the open parts, and asks overview/ here to place them.
import { rounded, roundTo, vecAt } from '../src/geometry/vector';
import type { Mode } from './modes';
import type { Group } from './overview/groups';
import type { Fragment, Lifeline } from './sequence/types';
import type { Camera, Layout, LayoutInput, Vec3 } from './types';

/** What a layout gives some nodes, besides their box. */
export interface NodeMarks {
  /** From its centre to the middle of a name that is not on its face. */
  nameOffset?: Vec3;
  /** In a city, the width and depth that a node without members has to itself. */
  lot?: [number, number];
  /** The index of the group that it is in. */
  group?: number;
  /** A sequence's participant has one. */
  lifeline?: Lifeline;
  /** The lines from a note to the nodes that it is about. */
  tethers?: { nodeId: string; points: Vec3[] }[];
}

export interface PlacedNode extends NodeMarks {
  id: string;
  position: Vec3;
  size: Vec3;
}

export interface PlacedConnection {
  id: string;
  /** From the source's surface to the target's. */
  points: Vec3[];
  labelPosition?: Vec3;
}

export interface Placement {
  mode: Mode;
  nodes: PlacedNode[];
  connections: PlacedConnection[];
  groups?: Group[];
  fragments: Fragment[];
  camera: Camera;
}

// Four decimals keep the JSON short, and are far finer than anything drawn.
export const STEPS = 1e4;

const roundedData = <Data>(data: Data): Data =>
  JSON.parse(JSON.stringify(data), (_, value: unknown) =>
    typeof value === 'number' ? roundTo(value, STEPS) : value,
  ) as Data;

const pointAt = (numbers: Float64Array, index: number): Vec3 => rounded(vecAt(numbers, index), STEPS);

function placedNode({ boxes }: LayoutInput, layout: Layout, box: number): PlacedNode {
  const { positions, sizes, names, lifelines, city } = layout;
  const { id, pin, isBoundary } = boxes[box];
  const node: PlacedNode = { id, position: pin ?? pointAt(positions, box), size: pointAt(sizes, box) };
  if (names?.[box]) node.nameOffset = rounded(names[box], STEPS);
  if (lifelines?.[box] && !isBoundary) node.lifeline = roundedData(lifelines[box]);
  if (city && city.groupOf[box] >= 0) node.group = city.groupOf[box];
  if (city?.lots[2 * box])
    node.lot = [roundTo(city.lots[2 * box], 100), roundTo(city.lots[2 * box + 1], 100)];
  return node;
}

export function placementOf(input: LayoutInput, layout: Layout): Placement {
  const { boxes, links } = input;
  const { mode, routes, labels, city, groups = city?.groups, fragments = [], camera } = layout;
  const nodes = boxes.map((_, box) => placedNode(input, layout, box));
  const connections: PlacedConnection[] = [];
  links.forEach(({ id, source, target, note }, link) => {
    const points = new Array<Vec3>(routes.offsets[link + 1] - routes.offsets[link]);
    for (let at = 0; at < points.length; at++) points[at] = pointAt(routes.points, routes.offsets[link] + at);
    if (id !== undefined)
      connections.push({ id, points, labelPosition: labels?.[link] && rounded(labels[link], STEPS) });
    if (note === undefined || points.length < 2) return;
    const nodeId = boxes[note === source ? target : source].id;
    (nodes[note].tethers ??= []).push({
      nodeId,
      points: note === source ? points : points.reverse(),
    });
  });
  const placement: Placement = {
    mode,
    nodes,
    connections,
    fragments: fragments.map(roundedData),
    camera: { position: rounded(camera.position, STEPS), target: rounded(camera.target, STEPS) },
  };
  if (groups) placement.groups = roundedData(groups);
  return placement;
}
