import { LENS, type Camera } from '../src/geometry/lens';
import type { Shape } from '../src/geometry/placed-solid';
import type { Vec3 } from '../src/geometry/vector';
import type { Standing } from './ground/lots';
import type { Look, Mode } from './modes';
import type { Group } from './overview/groups';
import type { Fragment, Lifeline, SequenceEvent } from './sequence/types';

export { LENS, type Camera, type Shape, type Vec3 };

/** Width and height in world units. */
export interface Extent {
  width: number;
  height: number;
}

/** Not at all, along the side that lines meet, or in all directions. */
export type Growth = 'none' | 'sideways' | 'evenly';

export interface Box {
  id: string;
  /** A container's heading, or a name that stands beside it. Absent if it has none, or carries it on its face. */
  name?: Extent;
  /** It is drawn as a block or a plate. `portSpan` is the share of each side that lines may meet. */
  block?: { portSpan: number; stretches: boolean };
  /** What a long head or a text takes where a line meets it. */
  endRoom?: Extent;
  /** Which way its members run, if not as those around it do. */
  direction?: Direction;
  shape: Shape;
  /** A box with members grows past this if it must. */
  size: Vec3;
  /** The index of the box that holds this one, or -1. Never a cycle. */
  parent: number;
  /** Where the centre must be, in world space. */
  pin?: Vec3;
  /** Boxes of one kind sit together when nothing connects them. */
  kind: number;
  /** It only holds others, even when it is empty, and so takes no part in a sequence. */
  isBoundary?: boolean;
  /** The words of its name, by which a crowd is ordered and grouped. */
  text?: string;
  /** It stands on the ground as an object, which fills `hull` and may grow to take its lines. A terrace has none. */
  object?: { hull: Shape; growth: Growth };
  /** In a plan of the ground, where the box is only a footprint: what stands on it. */
  standing?: Standing;
}

/** A part of a block that a link ends on, such as a row of a table. */
export interface Field {
  /** Its place among the block's fields, in reading order. */
  order: number;
  /** How far its middle is above the block's foot. */
  height?: number;
}

export interface Link {
  /** Its connection's. A guide and a note's tether have none. */
  id?: string;
  /** For a tether, the end that is the note. */
  note?: number;
  source: number;
  target: number;
  /** The arrow points from `target` to `source`. */
  reversed: boolean;
  /** It has no head or two, so it gives way first in a cycle. */
  undirected: boolean;
  /** The index of the shape's face whose centre the end is tied to, or -1 for anywhere. */
  sourceFace: number;
  targetFace: number;
  /** At the source, and at the target. */
  fields?: (Field | undefined)[];
  /** Guides the placement, but is not drawn and gets an empty route. */
  guide: boolean;
  /** The fewest levels that it spans in a hierarchy. With 0 it has no say in the ranks. */
  span: number;
  /** It says only what the nesting shows, so it needs a route but no room. */
  implied?: boolean;
  /** The room for its label. */
  label?: Extent;
}

/** A row shares y and runs from left to right; a column shares x and runs down. */
export interface Alignment {
  mode: 'row' | 'column';
  boxes: number[];
  /** Its boxes may stand in any order. */
  isUnordered?: boolean;
}

export interface LayoutInput {
  boxes: readonly Box[];
  links: readonly Link[];
  alignments: readonly Alignment[];
  /** It is a sequence diagram, and these happen in turn. */
  events?: readonly SequenceEvent[];
  /** The faces that links are tied to say where the boxes stand. */
  followsSides?: boolean;
  /** It is drawn whole, in this look. Without one it is flat, or a city if it is big. */
  look?: Look;
  /** How big a drawing of some size appears, if it is not seen square on. */
  seenAs?: (size: Extent) => Extent;
}

/**
 * To add a layout, put its name here and its `Planner` in `PLANNERS` (planners/index.ts). Nesting, pins, routes, labels
 * and the camera are done for it, and test/layouts/invariants.test.ts then checks it.
 */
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
  /** The width over the height of the frame that the picture is for. Without it, a page's column. */
  aspect?: number;
}

/** x, y, z for each box, in world space. y is up. */
export interface PlacedBoxes {
  positions: Float64Array;
  sizes: Float64Array;
}

/** Link i is drawn through points offsets[i] to offsets[i + 1] - 1; the first and last are its anchors. */
export interface Routes {
  offsets: Uint32Array;
  /** x, y, z for each point. */
  points: Float64Array;
}

/** A diagram that is drawn whole. Its lists have an entry for each box or link that has such a thing. */
export interface Drawing extends PlacedBoxes {
  /** From a box's centre to the middle of its name. */
  names: (Vec3 | undefined)[];
  /** From the source's surface to the target's. */
  paths: (Vec3[] | undefined)[];
  /** The middle of a link's label. */
  labels: (Vec3 | undefined)[];
  /** What a sequence diagram has besides. The lifelines are by box. */
  lifelines?: (Lifeline | undefined)[];
  fragments?: Fragment[];
  /** The floor of the boxes that are in no container. */
  groups?: Group[];
}

/** What the layout of a big diagram adds. */
export interface City {
  /** The width and depth that each box without members has to itself. */
  lots: Float64Array;
  /** For each box, the index of the group that it is in, or -1. */
  groupOf: Int32Array;
  groups: Group[];
}

/** A placement as the layouts work on it: by index, in typed arrays. */
export interface Layout
  extends PlacedBoxes, Partial<Pick<Drawing, 'names' | 'labels' | 'lifelines' | 'fragments' | 'groups'>> {
  mode: Mode;
  routes: Routes;
  city?: City;
  camera: Camera;
}
