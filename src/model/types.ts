import type { ConnectionType, GeometryType, LineStyle, NodeType } from '../../grammar/vocabulary';
import type { Camera } from '../../layouts/types';
import type { BoundingBox } from '../geometry/box';
import type { Face } from '../geometry/solids';
import type { Vec3 } from '../geometry/vector';
import type { ThemeName } from './palette';

export type Metadata = Record<string, unknown>;

/** World space, also for a nested node. Solids always stand upright: `rotation` is zero. */
export interface Transform3D {
  position: Vec3;
  rotation: Vec3;
  /** The sides of the box that the solid fills. */
  scale: Vec3;
}

export interface NodeVisual {
  /** Any CSS colour, as it was written. */
  color: string;
  opacity: number;
  wireframe: boolean;
}

export interface ConnectionVisual {
  color: string;
  opacity: number;
  lineStyle: LineStyle;
  label?: { text: string };
}

/** What fits the `visual` of a node and of a connection alike. */
export type VisualProperties = Partial<NodeVisual & ConnectionVisual>;

/** The part of the config that the outputs need, carried by the graph so that it is stored with it. */
export interface GraphVisual {
  theme: ThemeName;
  /** These replace the theme's own colours. */
  background?: string;
  text?: string;
  metalness: number;
  roughness: number;
}

export interface ConnectionPoint {
  nodeId: string;
  faceId?: string;
  /** Where the connection meets the node's surface. */
  anchor?: Vec3;
}

export interface FlowPath {
  id: string;
  name: string;
  nodeSequence: string[];
  connectionIds: string[];
  metadata?: Metadata;
}

export interface NodeJSON {
  id: string;
  type: NodeType;
  name: string;
  geometry: GeometryType;
  description?: string;
  transform: Transform3D;
  visual: NodeVisual;
  metadata: Metadata;
  children: string[];
  parents: string[];
  parent?: string;
  isContainer: boolean;
  boundingBox: BoundingBox;
  faces: Face[];
}

export interface ConnectionJSON {
  id: string;
  type: ConnectionType;
  source: ConnectionPoint;
  target: ConnectionPoint;
  label?: string;
  arrowStart: boolean;
  arrowEnd: boolean;
  visual: ConnectionVisual;
  metadata: Metadata;
  waypoints: Vec3[];
  flowPaths: string[];
}

export interface ModelJSON {
  path: string;
  extent: Vec3;
  parts: { positions: number[]; indices: number[]; color?: string }[];
}

/** A graph as plain data. */
export interface AST3DGraph {
  formatVersion: 1;
  id: string;
  name: string;
  description?: string;
  nodes: NodeJSON[];
  connections: ConnectionJSON[];
  flowPaths: FlowPath[];
  metadata: Metadata;
  visual: GraphVisual;
  models?: ModelJSON[];
  bounds: BoundingBox;
  camera: Camera;
}

/** The same without the nodes' faces and boxes, which follow from the rest: what a page embeds. */
export interface CompactGraph extends Omit<AST3DGraph, 'nodes'> {
  nodes: Omit<NodeJSON, 'boundingBox' | 'faces'>[];
}
