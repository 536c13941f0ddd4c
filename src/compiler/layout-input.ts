import { NodeType } from '../../grammar/vocabulary';
import { DIRECTIONS, type Box, type Direction, type LayoutInput, type Link } from '../../layouts/types';
import { findFace, SOLIDS } from '../geometry/solids';
import { isReversed } from '../model/connection';
import type { Graph } from '../model/graph';
import { alignmentsOf, guidesOf } from '../model/hints';
import { defaultScale, type Node } from '../model/node';
import { readPosition, readScale, readSpan } from './properties';

const KINDS: string[] = Object.values(NodeType);

/** Letters of Chinese, Japanese and Korean, and emoji, are about twice as wide as Latin ones. */
const widthOf = (text: string): number =>
  text.length + (text.match(/[\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0);

function boxOf(node: Node, parent: number): Box {
  const { scale, position } = node.metadata;
  return {
    shape: SOLIDS[node.geometry],
    // A container's own size may be what an earlier layout grew it to.
    size: node.isContainer ? (readScale(scale) ?? defaultScale(node.type)) : node.transform.scale,
    parent,
    pin: position === undefined ? undefined : readPosition(position),
    kind: KINDS.indexOf(node.type),
    nameLength: node.type === 'junction' && node.name === node.id ? 0 : widthOf(node.name),
    longestWord: node.name.split(/\s+/).reduce((most, word) => Math.max(most, widthOf(word)), 0),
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
      labelLength: widthOf(connection.label ?? ''),
    };
  });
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
      labelLength: 0,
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
