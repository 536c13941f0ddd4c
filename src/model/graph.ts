import type { Rule, ViewStatement } from '../../grammar/ast';
import type { Diagnostic, Note, Span } from '../../grammar/diagnostic';
import type { ConnectionType, NodeType } from '../../grammar/vocabulary';
import type { Mode } from '../../layouts/modes';
import type { Group } from '../../layouts/overview/groups';
import { boxAround, type BoundingBox } from '../geometry/box';
import { LENS, type Camera } from '../geometry/lens';
import type { Model } from '../geometry/mesh';
import { add, length, normalize, scale, vec } from '../geometry/vector';
import { drawnPath } from './anchors';
import { endsOf, isReversed, type Connection } from './connection';
import { Incidence } from './incidence';
import { readGraph } from './json-reader';
import { writeGraph } from './json-writer';
import { readNotation } from './kinds';
import { relate, unrelate } from './kinship';
import { findLevels } from './levels';
import { Mentions } from './mentions';
import type { Node } from './node';
import { DEFAULT_MATERIAL } from './palette';
import { classOf } from './placed';
import { allPaths, type AllPathsOptions } from './queries/all-paths';
import { findCycles } from './queries/cycles';
import { needed, nodesCalled, type MemberOptions } from './queries/named';
import { reach } from './queries/reach';
import { selectNodes } from './queries/select';
import { shortestPath, type PathOptions } from './queries/shortest-path';
import { partAlong, partAround } from './queries/subgraph';
import type { Graphic } from './graphics';
import { forgetConnections, forgetNode } from './removal';
import type {
  AST3DGraph,
  FlowPath,
  GraphVisual,
  LayoutSettings,
  Metadata,
  Notation,
  PlacedFragment,
  PlacedStepLine,
} from './types';

/** A diagram. Change `nodes`, `connections` and `flowPaths` only through the methods, which keep them consistent. */
export class Graph {
  readonly id: string;
  name: string;
  /** From Mermaid's `accDescr`, or the further lines of a DOT graph's label. */
  description?: string;
  readonly nodes = new Map<string, Node>();
  readonly connections = new Map<string, Connection>();
  readonly flowPaths = new Map<string, FlowPath>();
  /** The user's 3D models, by the path that the nodes' `model` property gives. */
  readonly models = new Map<string, Model>();
  /** The icons, images and formulas that its nodes and labels show, by the names that their insets give. */
  readonly graphics = new Map<string, Graphic>();
  /** @internal Where each icon of a file or a pack is named, for a note about it. */
  declare iconSpans?: Map<string, Span[]>;
  /** @internal Of a view: all that its diagram declares and imports. Other views may share it, so it is only read. */
  declare viewOf?: Graph;
  /** @internal The statements that made it of `viewOf`, and what gave it its headers. */
  declare madeBy?: { statements: readonly ViewStatement[]; frame: Graph };
  /** @internal The `forbid` statements that it was held against. */
  declare rules?: readonly Rule[];
  /**
   * @internal Of a view with `close`: the containers that it names, and the same view with all of them open. That is
   * never placed, and its models and graphics are kept in this graph.
   */
  declare closed?: { ids: string[]; whole: Graph; layout?: LayoutSettings };
  /** The layout's, for the overview of a big diagram. */
  declare groups?: Group[];
  /** @internal The layout's, in a view of one flow. */
  declare stepLines?: PlacedStepLine[];
  /**
   * Its headers, such as `direction`. `guides` are links that steer the layout and are no connections: Mermaid's
   * `~~~`, an invisible edge in DOT, and the tie from a note to its subject.
   */
  metadata: Metadata = {};
  visual: GraphVisual = {
    theme: 'dark',
    metalness: DEFAULT_MATERIAL.metalness,
    roughness: DEFAULT_MATERIAL.roughness,
  };
  diagnostics: Diagnostic[] = [];
  notes: Note[] = [];
  /** A sequence's frames. The layout sets them. */
  fragments: PlacedFragment[] = [];

  private chosenCamera?: Camera;
  private placedAs?: Mode;
  private ownNotation?: Notation;
  /** Built when first needed, since compiling never needs it. */
  private knownIncidence?: Incidence;
  /** Built when the first node is removed. */
  private knownMentions?: Mentions;

  constructor(id: string, name: string, description?: string) {
    this.id = id;
    this.name = name;
    this.description = description;
  }

  /**
   * Checks `json` against the schema, and throws an error that names the place if it is no graph. A node's `faces` and
   * `boundingBox` may be left out, which makes a file several times smaller.
   */
  static fromJSON(json: unknown): Graph {
    return readGraph(json, (id, name, description) => new Graph(id, name, description));
  }

  toJSON(): AST3DGraph {
    return writeGraph(this);
  }

  get bounds(): BoundingBox {
    return this.getBounds();
  }

