// What a layout algorithm sees: the members of one container, or the top level, with nothing nested.
import type { Graph } from './graph/graph';
import { gather, total } from './space/boxes';
import { AXES } from './space/vector';
import type { LayoutOptions, Vec3 } from './types';

/** Up to this many boxes stand so that none is behind another. More spread in depth. */
export const FLAT_LIMIT = 72;

/** Boxes with one parent. All arrays are indexed like the graph's nodes. */
export interface Group {
  graph: Graph;
  nested: boolean;
  kinds: readonly number[];
  /** Where across the flow a member's connections to the outside lead, or NaN if it has none. */
  pulls: readonly number[];
  /** Sets of members that are to share a level. */
  levelMates: readonly number[][];
}

export interface Bodies {
  sizes: Float64Array;
  /** The room that each body claims, with its name and its share of the gaps. Cells must not overlap. */
  cells: Float64Array;
}

export interface Room {
  /** The least distance between two bodies. */
  gap: number;
  /** A flat arrangement aims at this shape, and wraps where it would be bigger. */
  width: number;
  height: number;
  /** Whether room that is left over may be used. In a container it may not. */
  spare: boolean;
  /** How far a hierarchy may spread along x, as a factor. */
  widen: number;
  /** The most space for each unit of the bodies' volume, at the default gap. */
  airiness: number;
  /** The width and height to leave for a connection's label. */
  label: (length: number) => readonly [number, number];
  /** Where a box is, from the centre of the body that it is or lies in. */
  port: (box: number) => Vec3;
}

/** Gives x, y, z for each body, about any origin. */
export type Arrange = (bodies: Bodies, room: Room) => Float64Array;

/** Does the work that needs no sizes, once. The result may then be tried at several scales. */
export type Planner = (group: Group, options: LayoutOptions) => Arrange;

export const someBodies = ({ sizes, cells }: Bodies, chosen: readonly number[]): Bodies => ({
  sizes: gather(sizes, chosen),
  cells: gather(cells, chosen),
});

/** The most volume that bodies may spread over before they become specks: at the top level, `looseness` times their cells'. */
export function volumeBudget(
  { sizes, cells }: Bodies,
  { gap, spare, airiness }: Room,
  looseness: number,
): number {
  const taken = total(cells, AXES);
  const budget = Math.min(
    airiness * total(sizes, AXES) * ((1 + gap) / 3) ** 3,
    (spare ? looseness : 5) * taken,
  );
  return Math.max(budget, 2 * taken);
}
