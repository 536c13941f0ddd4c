// The first view of a diagram that stands on the ground, and the measures that its layout and its scene share.
import type { Point2 } from './outline';
import type { Shape } from './placed-solid';
import { dot, vec, type Vec3 } from './vector';

/**
 * In radians. Turned further or seen from lower, a scene looks deeper, but each level name hides more ground, and so
 * the text gets smaller. These are as far as real diagrams can go and stay legible.
 */
const [TURN, RISE] = [(30 * Math.PI) / 180, (39 * Math.PI) / 180];

export const [SIN_TURN, COS_TURN] = [Math.sin(TURN), Math.cos(TURN)];
export const [SIN_RISE, COS_RISE] = [Math.sin(RISE), Math.cos(RISE)];

/** The picture's axes in the world. x runs to the right and a little down, and z down and to the left. */
export const GROUND_VIEW = {
  right: vec(COS_TURN, 0, -SIN_TURN),
  up: vec(-SIN_RISE * SIN_TURN, COS_RISE, -SIN_RISE * COS_TURN),
  back: vec(COS_RISE * SIN_TURN, SIN_RISE, COS_RISE * COS_TURN),
} as const;

/** Where a point appears in the first view. */
export const seenFromAbove = (point: Vec3): Point2 => [
  dot(point, GROUND_VIEW.right),
  dot(point, GROUND_VIEW.up),
];

/** A solid of size 1 that stands on the ground has its centre at y = 0. */
export const GROUND_LEVEL = -0.5;

/** An object has to hold its own beside its name. It keeps its size, so texts, heads and gaps are this much smaller. */
export const TEXT_SCALE = 2 / 3;

/** In world units: the height of a terrace, and that of a line above what it runs on. */
export const [STEP, HOVER] = [0.14, 0.03];

/** What a route does within this distance of its node's box is not drawn: there it finds its way to the solid. */
export const SKIRT = 0.05;

/**
 * Where the top of a terrace is in its node's box, as a share of the height from the centre. The solid has to hold the
 * members, so that is where it is widest: a tetrahedron near its foot, and any other in the middle.
 */
export const terraceLevelOf = ({ faces }: Shape): number => (faces.length === 4 ? -0.42 : 0);