  /**
   * The layout's choice; for a graph placed by hand, a three-quarter view of all of it. Setting it changes where the
   * viewer and the pictures look from, and not the layout. A `camera:` header is kept apart, as `metadata.camera`.
   */
  get camera(): Camera {
    if (this.chosenCamera) return this.chosenCamera;
    const { center, size } = this.getBounds();
    const distance = Math.max(1, length(size) / 2) / Math.sin((LENS.fieldOfView * Math.PI) / 360);
    return { position: add(center, scale(normalize(vec(0.4, 0.35, 1)), distance)), target: center };
  }

  set camera(camera: Camera) {
    this.chosenCamera = camera;
  }

  /** What the layout made. A graph placed by hand is classed when asked, and so is a city, which a moved node can break. */
  get placement(): { mode: Mode } {
    return { mode: this.placedAs && this.placedAs !== 'city' ? this.placedAs : classOf(this) };
  }

  set placement({ mode }: { mode: Mode }) {
    this.placedAs = mode;
  }

  /**
   * A flowchart and plain Merfolk have none. A graph that was made by hand may say it in its `metadata`. In a compiled
   * graph, `metadata.diagramKind` and `metadata.timeline` are only copies: change this to change the drawing.
   */
  get notation(): Notation | undefined {
    return this.ownNotation ?? readNotation(this.metadata);
  }

  set notation(notation: Notation | undefined) {
    this.ownNotation = notation;
  }

  /** The box around all nodes. */
  getBounds(): BoundingBox {
    return boxAround(
      [...this.nodes.values()].flatMap(({ boundingBox }) => [boundingBox.min, boundingBox.max]),
    );
  }

  addNode(node: Node): void {
    // Those that name a node which is replaced go on naming its id.
    this.knownMentions?.follow(this.nodes.get(node.id) ?? node);
    this.knownMentions?.follow(node);
    this.nodes.set(node.id, node);
  }

  getNode(id: string): Node | undefined {
    return this.nodes.get(id);
  }

  /** Also removes its connections. Its members move to its own container. */
  removeNode(id: string): void {
    const node = this.nodes.get(id);
    if (!node) return;
    this.knownMentions ??= new Mentions(this.nodes.values());
    this.dropConnections(this.getNodeConnections(id));
    this.nodes.delete(id);
    forgetNode(this, node, this.knownMentions.take(id));
  }

  /** Both nodes must be in the graph. An end without an anchor gets one. It replaces a connection with its id. */
  addConnection(connection: Connection): void {
    const [source, target] = [connection.source, connection.target].map(({ nodeId }) => {
      const node = this.nodes.get(nodeId);
      if (!node) throw new Error(`Connection ${connection.id} needs the node ${nodeId}: add that node first`);
      return node;
    });
    this.removeConnection(connection.id);
    this.connections.set(connection.id, connection);
    this.knownIncidence?.add(connection);
    if (isReversed(connection)) relate(target, source);
    else relate(source, target);
    const path = drawnPath(connection, source, target);
    connection.updateAnchors(
      connection.source.anchor ?? path[0],
      connection.target.anchor ?? path[path.length - 1],
    );
  }

  getConnection(id: string): Connection | undefined {
    return this.connections.get(id);
  }

  /** A flow path that is left without connections goes too. */
  removeConnection(id: string): void {
    const connection = this.connections.get(id);
    if (!connection) return;
    this.dropConnections([connection]);
    const [from, to] = this.nodesOf(endsOf(connection));
    const [atFrom, atTo] = [this.incidence.at(from.id), this.incidence.at(to.id)];
    unrelate(from, to, atFrom.size < atTo.size ? atFrom : atTo);
  }

  getNodeConnections(nodeId: string): Connection[] {
    return [...this.incidence.at(nodeId)];
  }

  getNodesByType(type: NodeType | (string & {})): Node[] {
    return [...this.nodes.values()].filter((node) => node.type === type);
  }

  getConnectionsByType(type: ConnectionType | (string & {})): Connection[] {
    return [...this.connections.values()].filter((connection) => connection.type === type);
  }

  getRootNodes(): Node[] {
    return [...this.nodes.values()].filter((node) => node.parents.length === 0);
  }

  getLeafNodes(): Node[] {
    return [...this.nodes.values()].filter((node) => node.children.length === 0);
  }

  /** Whether following `children` can lead back to where it began. */
  hasCycles(): boolean {
    return findLevels(this.nodes, 1).cycles.length > 0;
  }

  /** How many nodes stand on the longest way down through `children`. */
  getDepth(): number {
    return [...findLevels(this.nodes).levels.values()].reduce((most, level) => Math.max(most, level + 1), 0);
  }

  /** Also tags its connections with its name. */
  addFlowPath(flowPath: FlowPath): void {
    this.removeFlowPath(flowPath.id);
    this.flowPaths.set(flowPath.id, flowPath);
    for (const connection of this.connectionsOf(flowPath)) connection.addFlowPath(flowPath.name);
  }

