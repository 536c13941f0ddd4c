import { NodeType } from '../../grammar/vocabulary';
import { isBig } from '../../layouts/city/is-big';
import {
  DIRECTIONS,
  type Box,
  type Direction,
  type Extent,
  type LayoutInput,
  type Link,
} from '../../layouts/types';
import { readPosition, readScale, readSpan } from '../compiler/properties';
import { findFace, SOLIDS } from '../geometry/solids';
import { formOf, isEnclosure, isImplied, LABEL_PADDING, measureLabel, measureTitle } from '../measure/texts';
import { isReversed, type Connection } from '../model/connection';
import type { Graph } from '../model/graph';
import { alignmentsOf, guidesOf } from '../model/hints';
import { kindOf } from '../model/kind';
import { defaultScale, type Node } from '../model/node';

const KINDS: string[] = Object.values(NodeType);

/** Lines keep off the corners of a block. */
const PORT_SPAN = 0.78;

function labelOf(connection: Connection, graph: Graph): Extent | undefined {
  if (!connection.label) return undefined;
  const { width, height } = measureLabel(connection, kindOf(graph));
  return height > 0
    ? { width: width + 2 * LABEL_PADDING.x, height: height + 2 * LABEL_PADDING.y }
    : undefined;
}

function boxOf(node: Node, parent: number): Box {
  const { scale, position } = node.metadata;
  const [name, form] = [measureTitle(node), formOf(node)];
  const isPlate = node.shape !== undefined && isEnclosure(node);
  return {
    name: name.lines.length > 0 && (!form || form.symbol) ? name : undefined,
    block:
      form || isPlate
        ? { portSpan: form?.portSpan ?? PORT_SPAN, stretches: !form?.symbol && !form?.narrow }
        : undefined,
    direction: node.direction,
    shape: SOLIDS[isPlate ? 'cube' : node.geometry],
    // A container's own size may be what an earlier layout grew it to.
    size: node.isContainer ? (readScale(scale) ?? defaultScale(node.type)) : node.transform.scale,
    parent,
    pin: position === undefined ? undefined : readPosition(position),
    kind: KINDS.indexOf(node.type),
    text: node.name,
  };
}

/** The graph as plain boxes and links, both in the graph's order; guides come after the connections. */
export function layoutInput(graph: Graph): LayoutInput {
  const nodes = [...graph.nodes.values()];
  const indices = new Map<string | undefined, number>();
  nodes.forEach((node, index) => indices.set(node.id, index));
  const indexOf = (id: string | undefined): number => indices.get(id) ?? -1;
  const faceOf = (box: number, faceId?: string): number =>
    faceId === undefined ? -1 : findFace(SOLIDS[nodes[box].geometry], faceId);

  const links = Array.from(graph.connections.values(), (connection): Link => {
    const [source, target] = [indexOf(connection.source.nodeId), indexOf(connection.target.nodeId)];
    return {
      source,
      target,
      reversed: isReversed(connection),
      undirected: connection.arrowStart === connection.arrowEnd,
      sourceFace: faceOf(source, connection.source.faceId),
      targetFace: faceOf(target, connection.target.faceId),
      guide: false,
      span: readSpan(connection.metadata.length) ?? 1,
      implied: isImplied(connection, graph),
      label: undefined,
    };
  });
  // The layout of a big diagram keeps no room for labels, so it need not wait for them to be measured.
  if (kindOf(graph) === 'sequence' || !isBig({ boxes: nodes, links }))
    [...graph.connections.values()].forEach(
      (connection, index) => (links[index].label = labelOf(connection, graph)),
    );
  for (const guide of guidesOf(graph.metadata)) {
    const [source, target] = [indexOf(guide.source), indexOf(guide.target)];
    if (source < 0 || target < 0) continue;
    links.push({
      source,
      target,
      reversed: false,
      undirected: true,
      sourceFace: -1,
      targetFace: -1,
      guide: true,
      span: 1,
    });
  }

  return {
    boxes: nodes.map((node) => boxOf(node, indexOf(node.parent))),
    links,
    alignments: alignmentsOf(graph.metadata).map(({ mode, nodeIds }) => ({
      mode,
      boxes: [...new Set(nodeIds.map(indexOf))].filter((index) => index >= 0),
    })),
  };
}

export function directionOf({ metadata: { direction } }: Graph): Direction {
  return (
    DIRECTIONS.find((known) => typeof direction === 'string' && known === direction.toUpperCase()) ?? 'TB'
  );
}
