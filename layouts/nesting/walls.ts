// The walls of a container around an upright drawing of its members, with a band for its heading.
import { SIGHT } from '../../src/geometry/lens';
import { CUBOID, isCuboid, type PlacedSolid } from '../../src/geometry/placed-solid';
import { add, clamp, scale, vec, type Vec3 } from '../../src/geometry/vector';
import { VERGE } from '../ground/lots';
import { footprintHolding } from '../ground/terraces';
import { footprint } from '../spacing';
import type { Box, Extent } from '../types';
import { enclose } from './enclose';

export interface Walls extends PlacedSolid {
  /** The middle of its heading. */
  heading?: Vec3;
}

/** Around the members. Other shapes than a cuboid leave room in their corners anyway, and the ground is seen foreshortened. */
const PADDING = { cuboid: 0.55, other: 0.1, terrace: 0.85 };
/** How much deeper than its members a container is, on each side: the step from one plate to the next. */
const DEPTH_STEP = 0.16;
/** Between a heading and the wall, the members, or a line that passes it. */
const HEADING_MARGIN = 0.3;
/** Of its width: how far a heading that lies at a slant keeps from the members, so that its far end is clear of them. */
const SLANT_ROOM = 0.2;

/** A plate is drawn where its box meets the plane of the drawing, so its depth takes no room. */
export function footprintOf({ shape, block, standing }: Box, size: Vec3, isContainer: boolean): Extent {
  const verge = standing ? 2 * VERGE : 0;
  return block && isContainer ? { width: size.x + verge, height: size.y + verge } : footprint(shape, size);
}

/** The left end of a heading, as near to `wanted` as the lines that come through its band allow. It may stick out. */
function headingStart(
  width: number,
  wanted: number,
  [left, right]: readonly number[],
  lines: readonly number[],
): number {
  if (lines.length === 0) return wanted;
  const isClear = (start: number): boolean =>
    lines.every((x) => x <= start - HEADING_MARGIN + 1e-9 || x >= start + width + HEADING_MARGIN - 1e-9);
  // Growing the container is worse than moving the heading, by about as much as it is higher than the band.
  const cost = (start: number): number =>
    Math.abs(start - wanted) + 8 * (Math.max(0, left - start) + Math.max(0, start + width - right));
  return [wanted, ...lines.flatMap((x) => [x + HEADING_MARGIN, x - HEADING_MARGIN - width])]
    .filter(isClear)
    .reduce((best, start) => (cost(start) < cost(best) ? start : best));
}

/** The shape that a member counts as. Routes go round a solid's box and round a sphere's, so those must not stick out. */
export function pieceShape(boxes: readonly Box[], box: number, isContainer: boolean): Box['shape'] {
  const { shape, parent, standing } = boxes[box];
  if (standing) return standing.solid;
  return isContainer && !isCuboid(shape) && (!shape.round || boxes[parent].shape.round) ? shape : CUBOID;
}

/** What a container holds. */
export interface Held {
  /** The box around all of it. */
  center: Vec3;
  size: Vec3;
  /** Each thing in it. Around a container that is no cuboid, a box would multiply the waste at every depth. */
  pieces: () => PlacedSolid[];
}

function padded({ shape, center, size }: PlacedSolid, padding: number): PlacedSolid {
  const grown = isCuboid(shape)
    ? add(size, vec(2 * padding, 2 * padding, 2 * DEPTH_STEP))
    : scale(size, 1 + (2 * DEPTH_STEP) / Math.min(size.x, size.y, size.z));
  return { shape, center, size: grown };
}

/** 1 if its heading is above its members, and -1 for a terrace, whose heading is in front of them. */
export const headingSideOf = ({ standing }: Box): number => (standing ? -1 : 1);

/** `lines` has the x of each line that passes its heading's side. `given` is where the centre must be, or NaN on an axis that is free. */
export function wallsAround(
  box: Box,
  { center, size, pieces }: Held,
  lines: readonly number[],
  given: Vec3,
): Walls {
  const cuboid = isCuboid(box.shape);
  const depth = cuboid ? size.z + 2 * DEPTH_STEP : 0;
  // The edges of a glass box's near and far faces show inside it.
  const edges = box.block ? 0 : (SIGHT.x * depth) / 4;
  const padding = box.standing ? PADDING.terrace : (cuboid ? PADDING.cuboid : PADDING.other) + edges;
  const held = cuboid ? [{ shape: CUBOID, center, size }] : pieces();
  const solids = held.map((solid) => padded(solid, padding));
  const way = headingSideOf(box);
  const top = Math.max(...held.map((solid) => way * solid.center.y + solid.size.y / 2));
  let heading: Vec3 | undefined;
  if (box.name) {
    const { width, height } = box.name;
    const inset = box.standing ? PADDING.cuboid : HEADING_MARGIN + 2 * edges;
    const margin = box.standing
      ? clamp(SLANT_ROOM * width, PADDING.terrace, 2 * PADDING.terrace)
      : HEADING_MARGIN;
    const reach = Math.max(size.x / 2 + padding - inset, width / 2);
    const wanted = center.x - (cuboid ? reach : width / 2);
    const start = headingStart(width, wanted, [center.x - reach, center.x + reach], lines);
    heading = vec(start + width / 2, way * (top + margin + height / 2), center.z);
    const rim = cuboid ? inset : PADDING.other;
    solids.push({
      shape: CUBOID,
      center: heading,
      size: vec(width + 2 * rim, height + 2 * (box.standing ? HEADING_MARGIN : rim - PADDING.other), depth),
    });
  }
  const walls = enclose(box.shape, solids, box.size, given, true);
  if (!box.standing || isCuboid(box.standing.solid))
    return { shape: walls.shape, center: walls.center, size: walls.size, heading };
  const bodies = pieces().filter(({ shape }) => shape !== CUBOID);
  const grown = footprintHolding(box.standing.solid, walls, bodies, Number.isFinite(given.y));
  // The heading keeps to the front, and to the left corner unless it has been set between lines.
  const [left, front] = (['x', 'y'] as const).map(
    (k) => grown.center[k] - walls.center[k] - (grown.size[k] - walls.size[k]) / 2,
  );
  return { ...grown, heading: heading && add(heading, vec(lines.length > 0 ? 0 : left, front, 0)) };
}
