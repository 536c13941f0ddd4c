import type { ConnectionType, GeometryType, LineStyle, NodeType } from '../../grammar/vocabulary';
import type { BoundingBox } from '../geometry/box';
import type { Model } from '../geometry/mesh';
import type { Vec3 } from '../geometry/vector';

/** Every colour in a scene is sRGB, as #rrggbb. */
export interface Theme {
  dark: boolean;
  background: string;
  text: string;
  /** For connection labels and the legend. */
  quietText: string;
  /** For a lit flow path and its pulse. */
  accent: string;
}

export interface SceneNode {
  id: string;
  name: string;
  /** The name as it is drawn, line by line. Empty for a node that shows none. */
  label: string[];
  type: NodeType;
  geometry: GeometryType;
  position: Vec3;
  size: Vec3;
  color: string;
  opacity: number;
  /** Drawn as glass or a frame, not as a solid. */
  enclosure: boolean;
  wireframe: boolean;
  /** Stands in for the solid: multiply its vertices by `scale`, then add `position`. */
  model?: { path: string; model: Model; scale: number };
  /** The index of its container, or -1. */
  parent: number;
  /** Names compete for room in this order, the highest first. */
  importance: number;
  description?: string;
  /** Safe to open. */
  link?: string;
  properties: Record<string, unknown>;
  /** Indices into `flows`. */
  flows: number[];
  /** Set by `reduceScene`: the reader has hidden its type or closed its container. */
  hidden?: boolean;
}

export interface SceneConnection {
  id: string;
  type: ConnectionType;
  /** Indices into `nodes`. */
  source: number;
  target: number;
  /** From the source's surface to the target's: at least two. */
  points: Vec3[];
  color: string;
  opacity: number;
  lineStyle: LineStyle;
  /** Of the tube, in world units. */
  radius: number;
  arrowStart: boolean;
  arrowEnd: boolean;
  label?: string;
  /** It says only what the nesting already shows, so it is not drawn. */
  implied: boolean;
}

export interface SceneFlow {
  id: string;
  name: string;
  description?: string;
  /** Indices into `nodes`, in order. */
  nodes: number[];
  /** In order. A reversed hop runs from its connection's last point to the first. */
  hops: { connection: number; reversed: boolean }[];
}

export interface LegendEntry {
  type: NodeType;
  label: string;
  color: string;
  geometry: GeometryType;
  count: number;
}

export interface LineLegendEntry {
  type: ConnectionType;
  label: string;
  color: string;
  lineStyle: LineStyle;
  count: number;
}

/** What every output shows, decided once. y is up. */
export interface Scene {
  title: string;
  description?: string;
  theme: Theme;
  material: { metalness: number; roughness: number };
  nodes: SceneNode[];
  connections: SceneConnection[];
  flows: SceneFlow[];
  legend: LegendEntry[];
  /** The types of the connections that are drawn. */
  lineLegend: LineLegendEntry[];
  /** Around nodes and routes. */
  bounds: BoundingBox;
  /** The field of view is vertical, in degrees; `aspect` is the picture that it frames. */
  camera: { position: Vec3; target: Vec3; fieldOfView: number; aspect: number };
}
