// The ground that an object takes in the plan: its footprint, and all that it and its name hide in the first view.
// A plan has x to the right, y to the back and z up, in the units that texts are measured in.
import { COS_RISE, COS_TURN, GROUND_VIEW, SIN_RISE, SIN_TURN } from '../../src/geometry/ground';
import type { Point2 } from '../../src/geometry/outline';
import { reach, type Shape } from '../../src/geometry/placed-solid';
import { add, scale, vec, type Vec3 } from '../../src/geometry/vector';
import type { Extent, Growth } from '../types';

export type Side = 'back' | 'right' | 'front' | 'left';

export interface Standing {
  /** That of its node's `geometry`, which lines end on and members are inside. */
  solid: Shape;
  /** The outline of what is drawn. A terrace has none. */
  hull?: Shape;
  /** Before it grows. */
  size: Vec3;
  growth: Growth;
  /** It keeps a whole gap from the next. */
  isSolid: boolean;
  name?: Extent;
  /** The sides that lines are tied to. */
  tied: Side[];
  /** A line arches over onto its top. */
  isArched: boolean;
  /** How many lines come straight down onto it, from other floors. */
  risers: number;
}

/** How far it reaches from the object's centre. */
export type Lot = Record<Side, number>;

/** The share of each side that lines may meet. */
export const PORT_SPAN = 0.74;
/** Between two lines at an object: a head's width, on ground that is seen at a slant. */
export const PORT_PITCH = 0.46;
/** The ground around a terrace that is kept free, so that a line along it is not taken for its edge. */
export const VERGE = 0.4;
/** The same before an object, whose foot would seem to touch a line that passes. */
const FORECOURT = 0.25;
/** Past this a hub would dwarf its neighbours, so it gets a plinth instead. */
const MOST_GROWTH = 1.45;
/** From a name to its object, to a line that passes it, and to the next lot: it must be clearly nearer its own. */
const CLEAR = { object: 0.08, line: 0.24, neighbour: 0.3 };
/** A name further than this beside its object would seem to belong to nothing. */
const MOST_ASIDE = 0.16;

/** The footprint whose side is `needed` long, across lines that run along x or along y. */
export function grownTo({ size, growth }: Standing, needed: number, flow: 'x' | 'y'): Point2 {
  const across = flow === 'x' ? size.y : size.x;
  if (growth === 'none' || needed <= across) return [size.x, size.y];
  const factor = growth === 'evenly' ? Math.min(MOST_GROWTH, needed / across) : 1;
  return flow === 'x' ? [factor * size.x, needed] : [needed, factor * size.y];
}

export const heightOf = ({ size, growth }: Standing, { x, y }: Vec3): number =>
  size.z * (growth === 'evenly' ? Math.min(MOST_GROWTH, x / size.x, y / size.y) : 1);

/** The point of the ground that appears this far to the right of the origin, and above it. */
export const groundAt = (right: number, up: number): Point2 => [
  right * COS_TURN - (up * SIN_TURN) / SIN_RISE,
  right * SIN_TURN + (up * COS_TURN) / SIN_RISE,
];

/** The corners of the ground behind a level text with its middle at `at`. */
export const shadowOf = ({ width, height }: Extent, at: Vec3): Point2[] => [
  groundAt(at.x - width / 2, at.y - height / 2),
  groundAt(at.x + width / 2, at.y - height / 2),
  groundAt(at.x + width / 2, at.y + height / 2),
  groundAt(at.x - width / 2, at.y + height / 2),
];

/** Where in the picture its name's middle is, from the middle of its foot. It takes the first of `sides` that no line is tied to. */
export function nameOffsetOf(standing: Standing, size: Vec3, sides: readonly Side[]): Vec3 | undefined {
  const { name, hull, tied, isArched, risers } = standing;
  if (!name || !hull) return undefined;
  const height = heightOf(standing, size);
  const body = { shape: hull, center: vec(0, height / 2, 0), size: vec(size.x, height, size.y) };
  const halfWidth = name.width / 2;
  const halfHeight = name.height / 2;
  const [laneX, laneY] = [size.x, size.y].map((side) => (PORT_SPAN * side) / 2 + CLEAR.line);
  const side = sides.find((each) => !tied.includes(each) && !(isArched && each === 'back'));
  if (side === 'right' || side === 'left') {
    // Its corner that is nearest to the lines which pass behind it, or before it, has to clear them.
    const way = side === 'right' ? 1 : -1;
    const beside = reach(body, GROUND_VIEW.right) + CLEAR.object;
    const wanted = (way * height * COS_RISE) / 2 + halfHeight;
    const edge = Math.min(
      beside + MOST_ASIDE,
      Math.max(beside, (laneX + (wanted * SIN_TURN) / SIN_RISE) / COS_TURN),
    );
    const corner = Math.min(wanted, ((edge * COS_TURN - laneX) * SIN_RISE) / SIN_TURN);
    return vec(way * (edge + halfWidth), way * (corner - halfHeight), 0);
  }
  const way = side === 'front' ? -1 : 1;
  const edge = reach(body, scale(GROUND_VIEW.up, way)) + CLEAR.object + (side ? 0 : MOST_ASIDE);
  // With no side free, it stands to the left of the lines that leave by the back.
  if (!side)
    return vec(
      Math.min(0, ((edge * SIN_TURN) / SIN_RISE - laneX) / COS_TURN - halfWidth),
      edge + halfHeight,
      0,
    );
  // A long name is moved along until its near corner is clear of the lines that pass, and of those that come down.
  const ports = Math.min((risers - 1) * PORT_PITCH, PORT_SPAN * size.x);
  const start = Math.max(
    -halfWidth,
    (laneY - (edge * COS_TURN) / SIN_RISE) / SIN_TURN,
    risers > 0 && way > 0 ? (ports * COS_TURN) / 2 + CLEAR.line : -Infinity,
  );
  return vec(way * (start + halfWidth), way * (edge + halfHeight), 0);
}

/** How far to its left and behind it an object hides the ground. */
export function hiddenBy(standing: Standing, size: Vec3): Point2 {
  const [x, y] = groundAt(0, standing.hull ? heightOf(standing, size) * COS_RISE : 0);
  return [-x, y];
}

export function lotOf(standing: Standing, size: Vec3, nameOffset?: Vec3): Lot {
  const [left, back] = hiddenBy(standing, size);
  const [x, y] = [size.x, size.y].map((side) => side / 2 + (standing.hull ? 0 : VERGE));
  const lot = { left: x + left, right: x, back: y + back, front: y + (standing.hull ? FORECOURT : 0) };
  if (!standing.name || !standing.hull || !nameOffset) return lot;
  const { width, height } = standing.name;
  // Its neighbours are to its right and above it.
  const padded = { width: width + CLEAR.neighbour, height: height + CLEAR.neighbour };
  for (const [x, y] of shadowOf(padded, add(nameOffset, vec(CLEAR.neighbour / 2, CLEAR.neighbour / 2, 0)))) {
    lot.left = Math.max(lot.left, -x);
    lot.right = Math.max(lot.right, x);
    lot.front = Math.max(lot.front, -y);
    lot.back = Math.max(lot.back, y);
  }
  return lot;
}