  removeFlowPath(flowPathId: string): void {
    const removed = this.flowPaths.get(flowPathId);
    if (!removed) return;
    this.flowPaths.delete(flowPathId);
    const namesakes = this.getAllFlowPaths().filter(({ name }) => name === removed.name);
    const stillTagged = new Set(namesakes.flatMap((path) => path.connectionIds));
    for (const connection of this.connectionsOf(removed)) {
      if (!stillTagged.has(connection.id)) connection.removeFlowPath(removed.name);
    }
  }

  getAllFlowPaths(): FlowPath[] {
    return [...this.flowPaths.values()];
  }

  /** The first one with this name. */
  getFlowPathByName(name: string): FlowPath | undefined {
    for (const path of this.flowPaths.values()) if (path.name === name) return path;
    return undefined;
  }

  traceFlowPath(name: string): { nodes: Node[]; connections: Connection[] } | null {
    const path = this.getFlowPathByName(name);
    return path ? { nodes: this.nodesOf(path.nodeSequence), connections: this.connectionsOf(path) } : null;
  }

  getFlowPathConnections(name: string): Connection[] {
    return this.traceFlowPath(name)?.connections ?? [];
  }

  /** Like the queries below, it takes selectors in place of an id. */
  getNodeFlowPaths(nodeId: string): FlowPath[] {
    const ids = new Set([nodeId, ...nodesCalled(this, nodeId)]);
    return this.getAllFlowPaths().filter((path) => path.nodeSequence.some((id) => ids.has(id)));
  }

  /** The flow paths that pass both nodes, in either order. */
  getFlowPathsBetween(nodeA: string, nodeB: string): FlowPath[] {
    const others = new Set(this.getNodeFlowPaths(nodeB));
    return this.getNodeFlowPaths(nodeA).filter((path) => others.has(path));
  }

  /** The ids of the nodes that selectors such as `#pci, owner=web` match. A container comes without its members. */
  select(selectors: string): string[] {
    return selectNodes(this, selectors);
  }

  /**
   * The ids on a path with the fewest connections, or null. Like the queries below, it throws for what matches no
   * node. With selectors, a path starts at any match of `from`, stops at any match of `to`, and passes no other match.
   * Each query takes linear time in the size of the graph; `getAllPaths` takes that for each path.
   */
  getShortestPath(from: string, to: string, options: PathOptions = {}): string[] | null {
    return shortestPath(this, from, to, options);
  }

  /**
   * The paths that pass no node twice, the shorter first; at most `limit` of them, by default 1,000. If there are
   * more, a shortest path is among those returned, but the next shortest may not be.
   */
  getAllPaths(from: string, to: string, options: AllPathsOptions = {}): string[][] {
    return allPaths(this, from, to, options);
  }

  /** The ids of the nodes that lead to this one in at most `depth` steps, the nearest first. */
  getUpstream(nodeId: string, depth?: number, options?: MemberOptions): string[] {
    return [...reach(this, needed(this, [nodeId], options), 'upstream', depth).keys()];
  }

  /** The ids of the nodes that this one leads to in at most `depth` steps, the nearest first. */
  getDownstream(nodeId: string, depth?: number, options?: MemberOptions): string[] {
    return [...reach(this, needed(this, [nodeId], options), 'downstream', depth).keys()];
  }

  /** Each group of nodes that all lead to each other, as ids. A self-loop counts. A ring is in its arrows' order. */
  getCycles(): string[][] {
    return findCycles(this);
  }

  /**
   * A copy of the node, its members, what is up to `depth` steps upstream or downstream, and their containers. It
   * keeps the flow paths that stay whole, and nodes keep their positions.
   */
  getSubgraphAround(nodeId: string, depth = 1): Graph {
    return partAround(this, nodeId, depth);
  }

  /** A copy of the flow path's nodes and connections, and of their containers. */
  getSubgraphAlong(flowPathName: string): Graph {
    return partAlong(this, flowPathName);
  }

  private get incidence(): Incidence {
    // The sizes differ when a caller has gone straight to the Map.
    if (this.knownIncidence?.size !== this.connections.size)
      this.knownIncidence = new Incidence(this.connections.values());
    return this.knownIncidence;
  }

  private nodesOf(ids: readonly string[]): Node[] {
    return ids.flatMap((id) => this.nodes.get(id) ?? []);
  }

  private connectionsOf(path: FlowPath): Connection[] {
    return path.connectionIds.flatMap((id) => this.connections.get(id) ?? []);
  }

  private dropConnections(dropped: readonly Connection[]): void {
    for (const connection of dropped) {
      this.knownIncidence?.delete(connection);
      this.connections.delete(connection.id);
    }
    forgetConnections(this, dropped);
  }
}
