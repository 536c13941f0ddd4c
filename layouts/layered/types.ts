// The layered graph. Whatever the direction, "across" runs within a layer and "along" from layer to layer,
// and the earlier of two layers is called the upper.
import type { Vec3 } from '../../src/geometry/vector';
import type { Extent, Field, Link } from '../types';
import type { Plumb, Turn } from './aligned';

/** The world's unit vectors for across and along. */
export interface Frame {
  across: Vec3;
  along: Vec3;
}

/** Two members of one level, of which the first is to stand in an earlier rank, though no link says so. */
export type Precedence = readonly [number, number];

/** The members of one container, or of the top level. */
export interface Level {
  box: number;
  frame: Frame;
  /** In the order written. */
  members: number[];
  segments: Segment[];
  components: Component[];
}

/** Where a link passes through the wall of a container. */
export interface Gate {
  /** Out of the container, in the world. */
  outwards: Vec3;
  /** Its place in the container's own layers. */
  vertex?: Vertex;
  /** On the container, in the level around it. A link from a container to its own member has none. */
  port?: Port;
}

/** One end of a segment: on a member, or else at a gate of the level's own wall. */
export interface Terminal {
  member?: number;
  /** The box that the link ends on: the member, or one deep inside it. */
  box: number;
  face: number;
  gate?: Gate;
  /** Where it meets its vertex. */
  port?: Port;
}

/** The part of a link that runs within one level. */
export interface Segment {
  link: number;
  /** Towards the link's source, and towards its target. */
  ends: [Terminal, Terminal];
  label?: Extent;
  /** From the first end to the second. `down` says whether the segment runs through the hop from upper to lower. */
  hops: { hop: Hop; down: boolean }[];
  labelVertex?: Vertex;
}

export interface Vertex {
  /** A dummy is where a segment passes a layer. A turn is where one between two boxes of a layer comes back. */
  kind: 'box' | 'dummy' | 'turn' | 'gate';
  box: number;
  /** Tells it from the others in its layer, and stays the same when the diagram grows. */
  key: number;
  /** A container's members. */
  inner?: Level;
  /** Those of them that links from outside lead to. */
  entered?: Component;
  label?: Extent;
  /** A link from the box to itself, which runs beside its low side. */
  loop?: Link;
  /** The turn of a link that runs straight to the next box of the layer, and so is in no layer. */
  flat?: Vertex;
  /** It is such a turn. */
  isStraight?: boolean;
  /** -1 or 1 for a gate in a side wall, which stays at that end of its layer. Otherwise 0. */
  side: number;
  gate?: Gate;
  /** What pins and alignments ask of it. */
  turn?: Turn;
  plumbs?: Plumb[];
  aisle?: number;
  layer: number;
  /** Its place in the layer. */
  index: number;
  ins: Port[];
  outs: Port[];
}

export interface Port {
  vertex: Vertex;
  hop: Hop;
  /** At the hop's other end. */
  opposite: Port;
  /** The face that the link is tied to here, or -1. */
  face: number;
  field?: Field;
  /** The link goes on into the container. */
  gate?: Gate;
  /** Orders the ports of a layer. Those of one vertex are equal if they can be in any order. */
  place: number;
  /** Its index in its vertex's `ins` or `outs`, once they are ordered. */
  seat: number;
}

/** A piece of a segment between two neighbouring layers. */
export interface Hop {
  upper: Port;
  lower: Port;
  /** It steers the placement, and is not drawn. */
  guide: boolean;
}

/** Members that links connect, in their layers. All that lead to gates are one component. */
export interface Component {
  layers: Vertex[][];
  /** Its level's. */
  frame: Frame;
  hasGates: boolean;
  /** Each layer has to stay one straight row. */
  isRigid: boolean;
}

/** In a level's frame. */
export interface Point {
  across: number;
  along: number;
}
