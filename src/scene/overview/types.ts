import type { PartTree } from '../../../layouts/overview/tree';
import type { Scene, SceneNode } from '../types';

/** A scene as a tree of parts. */
export interface Overview extends PartTree {
  /** Its nodes are the parts. */
  scene: Scene;
  /** How many nodes each part holds. Groups and boundaries, which only hold others, are not counted. */
  held: Int32Array;
  /** For each connection, the parts around its tail and its head that are members of one part. */
  tails: Int32Array;
  heads: Int32Array;
  /** What most names start with, and so is left out of them. */
  prefix: string;
}

/** The parts that are open. */
export type Open = ReadonlySet<number>;

export interface DetailState {
  open: Open;
  /** A part whose lines are all drawn. */
  picked?: number;
  /** Connections that are drawn between the innermost parts that are shown, and are never pruned. */
  lit?: Iterable<number>;
  /** Rows of the legend: their keys, and connection types. */
  hiddenTypes?: ReadonlySet<string>;
  /** The slab of the one floor that is shown. */
  floor?: number;
  /** The flow that is shown, with the lines of its steps that have no connection. */
  flow?: number;
  /** It is a picture, in which nothing can be opened. */
  isStill?: boolean;
}

/** One line between two shown parts, and the connections that it stands for. */
export interface Line {
  /** Its first connection, in whose place the scene has it. */
  index: number;
  source: number;
  target: number;
  connections: number[];
  /** It is drawn only when one of its ends is picked. */
  isPruned: boolean;
}

export interface Detail {
  /** Indexed as the overview's. What is not shown is `hidden`, or `implied`. */
  scene: Scene;
  /** The outermost first. */
  shown: number[];
  lines: Line[];
  /** The part itself, or the closed one around it. */
  standIn: (part: number) => number;
  /** Undefined inside a closed part, and for what is implied or of a hidden type. */
  lineOf: (connection: number) => Line | undefined;
}

/** How a part is drawn, open or closed. */
export type Looks = (part: number, isOpen: boolean) => SceneNode;
