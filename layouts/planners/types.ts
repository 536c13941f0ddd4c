import type { Graph } from '../graph/graph';

/** The members of one container, or of the top level, with nothing nested. Arrays are indexed like the graph's nodes. */
export interface Group {
  graph: Graph;
  /** Members of one kind sit together when nothing connects them. */
  kinds: readonly number[];
  /** x, y, z for each: the room that it claims, with its name and its share of the gaps. */
  cells: Float64Array;
  /** The width over the height that the whole should have. */
  aspect: number;
  seed: number;
}

/** Gives x, y, z for each member, such that no cells overlap in x and y. z is a depth that the caller may use or drop. */
export type Planner = (group: Group) => Float64Array;
