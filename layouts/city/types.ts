import type { Box, LayoutOptions } from '../types';

/** The links among the members of one part, as pairs of numbers: from, to, from, to. */
export type Pairs = number[];

/** What holds what. Parts are the boxes, then `root` for the top level, then the groups. */
export interface Parts {
  boxes: readonly Box[];
  root: number;
  parents: number[];
  /** Undefined for a leaf. A few dozen at most. */
  members: (number[] | undefined)[];
  /** Between a part's members. */
  links: (Pairs | undefined)[];
  /** The parts that have members, each after the one that holds it. */
  holders: number[];
  /** See `fittedLast`. */
  fitted: ReadonlySet<number>;
}

/** A weight for each two members of one part, by their seats. */
export type Matrix = readonly (readonly number[])[];

/** Lengths on the ground, along x and z. */
export type Sides = [width: number, depth: number];

export interface CityOptions extends LayoutOptions {
  /** The least distance between two boxes. */
  gap: number;
}

/** A member as its part's arrangement sees it, with half a street on each side. */
export interface Demand {
  area: number;
  /** The width over the depth that suits it. */
  aspect: number;
}

/** How one part's members share its ground. */
export interface Arrangement {
  /** What each would get, were they all exactly as big as their cells say. */
  intended: () => Sides[];
  /** The least ground that holds cells of these sides. */
  least: (cells: readonly Sides[]) => Sides;
  /** The middle of each cell, from the middle of the ground, and its sides. */
  divide: (cells: readonly Sides[], ground: Sides) => { middle: Sides; sides: Sides }[];
}
