import { MODES } from '../../layouts/modes';
import { outermostFirst } from '../../layouts/nesting/members';
import { AXES, boxAround } from '../geometry/box';
import { TEXT_SCALE } from '../geometry/ground';
import { LENS } from '../geometry/lens';
import { isEnclosure, isImplied } from '../measure/texts';
import { callerOf, hasMadeUpId } from '../model/called';
import { toHex } from '../model/color';
import { provenanceOf } from '../model/connection';
import { modeAt, type DetailLevel } from '../model/detail';
import type { Graph } from '../model/graph';
import { indexer, type IndexOf } from '../model/id-list';
import { hasNotes, traitsOf } from '../model/kinds';
import { isSafeLink } from '../model/link';
import type { Node } from '../model/node';
import { NODE_COLORS, type ThemeName } from '../model/palette';
import { flattened } from '../text/lists';
import { shownFlowOf, withSteps, type DrawnConnection } from '../view/steps';
import { showChanges } from './changes';
import { connectionLook, lineColorsOf, type Setting } from './connection-look';
import { dressTexts } from './dress-texts';
import { sceneFlows } from './flows/hops';
import { withNumbers } from './flows/numbers';
import { sceneTimeline } from './flows/timeline';
import { calmed } from './ground/colors';
import { groundLineLook } from './ground/connection-look';
import { groundLooks, type GroundLook } from './ground/node-look';
import { blendLabel } from './label-ground';
import { legendOf, lineLegendOf } from './legend';
import { addMarks } from './marks';
import { nodeLook } from './node-look';
import { addOwnLegend, withBreaches } from './own-legend';
import { isOwn } from './owners';
import { opacityOf } from './paint';
import { cornersOf } from './projection';
import { addShot } from './shot';
import { spoken } from './spoken';
import { resolveTheme } from './theme';
import type { Scene, SceneConnection, SceneNode, Theme } from './types';

export interface SceneOptions {
  /** In place of the graph's own. */
  theme?: ThemeName | Theme;
  detail?: DetailLevel;
  /** The name of the flow path that it is a picture of, in place of the graph's own. */
  shownFlow?: string;
}

function modelOf(node: Node, graph: Graph): SceneNode['model'] {
  const path = node.metadata.model;
  if (typeof path !== 'string' || node.isContainer) return undefined;
  const model = graph.models.get(path);
  return (
    model && { path, model, scale: Math.min(...AXES.map((k) => node.transform.scale[k] / model.extent[k])) }
  );
}

function uprightLooks(setting: Setting): (node: Node) => GroundLook {
  let containers = 0;
  return (node) => {
    const color = toHex(node.visual.color) ?? NODE_COLORS[node.type].toLowerCase();
    const { block, texts } = nodeLook(node, color, setting, isEnclosure(node) ? containers++ : 0);
    return { block, texts, color };
  };
}

function sceneNode(
  node: Node,
  graph: Graph,
  nodeIndex: IndexOf,
  { block, object, texts, color }: GroundLook,
  isStanding: boolean,
  called: (node: Node) => string,
): SceneNode {
  const { id, name, type, geometry, description, metadata } = node;
  const said = spoken(name, node.runs?.name);
  const { position, scale: size } = node.transform;
  const model = modelOf(node, graph);
  // A low model would hover in the middle of its box.
  const drop = model && isStanding ? (size.y - model.scale * model.model.extent.y) / 2 : 0;
  return {
    id,
    hasMadeUpId: hasMadeUpId(graph, node),
    name: said.trim() ? said : called(node),
    rows: node.rows?.flat(),
    label: texts[0].lines,
    texts,
    block,
    object,
    type,
    geometry,
    position: drop > 0 ? { ...position, y: position.y - drop } : position,
    size: drop > 0 ? { ...size, y: size.y - 2 * drop } : size,
    color,
    opacity: opacityOf(node),
    enclosure: isEnclosure(node),
    wireframe: node.visual.wireframe,
    model,
    parent: nodeIndex(node.parent),
    importance: node.children.length + node.parents.length,
    description,
    link: isSafeLink(metadata.link) ? metadata.link : undefined,
    properties: metadata,
    flows: [],
    isPainted: node.visual.paint !== undefined || node.visual.color !== NODE_COLORS[type],
    isPinned: metadata.position !== undefined,
    holds: node.holds,
    lot: node.lot,
    group: node.group,
  };
}

