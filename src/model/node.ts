import type { Span } from '../../grammar/diagnostic';
import type { GeometryType, NodeType } from '../../grammar/vocabulary';
import { boxAt, type BoundingBox } from '../geometry/box';
import { findFace, placeFace, SOLIDS, type Face } from '../geometry/solids';
import { copy, vec, type Vec3 } from '../geometry/vector';
import { addOnce, removeFrom } from './id-list';
import type { Mentions } from './mentions';
import { DEFAULT_MATERIAL, NODE_COLORS } from './palette';
import { copyData } from './plain-data';
import { needOneOf } from './schema-error';
import type { Metadata, NodeData, NodeDrawing, NodeVisual, Transform3D } from './types';

const JUNCTION_SIZE = 0.4;

/** A node's box when nothing sets its scale. */
export function defaultScale(type: NodeType): Vec3 {
  const side = type === 'junction' ? JUNCTION_SIZE : 1;
  return vec(side, side, side);
}

/** All that a node is by itself, without its ties to others. The values are not copied. */
export function fieldsOf(node: NodeData): NodeData {
  const { id, type, name, geometry, description, transform, visual, metadata } = node;
  const { shape, object, icon, runs, rows, direction, nameOffset, lifeline, tethers, lot, group } = node;
  const { holds } = node;
  return {
    id,
    type,
    name,
    geometry,
    shape,
    object,
    icon,
    runs,
    rows,
    direction,
    nameOffset,
    lifeline,
    tethers,
    lot,
    group,
    holds,
    description,
    transform,
    visual,
    metadata,
  };
}

export const copyNode = (node: NodeData): Node =>
  Object.assign(new Node(node.id, node.type, node.name, node.geometry), copyData(fieldsOf(node)));

export class Node implements NodeDrawing {
  /**
   * As written. What has no id in Mermaid gets one: `subGraph0`, `note0`, `box0`, `interface0` for a lollipop,
   * `A_region1` in the state `A`. If the author has used that id, the made-up one becomes `note0_2`. A subgraph that
   * holds a node with its own id becomes `ID_subgraph`.
   */
  readonly id: string;
  type: NodeType;
  name: string;
  geometry: GeometryType;
  description?: string;
  transform: Transform3D;
  visual: NodeVisual;
  /**
   * Its properties. Mermaid gives these:
   * - `shape` and `icon`, in Mermaid's words; `link`, from `click` or `$link`; `tags`.
   * - `links`, a participant's menu, whose first is its `link`; `side`, of a note; `pseudostate`, of a choice, fork or join.
   * - `stereotype`, a class's annotation; `technology` and `caption` in C4.
   */
  metadata: Metadata = {};
  /** The ids of the nodes that it points to, and of its members. */
  children: string[] = [];
  /** The ids of the nodes that point to it, and of its container. */
  parents: string[] = [];
  /** The id of its container. */
  parent?: string;
  isContainer = false;
  /** The block that is drawn in place of the solid. `geometry`, `faces` and anchors stay the solid's. */
  declare shape?: NodeDrawing['shape'];
  /** The 3D object that its type word or icon names, such as a database, where `type` does not tell. */
  declare object?: NodeDrawing['object'];
  /** `graphic` is the name of its picture in `graph.graphics`. Its size is in ems. */
  declare icon?: NodeDrawing['icon'];
  /** The styles and formulas of its texts, by field. `name` and `rows` hold the plain text. */
  declare runs?: NodeDrawing['runs'];
  /**
   * Compartments of lines: a class's fields and methods, a state's further descriptions, or an entity's attributes,
   * each with tabs between its type, name, keys and comment.
   */
  declare rows?: NodeDrawing['rows'];
  declare direction?: NodeDrawing['direction'];
  /** It is a closed container, with this many nodes inside. */
  declare holds?: number;
  /** Where the layout has put its name, from its centre. */
  declare nameOffset?: Vec3;
  declare lifeline?: NodeDrawing['lifeline'];
  declare tethers?: NodeDrawing['tethers'];
  declare lot?: NodeDrawing['lot'];
  declare group?: number;
  /** @internal Where the `model` property stands, for a warning about its file. */
  declare modelSpan?: Span;
  /** The index of each graph that holds it and has one. Not enumerable, since it is none of the node's data. */
  declare private indexes?: Set<Mentions>;

  constructor(id: string, type: NodeType, name: string, geometry: GeometryType = 'cube') {
    needOneOf(NODE_COLORS, type, 'The type of a node');
    needOneOf(SOLIDS, geometry, 'The geometry of a node');
    this.id = id;
    this.type = type;
    this.name = name;
    this.geometry = geometry;
    this.transform = { position: vec(0, 0, 0), rotation: vec(0, 0, 0), scale: defaultScale(type) };
    this.visual = { color: NODE_COLORS[type], opacity: DEFAULT_MATERIAL.opacity, wireframe: false };
  }

  get boundingBox(): BoundingBox {
    return boxAt(this.transform.position, this.transform.scale);
  }

  /** In world space, worked out on each read. */
  get faces(): Face[] {
    const { position, scale } = this.transform;
    return SOLIDS[this.geometry].faces.map((face) => placeFace(face, position, scale));
  }

  /** By the face's own id, or by one of the six direction names, which work on every shape. */
  getFace(faceId: string): Face | undefined {
    const solid = SOLIDS[this.geometry];
    const index = findFace(solid, faceId);
    return index < 0
      ? undefined
      : placeFace(solid.faces[index], this.transform.position, this.transform.scale);
  }

  /** The centre of each face. */
  getConnectionPoints(): Vec3[] {
    return this.faces.map((face) => face.center);
  }

  setPosition(position: Vec3): void {
    this.transform.position = copy(position);
  }

  setScale(scale: Vec3): void {
    this.transform.scale = copy(scale);
  }

  /** Like `addParent`, `removeChild` and `removeParent`, it changes the list of this node alone. */
  addChild(id: string): void {
    addOnce(this.children, id);
    this.report(id);
  }

  addParent(id: string): void {
    addOnce(this.parents, id);
    this.report(id);
  }

  removeChild(id: string): void {
    removeFrom(this.children, id);
    this.report(id);
  }

  removeParent(id: string): void {
    removeFrom(this.parents, id);
    this.report(id);
  }

  /** Puts the node inside the container with this id. */
  setParent(containerId: string): void {
    this.parent = containerId;
    this.addParent(containerId);
  }

  removeParentContainer(): void {
    if (this.parent !== undefined) this.removeParent(this.parent);
    this.parent = undefined;
  }

  setAsContainer(isContainer = true): void {
    this.isContainer = isContainer;
  }

  isContained(): boolean {
    return this.parent !== undefined;
  }

  getContainerNodeId(): string | undefined {
    return this.parent;
  }

  /** @internal From now on, tells the index whenever a caller edits its lists. */
  reportTo(index: Mentions): void {
    if (!this.indexes) Object.defineProperty(this, 'indexes', { value: new Set() });
    this.indexes?.add(index);
  }

  private report(otherId: string): void {
    for (const index of this.indexes ?? []) index.note(this.id, otherId);
  }
}
