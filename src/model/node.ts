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

/** All that a node is by itself, without its ties to others. */
export function dataOf(node: NodeData): NodeData {
  const { id, type, name, geometry, description, transform, visual, metadata } = node;
  const { shape, object, icon, runs, rows, direction, nameOffset, lifeline, tethers, lot, group } = node;
  const drawing = { shape, object, icon, runs, rows, direction, nameOffset, lifeline, tethers, lot, group };
  const { holds } = node;
  return copyData({ id, type, name, geometry, ...drawing, holds, description, transform, visual, metadata });
}

export const copyNode = (node: NodeData): Node =>
  Object.assign(new Node(node.id, node.type, node.name, node.geometry), dataOf(node));

export class Node implements NodeDrawing {
  readonly id: string;
  type: NodeType;
  name: string;
  geometry: GeometryType;
  description?: string;
  transform: Transform3D;
  visual: NodeVisual;
  metadata: Metadata = {};
  /** The ids of the nodes that it points to, and of its members. */
  children: string[] = [];
  /** The ids of the nodes that point to it, and of its container. */
  parents: string[] = [];
  /** The id of its container. */
  parent?: string;
  isContainer = false;
  declare shape?: NodeDrawing['shape'];
  declare object?: NodeDrawing['object'];
  declare icon?: NodeDrawing['icon'];
  declare runs?: NodeDrawing['runs'];
  declare rows?: NodeDrawing['rows'];
  declare direction?: NodeDrawing['direction'];
  declare holds?: number;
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
