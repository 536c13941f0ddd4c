import { NodeType } from '../../grammar/vocabulary';
import { isDrawnWhole } from '../../layouts/index';
import type { Look } from '../../layouts/modes';
import {
  DIRECTIONS,
  type Algorithm,
  type Box,
  type Direction,
  type Extent,
  type LayoutInput,
  type Link,
} from '../../layouts/types';
import { readPosition, readScale, readSpan } from '../compiler/properties';
import { findFace, SOLIDS, type Solid } from '../geometry/solids';
import {
  formOf,
  isEnclosure,
  isImplied,
  LABEL_PADDING,
  measureLabel,
  measureNode,
  measureTitle,
  rowHeights,
} from '../measure/texts';
import { isReversed } from '../model/connection';
import type { Graph } from '../model/graph';
import { alignmentsOf, guidesOf } from '../model/hints';
import { indexer } from '../model/id-list';
import { traitsOf, type KindTraits } from '../model/kinds';
import { isAskedWhole, usualLook } from '../model/look';
import { defaultScale, type Node } from '../model/node';
import { remembered } from '../text/memoize';
import type { DrawnConnection } from '../view/steps';
import { onGround } from './ground-input';
import { inputOfKind } from './kind-input';

const TYPES: string[] = Object.values(NodeType);

/** Lines keep off the corners of a block. */
const PORT_SPAN = 0.78;

const GUIDE = { reversed: false, undirected: true, sourceFace: -1, targetFace: -1, guide: true, span: 1 };

function labelOf(connection: DrawnConnection, traits: KindTraits, hasObjects: boolean): Extent | undefined {
  if (!connection.label && !connection.steps) return undefined;
  const { width, height } = measureLabel(connection, traits, hasObjects);
  return height > 0
    ? { width: width + 2 * LABEL_PADDING.x, height: height + 2 * LABEL_PADDING.y }
    : undefined;
}

function fieldsOf(connection: DrawnConnection, heightsOf: (id: string) => number[]): Link['fields'] {
  const { metadata } = connection;
  if (
    (metadata.sourceOrder ?? metadata.targetOrder ?? metadata.sourceRow ?? metadata.targetRow) === undefined
  )
    return undefined;
  return (['source', 'target'] as const).map((end) => {
    const [row, order = row] = [metadata[`${end}Row`], metadata[`${end}Order`]];
    const { nodeId, faceId } = connection[end];
    if (typeof order !== 'number' || !(order >= 0 && order < Infinity) || faceId) return undefined;
    return { order, height: typeof row === 'number' ? heightsOf(nodeId)[row] : undefined };
  });
}

function boxOf(node: Node, parent: number): Box & { shape: Solid } {
  const { scale, position } = node.metadata;
  const [name, form] = [measureTitle(node), formOf(node)];
  const isPlate = node.shape !== undefined && isEnclosure(node);
  return {
    id: node.id,
    name: name.lines.length > 0 && (!form || form.symbol) ? name : undefined,
    block:
      form || isPlate
        ? { portSpan: form?.portSpan ?? PORT_SPAN, stretches: !form?.symbol && !form?.narrow }
        : undefined,
    direction: node.direction,
    shape: SOLIDS[isPlate ? 'cube' : node.geometry],
    // A container's own size may be what an earlier layout grew it to.
    size: node.isContainer ? (readScale(scale) ?? defaultScale(node.type)) : measureNode(node, name),
    parent,
    pin: position === undefined ? undefined : readPosition(position),
    kind: TYPES.indexOf(node.type),
    isBoundary: node.type === 'boundary',
    text: node.name,
  };
}

/** The graph as plain boxes and links, both in the graph's order; guides come after the connections. */
export function layoutInput(graph: Graph, algorithm: Algorithm = 'hierarchical'): LayoutInput {
  const indexOf = indexer(graph.nodes.keys());
  const boxes = Array.from(graph.nodes.values(), (node) => boxOf(node, indexOf(node.parent)));
  const faceOf = (box: number, faceId?: string): number =>
    faceId === undefined ? -1 : findFace(boxes[box].shape, faceId);

  const heightsOf = remembered((id: string) => {
    const node = graph.nodes.get(id);
    return node?.rows && formOf(node) ? rowHeights(node) : [];
  });
  const links = Array.from(graph.connections.values(), (connection): Link => {
    const source = indexOf(connection.source.nodeId);
    const target = indexOf(connection.target.nodeId);
    return {
      id: connection.id,
      source,
      target,
      reversed: isReversed(connection),
      undirected: connection.arrowStart === connection.arrowEnd,
      sourceFace: faceOf(source, connection.source.faceId),
      targetFace: faceOf(target, connection.target.faceId),
      fields: fieldsOf(connection, heightsOf),
      guide: false,
      span: connection.metadata.constraint === false ? 0 : (readSpan(connection.metadata.length) ?? 1),
      implied:
        (boxes[source]?.parent === target || boxes[target]?.parent === source) &&
        isImplied(connection, graph),
      label: undefined,
    };
  });
  for (const guide of guidesOf(graph.metadata)) {
    const [source, target] = [indexOf(guide.source), indexOf(guide.target)];
    if (source >= 0 && target >= 0) links.push({ ...GUIDE, source, target });
  }

  const plain = {
    boxes,
    links,
    alignments: alignmentsOf(graph.metadata).map(({ mode, nodeIds }) => ({
      mode,
      boxes: [...new Set(nodeIds.map(indexOf))].filter((index) => index >= 0),
      isUnordered: traitsOf(graph).alignsRanks,
    })),
  };
  const traits = traitsOf(graph);
  const upright = inputOfKind(graph, plain, algorithm, directionOf(graph));
  const isWhole = isDrawnWhole(upright, traits.isDetailed);
  if (!isWhole && !isAskedWhole(graph)) return traits.alignsRanks ? { ...upright, alignments: [] } : upright;
  // What would be a city is too much for the ground, where names are smaller and placing takes ten times as long.
  const look = traits.hasTimeline ? 'flat' : (graph.visual.look ?? (isWhole ? usualLook(graph) : 'flat'));
  const input =
    look === 'flat'
      ? upright
      : inputOfKind(graph, onGround(graph, plain, look), algorithm, directionOf(graph, look));
  [...graph.connections.values()].forEach(
    (each, link) => (input.links[link].label = labelOf(each, traits, look !== 'flat')),
  );
  return { ...input, look };
}

/** Where the author gives none, the ground's flow runs to the right, which leaves the names above their objects. But an `align` is written for a flow that runs down. */
export function directionOf(graph: Graph, look: Look = 'flat'): Direction {
  return (
    writtenDirection(graph) ?? (look === 'flat' || alignmentsOf(graph.metadata).length > 0 ? 'TB' : 'LR')
  );
}

export function writtenDirection({ metadata: { direction } }: Graph): Direction | undefined {
  const written = typeof direction === 'string' ? direction.toUpperCase().replace('TD', 'TB') : undefined;
  return DIRECTIONS.find((known) => known === written);
}
