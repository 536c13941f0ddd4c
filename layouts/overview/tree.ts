// An overview is placed a level at a time, as the reader opens it, on the ground that the layout shared out.
import type { Contour, Point2 } from '../../src/geometry/outline';
import type { SOLIDS } from '../../src/geometry/solids';
import type { Vec3 } from '../../src/geometry/vector';
import type { MeasuredText } from '../../src/text/measure';
import type { PlacedText, Plane } from '../../src/text/placed-text';
import { MODES, type Mode } from '../modes';
import { holderOf, membersOf, withMembers } from '../nesting/members';
import { fontSizesOf } from './font-size';
import type { Member } from './groups';
import { zoomRootsOf } from './zoom-levels';

/** A node or a group, with the form that it has when the diagram is drawn whole. */
export interface Part extends Member {
  geometry: keyof typeof SOLIDS;
  enclosure: boolean;
  block?: { outline: Contour; details: Point2[][]; lying?: boolean };
  /** Its name first. */
  texts: PlacedText[];
  /** A model stands in for its solid. */
  model?: object;
  isPinned?: boolean;
  /** At the level of detail that it is drawn for. */
  hidden?: boolean;
}

/** What is written on a part: its name, and how much it holds. */
export interface Caption {
  name: string;
  count: string;
  /** In place of a name that has runs or an icon, with a font size of 1. It is not wrapped again. */
  styled?: MeasuredText;
}

/** The first view's axes, and the way from its target to its eye. */
export interface Facing extends Plane {
  toEye: Vec3;
}

/** A part is an index into `parts`, or `root`. */
export interface PartTree {
  mode: Mode;
  /** It opens as an overview. */
  isBig: boolean;
  facing: Facing;
  /** The nodes and then the groups, with `parent` leading through those. */
  parts: readonly Part[];
  firstGroup: number;
  /** It holds the top level, is always open, and is no node. */
  root: number;
  tops: number[];
  members: number[][];
  /** The parts, each after the one that holds it. */
  order: number[];
  /** For each part with members, the part that it opens with, and the font size of its members. */
  zoomRoots: Int32Array;
  ems: Float64Array;
}

export function partTreeOf(parts: readonly Part[], firstGroup: number, mode: Mode, facing: Facing): PartTree {
  const [root, isBig] = [parts.length, MODES[mode].isOverview === true];
  const tops = [...parts.keys()].filter((part) => parts[part].parent < 0);
  const members = [...membersOf(parts), tops];
  const order = withMembers(members, tops);
  const leaves = new Int32Array(root + 1);
  for (const part of order.toReversed())
    leaves[holderOf({ parts, root }, part)] += members[part].length === 0 ? 1 : leaves[part];
  const zoomRoots = zoomRootsOf(root, members, leaves);
  const tree = { mode, isBig, facing, parts, firstGroup, root, tops, members, order, zoomRoots };
  return { ...tree, ems: fontSizesOf(tree) };
}
