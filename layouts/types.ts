export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** A face of a shape in the unit box: a point on it and its outward unit normal. */
export interface Facet {
  readonly center: Vec3;
  readonly normal: Vec3;
}

/** A convex solid that holds the origin and fills the box from -0.5 to 0.5. Boxes share these. */
export interface Shape {
  readonly faces: readonly Facet[];
  readonly corners: readonly Vec3[];
  /** An ellipsoid: its faces touch it at its six poles, which are its corners. */
  readonly round: boolean;
}

export interface Box {
  shape: Shape;
  /** A box with members grows past this if it must. */
  size: Vec3;
  /** The index of the box that holds this one, or -1. Never a cycle. */
  parent: number;
  /** Where the centre must be, in world space. */
  pin?: Vec3;
  /** Boxes of one kind sit together when nothing connects them. */
  kind: number;
  /** The length of the name shown beside it, in average Latin letters. */
  nameLength: number;
  /** The length of the name's longest word, which is never wrapped. */
  longestWord?: number;
}

export interface Link {
  source: number;
  target: number;
  /** The arrow points from `target` to `source`. */
  reversed: boolean;
  /** It has no head or two, so it gives way first in a cycle. */
  undirected: boolean;
  /** The index of the shape's face whose centre the end is tied to, or -1 for anywhere. */
  sourceFace: number;
  targetFace: number;
  /** Guides the placement, but is not drawn and gets an empty route. */
  guide: boolean;
  /** The fewest levels that it spans in a hierarchy: 1 or more. */
  span: number;
  labelLength: number;
}

/** A row shares y; a column shares x. */
export interface Alignment {
  mode: 'row' | 'column';
  boxes: number[];
}

export interface LayoutInput {
  boxes: readonly Box[];
  links: readonly Link[];
  alignments: readonly Alignment[];
}

export const ALGORITHMS = ['hierarchical', 'force-directed', 'circular', 'grid'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Which way a hierarchy runs: top to bottom, bottom to top, left to right or right to left. */
export const DIRECTIONS = ['TB', 'BT', 'LR', 'RL'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface LayoutOptions {
  algorithm: Algorithm;
  /** Centre to centre for boxes of size 1; bigger ones keep the same gap. */
  nodeSpacing: number;
  /** The most levels of a hierarchy; 0 is as many as it needs. */
  layers: number;
  seed: number;
  direction: Direction;
}

/** x, y, z for each box, in world space. y is up. */
export interface Placement {
  positions: Float64Array;
  sizes: Float64Array;
}

/** Link i is drawn through points offsets[i] to offsets[i + 1] - 1; the first and last are its anchors. */
export interface Routes {
  offsets: Uint32Array;
  /** x, y, z for each point. */
  points: Float64Array;
}

export interface Camera {
  position: Vec3;
  target: Vec3;
}

/** The lens that `Camera` frames the scene for: vertical degrees, and width over height. */
export const LENS = { fieldOfView: 30, aspect: 1.6 } as const;

export interface Layout extends Placement {
  routes: Routes;
  camera: Camera;
}
