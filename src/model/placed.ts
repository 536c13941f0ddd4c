// A graph holds its placement where callers have always read it: on its nodes and connections.
import { classify, type Mode } from '../../layouts/modes';
import type { PlacedNode, Placement } from '../../layouts/placement';
import type { Camera } from '../geometry/lens';
import type { Graph } from './graph';
import { guidesOf } from './hints';
import { indexer } from './id-list';
import { hasNotes, isNote, traitsOf } from './kinds';

const MARKS = ['nameOffset', 'lifeline', 'tethers', 'lot', 'group'] as const;

const hasMarks = ({
  nameOffset,
  lifeline,
  tethers,
  lot,
  group,
}: Pick<PlacedNode, (typeof MARKS)[number]>): boolean =>
  (nameOffset ?? lifeline ?? tethers ?? lot ?? group) !== undefined;

/** Finds by id. Asked in the map's own order it looks nothing up, which in a big map misses the cache each time. */
function inTurn<Item extends { id: string }>(items: Map<string, Item>): (id: string) => Item | undefined {
  const values = items.values();
  return (id) => {
    const next = values.next().value;
    return next?.id === id ? next : items.get(id);
  };
}

/** Replaces all that an earlier layout left. */
export function applyPlacement(graph: Graph, placement: Placement): void {
  const [nodeOf, connectionOf] = [inTurn(graph.nodes), inTurn(graph.connections)];
  for (const placed of placement.nodes) {
    const node = nodeOf(placed.id)!;
    node.transform.position = placed.position;
    node.transform.scale = placed.size;
    const isMarked = hasMarks(placed) || hasMarks(node);
    for (const key of isMarked ? MARKS : []) {
      if (placed[key] !== undefined) Reflect.set(node, key, placed[key]);
      else if (key in node) delete node[key];
    }
  }
  if (graph.stepLines) delete graph.stepLines;
  for (const { id, points, labelPosition } of placement.connections) {
    const connection = connectionOf(id);
    if (!connection) {
      (graph.stepLines ??= []).push({ id, points, labelPosition });
      continue;
    }
    connection.source.anchor = points[0];
    connection.target.anchor = points.at(-1);
    connection.waypoints = points.slice(1, -1);
    if (labelPosition ?? connection.labelPosition) connection.labelPosition = labelPosition;
  }
  const { mode, groups, fragments, camera } = placement;
  Object.assign(graph, { placement: { mode }, groups, fragments, camera });
}

/** Asks the layouts what a graph is. `camera` is that of JSON from before modes were stored. */
export function classOf(graph: Graph, camera?: Camera): Mode {
  const { nodes, connections, groups } = graph;
  const indexOf = indexer(nodes.keys());
  const boxes = Array.from(nodes.values(), ({ parent, transform, lot, group, lifeline }) => ({
    parent: indexOf(parent),
    position: transform.position,
    size: transform.scale,
    lot,
    group,
    lifeline,
  }));
  const links = Array.from(connections.values(), ({ source, target }) => ({
    source: indexOf(source.nodeId),
    target: indexOf(target.nodeId),
  }));
  // The layout counts these too, and a note's as a line that is drawn.
  const guides = guidesOf(graph.metadata).flatMap(({ source, target }) => {
    const [from, to] = [nodes.get(source), nodes.get(target)];
    if (!from || !to) return [];
    return {
      source: indexOf(source),
      target: indexOf(target),
      guide: !hasNotes(graph) || ![from, to].some(isNote),
    };
  });
  const { isDetailed } = traitsOf(graph);
  return classify({ boxes, links: links.concat(guides), groups, camera, isDetailed });
}
