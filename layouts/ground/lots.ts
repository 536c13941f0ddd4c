// The ground that an object takes in the plan: its footprint, and all that it and its name hide in the first view.
// A plan has x to the right, y to the back and z up, in the units that texts are measured in.
import { COS_RISE, COS_TURN, GROUND_VIEW, SIN_RISE, SIN_TURN } from '../../src/geometry/ground';
import type { Point2 } from '../../src/geometry/outline';
import { reach, type Shape } from '../../src/geometry/placed-solid';
import { vec, type Vec3 } from '../../src/geometry/vector';
import type { Extent, Growth } from '../types';

export type Side = 'back' | 'right' | 'front' | 'left';

export interface Standing {
  /** That of its node's `geometry`, which lines end on and members are inside. */
  solid: Shape;
  /** A convex solid around what is drawn. A terrace has none. */
  hull?: Shape;
  /** Before it grows. */
  size: Vec3;
  growth: Growth;
  /** It keeps a whole gap from the next. */
  isSolid: boolean;
  name?: Extent;
  /** The sides that lines are tied to. */
  tied: Side[];
  /** The height of the lines that arch over onto its top. */
  arch: number;
  /** How many lines come straight down onto it, from other floors. */
  risers: number;
}

/** How far it reaches from the object's centre. */
export type Lot = Record<Side, number>;

/** The share of each side that lines may meet. */
export const PORT_SPAN = 0.74;
/** Between two lines at an object: a head's width, on ground that is seen at a slant. */
export const PORT_PITCH = 0.46;
/** Past this a hub would dwarf its neighbours, so it gets a plinth instead. */
const MOST_GROWTH = 1.45;
/** From a name to its object, and to a line that passes it. */
const CLEAR = { object: 0.06, line: 0.2 };
/** A name further than this beside its object would seem to belong to nothing. */
const MOST_ASIDE = 0.4;
/** A box's far corner stands up higher than the rounded thing in it looks. */
const ROUNDING = 0.12;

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
export const shadowOf = ({ width, height }: Extent, at: Vec3): Point2[] =>
  [-1, 1].flatMap((up) =>
    [up, -up].map((right) => groundAt(at.x + (right * width) / 2, at.y + (up * height) / 2)),
  );

/** Where in the picture its name's middle is, from the middle of its foot. It takes the first of `sides` that no line is tied to. */
export function nameOffsetOf(standing: Standing, size: Vec3, sides: readonly Side[]): Vec3 | undefined {
  const { name, hull, tied, arch, risers } = standing;
  if (!name || !hull) return undefined;
  const height = heightOf(standing, size);
  const body = { shape: hull, center: vec(0, height / 2, 0), size: vec(size.x, height, size.y) };
  const [halfWidth, halfHeight] = [name.width / 2, name.height / 2];
  const [laneX, laneY] = [size.x, size.y].map((side) => (PORT_SPAN * side) / 2 + CLEAR.line);
  const side = sides.find((each) => !tied.includes(each));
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
  const outline =
    side === 'front'
      ? (SIN_RISE * (size.x * SIN_TURN + size.y * COS_TURN)) / 2
      : Math.max(
          reach(body, GROUND_VIEW.up),
          arch && (height + arch) * COS_RISE + (size.x / 2 + arch) * SIN_TURN,
        );
  const edge = outline + CLEAR.object - (hull.faces.length === 6 ? ROUNDING : 0);
  // A long name is moved along until its near corner is clear of the lines that pass.
  const start = Math.max(
    -halfWidth,
    (laneY - (edge * COS_TURN) / SIN_RISE) / SIN_TURN,
    side ? -Infinity : (laneX + ((edge + name.height) * SIN_TURN) / SIN_RISE) / COS_TURN,
    risers > 0 && way > 0
      ? (Math.min((risers - 1) * PORT_PITCH, PORT_SPAN * size.x) * COS_TURN) / 2 + 1.5 * CLEAR.line
      : -Infinity,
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
  const lot = { left: size.x / 2 + left, right: size.x / 2, back: size.y / 2 + back, front: size.y / 2 };
  for (const [x, y] of standing.name && standing.hull && nameOffset
    ? shadowOf(standing.name, nameOffset)
    : []) {
    [lot.left, lot.right] = [Math.max(lot.left, -x), Math.max(lot.right, x)];
    [lot.front, lot.back] = [Math.max(lot.front, -y), Math.max(lot.back, y)];
  }
  return lot;
}
