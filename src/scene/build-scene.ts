import { LENS } from '../../layouts/types';
import { AXES, boxAround } from '../geometry/box';
import { drawnPath } from '../model/anchors';
import { toHex } from '../model/color';
import { isReversed, type Connection } from '../model/connection';
import type { Graph } from '../model/graph';
import { isSafeLink } from '../model/link';
import type { Node } from '../model/node';
import { CONNECTION_COLORS, NODE_COLORS, type ThemeName } from '../model/palette';
import { labelLines } from './label-text';
import { legendOf, lineLegendOf } from './legend';
import { outermostFirst } from './nesting';
import { resolveTheme } from './theme';
import type { Scene, SceneConnection, SceneFlow, SceneNode } from './types';

export interface SceneOptions {
  /** In place of the graph's own. */
  theme?: ThemeName;
}

const RADIUS = 0.03;
const THICK_RADIUS = 0.06;

type IndexOf = (id: string) => number;

function indexer(ids: Iterable<string>): IndexOf {
  const indices = new Map(Array.from(ids, (id, index) => [id, index]));
  return (id) => indices.get(id) ?? -1;
}

function modelOf(node: Node, graph: Graph): SceneNode['model'] {
  const path = node.metadata.model;
  if (typeof path !== 'string' || node.isContainer) return undefined;
  const model = graph.models.get(path);
  return (
    model && { path, model, scale: Math.min(...AXES.map((k) => node.transform.scale[k] / model.extent[k])) }
  );
}

function sceneNode(node: Node, graph: Graph, nodeIndex: IndexOf): SceneNode {
  const { id, name, type, geometry, description, metadata } = node;
  return {
    id,
    name,
    label: type === 'junction' && name === id ? [] : labelLines(name),
    type,
    geometry,
    position: node.transform.position,
    size: node.transform.scale,
    color: toHex(node.visual.color) ?? NODE_COLORS[type].toLowerCase(),
    opacity: node.visual.opacity,
    enclosure: node.isContainer || type === 'boundary',
    wireframe: node.visual.wireframe,
    model: modelOf(node, graph),
    parent: node.parent === undefined ? -1 : nodeIndex(node.parent),
    importance: node.children.length + node.parents.length,
    description,
    link: isSafeLink(metadata.link) ? metadata.link : undefined,
    properties: metadata,
    flows: [],
  };
}

function sceneConnection(connection: Connection, nodes: Node[], nodeIndex: IndexOf): SceneConnection {
  const { id, type, visual, arrowStart, arrowEnd, label } = connection;
  const [source, target] = [nodeIndex(connection.source.nodeId), nodeIndex(connection.target.nodeId)];
  const [from, to] = [nodes[source], nodes[target]];
  const isNested = from.parent === to.id || to.parent === from.id;
  return {
    id,
    type,
    source,
    target,
    points: drawnPath(connection, from, to),
    color: toHex(visual.color) ?? CONNECTION_COLORS[type].toLowerCase(),
    opacity: visual.opacity,
    lineStyle: visual.lineStyle,
    radius: visual.lineStyle === 'thick' ? THICK_RADIUS : RADIUS,
    arrowStart,
    arrowEnd,
    label,
    implied: isNested && connection.flowPaths.length === 0,
  };
}

function sceneFlows(graph: Graph, nodeIndex: IndexOf): SceneFlow[] {
  const connections = [...graph.connections.values()];
  const connectionIndex = indexer(graph.connections.keys());
  return graph.getAllFlowPaths().map(({ id, name, nodeSequence, connectionIds, metadata }) => ({
    id,
    name,
    description: typeof metadata?.description === 'string' ? metadata.description : undefined,
    nodes: nodeSequence.map(nodeIndex).filter((index) => index >= 0),
    hops: connectionIds
      .map(connectionIndex)
      .filter((index) => index >= 0)
      .map((index) => ({ connection: index, reversed: isReversed(connections[index]) })),
  }));
}

/** A placed graph as the parts that every output draws. */
export function buildScene(graph: Graph, options: SceneOptions = {}): Scene {
  const nodeIndex = indexer(graph.nodes.keys());
  const graphNodes = [...graph.nodes.values()];
  const nodes = graphNodes.map((node) => sceneNode(node, graph, nodeIndex));
  const connections = Array.from(graph.connections.values(), (c) =>
    sceneConnection(c, graphNodes, nodeIndex),
  );
  const flows = sceneFlows(graph, nodeIndex);
  flows.forEach((flow, index) => new Set(flow.nodes).forEach((node) => nodes[node].flows.push(index)));
  // A container matters as much as what it holds, so that the big parts of a diagram are named first.
  for (const index of outermostFirst(nodes).reverse()) {
    const { parent, importance } = nodes[index];
    if (parent >= 0) nodes[parent].importance += importance;
  }
  const { min, max } = graph.getBounds();
  return {
    title: graph.name,
    description: graph.description,
    theme: resolveTheme(graph.visual, options.theme),
    material: { metalness: graph.visual.metalness, roughness: graph.visual.roughness },
    nodes,
    connections,
    flows,
    legend: legendOf(nodes),
    lineLegend: lineLegendOf(connections),
    bounds: boxAround([min, max, ...connections.flatMap((connection) => connection.points)]),
    camera: { ...graph.camera, ...LENS },
  };
}
