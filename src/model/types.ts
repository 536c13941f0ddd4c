import type { Paint } from '../../grammar/ast';
import type { ObjectName } from '../../grammar/objects';
import type { Inset, RunsByField } from '../../grammar/runs';
import type {
  BlockShape,
  ConnectionType,
  DiagramKind,
  FlowDirection,
  GeometryType,
  LineStyle,
  NodeType,
} from '../../grammar/vocabulary';
import type { Look, Mode } from '../../layouts/modes';
import type { Group } from '../../layouts/overview/groups';
import type { NodeMarks, PlacedConnection } from '../../layouts/placement';
import type { Fragment } from '../../layouts/sequence/types';
import type { Algorithm } from '../../layouts/types';
import type { BoundingBox } from '../geometry/box';
import type { Camera } from '../geometry/lens';
import type { Face } from '../geometry/solids';
import type { EncodedImage, MapName, Material, TextureMap } from '../geometry/surface';
import type { Vec3 } from '../geometry/vector';
import type { DetailLevel } from './detail';
import type { Graphic } from './graphics';
import type { LegendRow } from './legend';
import type { ThemeName } from './palette';
import type { Step } from './timeline';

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
  /** What a Mermaid style says of a block. It wins over `color`. */
  paint?: Paint;
}

export interface ConnectionVisual {
  color: string;
  opacity: number;
  lineStyle: LineStyle;
  /** A copy of the connection's `label`. Outputs draw that, and never this. */
  label?: { text: string };
}

/** What fits the `visual` of a node and of a connection alike. */
export type VisualProperties = Partial<NodeVisual & ConnectionVisual>;

/** What a diagram's own text asks for. */
export interface OwnTheme {
  shade?: 'dark' | 'light';
  background?: string;
  text?: string;
}

/** The part of the config that the outputs need, carried by the graph so that it is stored with it. */
export interface GraphVisual {
  theme: ThemeName;
  /** These replace the theme's own colours. */
  background?: string;
  text?: string;
  /** Stands in for `theme` until an export or a page names one. */
  own?: OwnTheme;
  /** Mermaid's types are our mapping and not the author's words, so they get no legend and no colours. */
  dialect?: 'mermaid';
  /** Without it, the first view shows as much as can be read. */
  detail?: DetailLevel;
  /** The look that was asked for. Without it, the diagram gets the one that suits it. */
  look?: Look;
  /** The width over the height of the frame that it was laid out for, which its pictures have too. */
  aspect?: number;
  /** The name of the flow path that is all it shows. */
  flow?: string;
  /** The property that its nodes are coloured by. */
  colorBy?: string;
  legend?: LegendRow[];
  metalness: number;
  roughness: number;
}

export interface ConnectionPoint {
  nodeId: string;
  faceId?: string;
  /** Where the connection meets the node's surface. */
  anchor?: Vec3;
}

export interface FlowStep {
  /** The id of the node that sends it. */
  from: string;
  to: string;
  /** A step between nodes that are not connected has none. */
  connectionId?: string;
  label?: string;
  note?: string;
  /** It runs back along its request's connection. */
  isReply?: boolean;
}

/** Where the layout has put the line of a step that has no connection. */
export interface PlacedStepLine extends PlacedConnection {
  id: string;
}

export interface FlowPath {
  id: string;
  name: string;
  nodeSequence: string[];
  connectionIds: string[];
  /** Each compiled flow path has them. */
  steps?: FlowStep[];
  metadata?: Metadata;
}

/** How a node is drawn, beyond its `geometry`. Each may be absent. */
export interface NodeDrawing extends NodeMarks {
  /** The block that is drawn in place of the solid. A container with one is a plate. */
  shape?: BlockShape;
  /** What its type word or icon says that it is, such as a database. */
  object?: ObjectName;
  icon?: Inset;
  runs?: RunsByField;
  /** Compartments of lines under a block's name. */
  rows?: string[][];
  /** Which way a container's members run, if not as those around it do. */
  direction?: FlowDirection;
  /** It is a closed container, with this many nodes inside. */
  holds?: number;
}

/** The frame of a `loop`, an `alt` or the like, as the layout has placed it. */
export interface PlacedFragment extends Fragment {
  /** The step that starts each, and where. */
  branches: (Step & { top: number })[];
}

/** What a diagram of one of Mermaid's other kinds holds, besides nodes and connections. */
export interface Notation {
  kind: DiagramKind;
  /** Of a sequence. */
  timeline?: Step[];
}

export interface NodeData extends NodeDrawing {
  id: string;
  type: NodeType;
  name: string;
  geometry: GeometryType;
  description?: string;
  transform: Transform3D;
  visual: NodeVisual;
  metadata: Metadata;
}

export interface NodeJSON extends NodeData {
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
  runs?: RunsByField;
  arrowStart: boolean;
  arrowEnd: boolean;
  visual: ConnectionVisual;
  metadata: Metadata;
  waypoints: Vec3[];
  labelPosition?: Vec3;
  flowPaths: string[];
}

export interface SurfaceJSON {
  positions: number[];
  indices: number[];
  normals: number[];
  uvs: number[][];
  tints?: number[];
  /** A map's `image` is a place in the model's `images`. */
  material: Omit<Material, 'maps'> & {
    maps: Partial<Record<MapName, Omit<TextureMap, 'image'> & { image: number }>>;
  };
}

export interface ModelJSON {
  path: string;
  extent: Vec3;
  parts: { positions: number[]; indices: number[]; color?: string }[];
  /** The same shape as `parts`, if its file gives more than plain colours. */
  surfaces?: SurfaceJSON[];
  /** `data` is base64. */
  images?: { mediaType: EncodedImage['mediaType']; data: string }[];
}

/** The part of the config that places a diagram. */
export interface LayoutSettings {
  algorithm: Algorithm | 'none';
  nodeSpacing: number;
  layers: number;
  nesting: boolean;
  seed: number;
  aspect?: number | string;
}

/** What opens a view's closed containers: the same view with all of them open, which has no placement. */
export interface ClosedJSON extends Pick<CompactGraph, 'nodes' | 'connections' | 'flowPaths' | 'metadata'> {
  /** The containers that `close` names. */
  ids: string[];
  /** What the view was placed with. */
  layout?: LayoutSettings;
  legend?: LegendRow[];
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
  graphics?: (Graphic & { name: string })[];
  notation?: Notation;
  /** The rest of the placement stands on the nodes and connections, and below. Older JSON has no mode. */
  placement?: { mode: Mode };
  fragments?: PlacedFragment[];
  groups?: Group[];
  /** It does not follow a program's later changes to the graph. Delete it to publish a view without its insides. */
  closed?: ClosedJSON;
  stepLines?: PlacedStepLine[];
  bounds: BoundingBox;
  camera: Camera;
}

/** The same without the nodes' faces and boxes, which follow from the rest: what a page embeds. */
export interface CompactGraph extends Omit<AST3DGraph, 'nodes'> {
  nodes: Omit<NodeJSON, 'boundingBox' | 'faces'>[];
}
