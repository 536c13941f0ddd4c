import type { ConnectionType, GeometryType, LineStyle, NodeType } from '../../grammar/vocabulary';
import type { Mode } from '../../layouts/modes';
import type { Group } from '../../layouts/overview/groups';
import type { BoundingBox } from '../geometry/box';
import type { HeadName } from '../geometry/heads';
import type { Model } from '../geometry/mesh';
import type { Figure, ObjectShape } from '../geometry/objects';
import type { Contour, Point2 } from '../geometry/outline';
import type { Vec3 } from '../geometry/vector';
import type { DetailLevel } from '../model/detail';
import type { ChangeType } from '../model/diff/types';
import type { PlacedText } from '../text/placed-text';
import type { Line, Span } from '../text/spans';
import type { SceneChanges } from './changes';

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

/** The content of an `<svg>` of this size, which is as wide for its height as its inset. It may hold any markup. */
export interface SceneGraphic {
  width: number;
  height: number;
  svg: string;
  isColored: boolean;
}

export interface SceneSpan extends Span {
  /** An inset has none if its file was never loaded. */
  graphic?: SceneGraphic;
}

export interface SceneText extends PlacedText {
  color: string;
  styled: Line<SceneSpan>[] | undefined;
  /** It is the icon on an object. One on a screen is also on the other side, `thickness` behind. */
  badge?: { thickness: number };
  /** A rounded patch behind it, which hides the line that it stands on. A card's is moved by `shift`, to hold other texts too. */
  plate?: { color: string; padding: Point2; rim?: string; shift?: Point2 };
  /** It is the number of this step, and stands on its connection's label. */
  step?: number;
  /** The colour behind it, if that is not the background. */
  backdrop?: string;
}

/** A flat shape, given depth. Lengths are from the node's position, in world units. */
export interface SceneBlock {
  /** Anticlockwise in x and y. It may be concave. */
  outline: Contour;
  /** Lines on the face, in the sides' colour. */
  details: Point2[][];
  /** The z of its two faces. */
  front: number;
  back: number;
  /** The faces have exactly this colour in any light. The sides are shaded. */
  face: string;
  side: string;
  /** Whether the face's rim is dashed. */
  dashed: boolean;
  /** It lies on the ground with its front face up: its x, y and z are the world's x, -z and y. */
  lying?: boolean;
  /** Its rim and the lines on its face are drawn this many times as wide as usual. */
  scale?: number;
}

/** What a node is drawn as on the ground. Its tones follow from the node's colour. */
export interface SceneObject {
  figure: Figure;
  shape: ObjectShape;
  /** The author's fill, on the top of a raised outline. */
  face?: string;
  /** Along each axis, while it glides to another size. */
  stretch?: Vec3;
}

export interface LineEnd {
  head?: HeadName;
  /** So much of the line is lost against its node in the first view. The head's tip stands this far from the end. */
  hidden: number;
  /** The head is this many times its usual size, however thick the line. */
  scale?: number;
}

export interface SceneNode {
  id: string;
  /** The author did not write its id, so a reader is never shown it. */
  hasMadeUpId?: boolean;
  /** What it is called in words, also if it shows no name. */
  name: string;
  /** The lines under its name, such as a class's members. */
  rows?: string[];
  /** The name as it is drawn, line by line. Empty for a node that shows none. */
  label: string[];
  /** Its name, which may have no lines, and then any others. */
  texts: SceneText[];
  /** Drawn in place of the solid. An enclosure's is the plate behind its members. */
  block?: SceneBlock;
  /** Drawn in place of the solid. */
  object?: SceneObject;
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
  /** It is no node of the graph but a mark, such as a lifeline. This is the index of the node that it is part of, or -1. */
  owner?: number;
  /** In a picture of two versions. */
  change?: ChangeType;
  /** It is a closed container, with this many nodes inside. The scene has none of them. */
  holds?: number;
  /** The author chose its colour. */
  isPainted?: boolean;
  isPinned?: boolean;
  /** As the layout of a city left them. */
  lot?: Point2;
  group?: number;
  /** It is no node of the graph, but a group that an overview has made. */
  isGroup?: boolean;
  /** At this level of detail it is not shown: its type is hidden, or it is inside a closed part. */
  hidden?: boolean;
  /** For a container or a group at some level of detail. `held` counts the leaves inside it. */
  part?: { open: boolean; held: number; isGroup: boolean };
}