function sceneConnection(
  connection: DrawnConnection,
  graph: Graph,
  nodes: Node[],
  drawn: SceneNode[],
  nodeIndex: IndexOf,
  setting: Setting,
): SceneConnection {
  const { id, type, visual, arrowStart, arrowEnd, label } = connection;
  const source = nodeIndex(connection.source.nodeId);
  const target = nodeIndex(connection.target.nodeId);
  const from = nodes[source];
  const to = nodes[target];
  const lookOf = setting.hasObjects ? groundLineLook : connectionLook;
  const look = lookOf(connection, [from, to], [drawn[source], drawn[target]], setting);
  if (connection.steps) look.texts = withNumbers(look.texts, connection.steps, setting.theme);
  return {
    id,
    type,
    source,
    target,
    points: look.points,
    start: look.start,
    end: look.end,
    texts: look.texts,
    color: look.color,
    radius: look.radius,
    aloft: look.aloft,
    opacity: visual.opacity,
    lineStyle: visual.lineStyle,
    arrowStart,
    arrowEnd,
    label: label && spoken(label, connection.runs?.label),
    provenance: provenanceOf(connection),
    implied: isImplied(connection, graph),
  };
}

/** A placed graph as the parts that every output draws. */
export function buildScene(graph: Graph, options: SceneOptions = {}): Scene {
  const nodeIndex = indexer(graph.nodes.keys());
  const graphNodes = [...graph.nodes.values()];
  const { camera } = graph;
  const detail = options.detail ?? graph.visual.detail;
  const mode = modeAt(graph.placement.mode, detail);
  const theme = typeof options.theme === 'object' ? options.theme : resolveTheme(graph.visual, options.theme);
  const setting: Setting = {
    theme,
    ...lineColorsOf(theme),
    isTyped: graph.visual.dialect !== 'mermaid',
    traits: traitsOf(graph),
    isUpright: MODES[mode].isUpright === true,
    hasObjects: MODES[mode].hasObjects === true,
  };
  const { hasObjects } = setting;
  const lookOf = hasObjects ? groundLooks(graphNodes, setting) : uprightLooks(setting);
  const called = callerOf(graph);
  const nodes = graphNodes.map((node) => sceneNode(node, graph, nodeIndex, lookOf(node), hasObjects, called));
  const ownFlow = shownFlowOf(graph)?.name;
  const { shownFlow: flow = ownFlow } = options;
  const connections = withBreaches(flow === ownFlow ? withSteps(graph) : graph).map((c) =>
    sceneConnection(c, graph, graphNodes, nodes, nodeIndex, setting),
  );
  if (setting.isUpright) for (const connection of connections) blendLabel(connection, nodes);
  const flows = sceneFlows(graph, nodes, connections, nodeIndex, setting);
  flows.forEach((flow, index) => new Set(flow.nodes).forEach((node) => nodes[node].flows.push(index)));
  const shownFlow = flows.findIndex(({ name }) => name === flow);
  // A container matters as much as what it holds, so that the big parts of a diagram are named first.
  for (const index of outermostFirst(nodes).reverse()) {
    const { parent, importance } = nodes[index];
    if (parent >= 0) nodes[parent].importance += importance;
  }
  const { min, max } = graph.getBounds();
  const marks = hasNotes(graph) || mode === 'floors' ? addMarks(graph, nodes, connections, setting) : [];
  // A terrace's box reaches far above and below what is drawn of it.
  const corners = hasObjects
    ? flattened(nodes.map(cornersOf))
    : [min, max, ...flattened(marks.map(cornersOf))];
  const scene: Scene = {
    mode,
    title: graph.name,
    description: graph.description,
    detail,
    groups: graph.groups,
    theme: setting.theme,
    material: { metalness: graph.visual.metalness, roughness: graph.visual.roughness },
    nodes,
    connections,
    flows,
    timeline: setting.traits.hasTimeline && sceneTimeline(graph, marks),
    flow: shownFlow < 0 ? undefined : shownFlow,
    legend: setting.isTyped
      ? legendOf(nodes).map((entry) => (mode === 'city' ? { ...entry, color: calmed(entry.color) } : entry))
      : [],
    lineLegend: setting.isTyped ? lineLegendOf(connections) : [],
    textScale: hasObjects ? TEXT_SCALE : 1,
    bounds: boxAround(
      corners.concat(
        flattened(
          connections.map((line) => (line.implied && (hasObjects || !isOwn(line)) ? [] : line.points)),
        ),
      ),
    ),
    camera: {
      position: camera.position,
      target: camera.target,
      fieldOfView: LENS.fieldOfView,
      upright: setting.isUpright,
      ...(hasObjects && { isParallel: true }),
    },
  };
  addShot(scene, graph);
  addOwnLegend(scene, graph);
  dressTexts(scene, graph);
  return showChanges(scene, graph);
}
