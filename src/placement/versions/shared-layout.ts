// One version of a diagram in the places that its parts have in the picture of both.
import type { PlacedConnection, PlacedNode, Placement } from '../../../layouts/placement';
import type { Box, Extent, Link } from '../../../layouts/types';
import { AXES } from '../../geometry/box';
import { isEnclosure } from '../../measure/texts';
import type { Connection } from '../../model/connection';
import type { Graph } from '../../model/graph';
import { guidesOf } from '../../model/hints';
import { hasNotes, isNote } from '../../model/kinds';
import type { Node } from '../../model/node';
import { applyPlacement } from '../../model/placed';
import { copyData } from '../../model/plain-data';
import { layoutInput } from '../layout-input';

/** A text may be this much bigger than its room, which has a margin. */
const SLACK = 1.1;

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

const fits = (text?: Extent, room?: Extent): boolean =>
  !text || (!!room && text.width <= SLACK * room.width && text.height <= SLACK * room.height);

/** Whether a node can stand where, and be as big as, it is among both versions. */
function suitsNode(node: Node, box: Box, shared: Node, sharedBox: Box): boolean {
  const standingOf = (one: Node, { pin, block }: Box): unknown[] => [
    ...[one.parent, pin, one.direction, isEnclosure(one), !block],
    ...['side', 'scale', 'model'].map((key) => one.metadata[key]),
    // A symbol and a round block cannot take the proportions of another.
    block && !block.stretches && one.shape,
  ];
  if (!isSame(standingOf(node, box), standingOf(shared, sharedBox))) return false;
  // An object takes any size, and in a city every node has the same.
  const isFree = box.object !== undefined || shared.lot !== undefined;
  const hasRoom = isFree || AXES.every((axis) => box.size[axis] <= SLACK * shared.transform.scale[axis]);
  return hasRoom && (shared.lot !== undefined || fits(box.name, sharedBox.name));
}

const isTurned = (line: Connection, shared: Connection): boolean =>
  line.source.nodeId !== shared.source.nodeId;

/** Whether a connection can take the route that it has among both versions. */
function suitsLine(link: Link, shared: Link, isTurned: boolean): boolean {
  const endsOf = ({ sourceFace, targetFace, fields }: Link): unknown[] =>
    [sourceFace, targetFace].map((face, end) => [face, fields?.[end]]);
  const ends = isTurned ? endsOf(link).reverse() : endsOf(link);
  return isSame(ends, endsOf(shared)) && (!!link.implied || !shared.implied);
}

/** What each of these notes is about, in a graph. */
function subjectsIn(graph: Graph, notes: ReadonlySet<string>): string[] {
  const guides = guidesOf(graph.metadata).filter(
    ({ source, target }) => notes.has(source) || notes.has(target),
  );
  return guides.map(({ source, target }) => JSON.stringify([source, target])).sort();
}

function isTrueTo(alone: Graph, both: Graph): boolean {
  const [own, shared] = [layoutInput(alone), layoutInput(both)];
  const boxes = new Map(shared.boxes.map((box) => [box.id, box]));
  const links = new Map(shared.links.map((link) => [link.id, link]));
  const nodes = [...alone.nodes.values()];
  const notes = new Set(hasNotes(alone) ? nodes.filter(isNote).map(({ id }) => id) : []);
  return (
    own.look === shared.look &&
    isSame(subjectsIn(alone, notes), subjectsIn(both, notes)) &&
    nodes.every((node, at) => suitsNode(node, own.boxes[at], both.getNode(node.id)!, boxes.get(node.id)!)) &&
    [...alone.connections.values()].every((line, at) =>
      suitsLine(own.links[at], links.get(line.id)!, isTurned(line, both.getConnection(line.id)!)),
    )
  );
}

/** Without the groups of a city that hold none of the version's nodes. */
function placementFor(alone: Graph, both: Graph): Placement {
  const { groups: all = [], fragments, camera } = both;
  const { mode } = both.placement;
  const nodes = Array.from(alone.nodes.keys(), (id) => both.getNode(id) as Node);
  const used = new Set(mode === 'city' ? nodes.map(({ group = -1 }) => group) : all.keys());
  for (const group of used) used.add(all[group]?.parent ?? -1);
  const places = new Map([...all.keys()].filter((group) => used.has(group)).map((group, at) => [group, at]));
  const placedNode = ({ id, transform, nameOffset, lot, group = -1, lifeline, tethers }: Node): PlacedNode =>
    copyData({
      ...{ id, position: transform.position, size: transform.scale, group: places.get(group) },
      ...{ nameOffset, lot, lifeline, tethers },
    });
  const routeOf = (line: Connection): PlacedConnection => {
    const shared = both.getConnection(line.id) as Connection;
    const points = isTurned(line, shared) ? shared.getPathPoints().reverse() : shared.getPathPoints();
    return copyData({ id: line.id, points, labelPosition: shared.labelPosition });
  };
  return {
    ...{ mode, fragments, camera },
    nodes: nodes.map(placedNode),
    connections: Array.from(alone.connections.values(), routeOf),
    groups: Array.from(places.keys(), (at) => ({ ...all[at], parent: places.get(all[at].parent) ?? -1 })),
  };
}

/** Gives a version the placement of both, unless that would show it as it never was: a node in another container, say. */
export function borrowLayout(alone: Graph, both: Graph): boolean {
  const isEmpty = alone.nodes.size === 0;
  if (!isEmpty && !isTrueTo(alone, both)) return false;
  applyPlacement(alone, placementFor(alone, both));
  // What is left of a city may be too small for one.
  return isEmpty || alone.placement.mode === both.placement.mode;
}