export interface SceneConnection {
  id: string;
  type: ConnectionType;
  /** Indices into `nodes`. */
  source: number;
  target: number;
  /** From the source's surface to the target's: at least two. */
  points: Vec3[];
  /** As it is drawn. */
  color: string;
  opacity: number;
  lineStyle: LineStyle;
  /** Of the tube, in world units. */
  radius: number;
  arrowStart: boolean;
  arrowEnd: boolean;
  start: LineEnd;
  end: LineEnd;
  label?: string;
  /** Where another tool's file says that it exists. */
  provenance?: string;
  /** Its label first. */
  texts: SceneText[];
  /** It says only what the nesting already shows, so it is not drawn. */
  implied: boolean;
  /** Among objects, it leaves the ground: for another floor, or to come down on a top. */
  aloft?: 'riser' | 'arch';
  /** In a picture of two versions. */
  change?: ChangeType;
  /** It is no connection of the graph, but the tether of the note with this index; or, with -1, the line of a step. */
  owner?: number;
  /** It is the line of a step that has no connection. Only the flow with this index shows it. */
  stepOf?: number;
}

/** A step of a flow path. */
export interface SceneHop {
  connection: number;
  /** It runs from its connection's last point to the first. */
  reversed: boolean;
  /** From 1. It stays when the steps inside a closed part are left out. */
  number: number;
  /** What a sequence's `autonumber` writes on its message. */
  autonumber?: number;
  label?: string;
  note?: string;
  isReply?: boolean;
}

export interface SceneFlow {
  id: string;
  name: string;
  description?: string;
  /** Indices into `nodes`, in order. */
  nodes: number[];
  hops: SceneHop[];
}

/** One branch of a sequence's fragment. */
export interface SceneBranch {
  /** Its own word, such as `else`, and its fragment's, such as `alt`. */
  kind: string;
  opener: string;
  guard: string;
  /** The same for the branches of one fragment. */
  fragment: number;
  /** The id of the mark that is drawn around them. */
  frame?: string;
  /** Its share of that, in the plane z = 0. */
  band?: Record<'left' | 'right' | 'top' | 'bottom', number>;
}

/** A sequence's message or note. It has ids and no indices, so it holds for every level of detail. */
export interface SceneEvent {
  id: string;
  /** Only a note has them: the participants that it stands by. */
  about?: string[];
  /** The outermost first. */
  within: SceneBranch[];
  /** Why it does not simply follow from the one before: `Instead of “in stock”`. */
  turn?: string;
}

export interface LegendEntry {
  /** What its nodes have in common: their type, or the thing that they look like. */
  key: string;
  object?: SceneObject;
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

/** A row that the diagram's text asks for: a swatch, or with `lineStyle` a line. */
export interface OwnLegendEntry {
  label: string;
  color: string;
  lineStyle?: LineStyle;
}

export interface View {
  position: Vec3;
  target: Vec3;
  /** Vertical, in degrees. */
  fieldOfView: number;
  /** The drawing stands in the x-y plane, and is seen through a shift lens from near its first view. */
  upright?: boolean;
  /** The projection is orthographic: everything is as big as it would be at the target's distance. */
  isParallel?: boolean;
}

/** What a `camera:` header says besides the direction, which is the scene's `camera`. */
export interface Shot {
  /** The camera that it would have had without the header. */
  usual: View;
  /** Absent if the first view shows all of the diagram. `node` is the index of the one that stands at `target`. */
  closeUp?: { zoom: number; target?: Vec3; node?: number };
}

/** What every output shows, decided once. y is up. */
export interface Scene {
  mode: Mode;
  title: string;
  description?: string;
  /** What an overview sums up. */
  summary?: string;
  /** That, what it leaves out, and how to see it whole. */
  note?: string;
  /** How many levels of parts are open at first, if the user has fixed that. */
  detail?: DetailLevel;
  groups?: Group[];
  /** Only in a picture of two versions. */
  changes?: SceneChanges;
  theme: Theme;
  material: { metalness: number; roughness: number };
  nodes: SceneNode[];
  connections: SceneConnection[];
  flows: SceneFlow[];
  /** Of a sequence. */
  timeline?: SceneEvent[];
  /** The index of the flow that it is a picture of. */
  flow?: number;
  legend: LegendEntry[];
  /** The types of the connections that are drawn. */
  lineLegend: LineLegendEntry[];
  ownLegend?: OwnLegendEntry[];
  /** Of its texts, over those of an upright drawing. A picture of it is enlarged by as much. */
  textScale: number;
  /** Around nodes and routes. */
  bounds: BoundingBox;
  /** The first view's direction: see `fitScene`. */
  camera: View;
  /** Only if the author has set a camera. */
  shot?: Shot;
}
