// Lowers each floor until the one above hides nothing of it, and draws the risers through the air between.
import {
  COS_RISE,
  COS_TURN,
  SIN_RISE,
  SIN_TURN,
  STEP,
  terraceLevelOf,
  TEXT_SCALE,
} from '../../src/geometry/ground';
import { Path } from '../../src/geometry/path';
import { clamp, distance, lerp, type Vec3 } from '../../src/geometry/vector';

import { assignLanes } from '../layered/lanes';
import { LIMITS } from '../modes';
import { withoutStraights, withRoundCorners } from '../routes/corners';
import type { Drawing, LayoutInput } from '../types';
import { columnOf, type Riser } from './risers';

/** In the picture: between a floor and the air's first lane, and from one lane to the next. */
const [MARGIN, LANE] = [0.5, 0.2];
/** More lanes than this share the room of these, or a busy gap would be higher than its floors. */
const MOST_LANES = 10;
/** A step aside that is shorter than this would only be a kink, so the line leans instead. */
const SHORTEST_STEP = 0.08;

/** How much lower in the picture a line along x is, for each unit that it is nearer. */
const SLOPE = SIN_RISE / COS_TURN;

/** A riser's step from its drop `from` to the next, in the gap under a floor. */
interface Jog {
  riser: Riser;
  from: number;
}

/** The jogs in each gap, from the top down. */
function jogsOf(risers: readonly Riser[], floorOf: Int32Array, count: number): Jog[][] {
  const gaps = Array.from({ length: count }, (): Jog[] => []);
  for (const riser of risers) {
    gaps[floorOf[riser.upper]].push({ riser, from: 0 });
    if (riser.drops.length > 2) gaps[floorOf[riser.lower] - 1].push({ riser, from: 1 });
  }
  return gaps;
}

/** A floor in the world. Its centre is on its top. */
export interface Storey {
  center: Vec3;
  size: Vec3;
  /** How far its node's box reaches from there. No line but its own may pass through that. */
  above: number;
  below: number;
  /** How high the terraces on it rise. */
  terraces: number;
}

export interface Stack {
  /** How far each floor has to move down. */
  drops: number[];
  /** For each riser, the corners of its jogs. */
  corners: Map<Riser, Vec3[]>;
  /** For each riser, a point of it in the air between floors, where a label covers nothing. */
  middles: Map<Riser, Vec3>;
}

/** The storeys are all still at one level. */
export function stackOf(
  { links }: LayoutInput,
  slabs: readonly Storey[],
  risers: readonly Riser[],
  floorOf: Int32Array,
): Stack {
  const [drops, middles] = [[0], new Map<Riser, Vec3>()];
  const corners = new Map(risers.map((riser) => [riser, [] as Vec3[]]));
  jogsOf(risers, floorOf, slabs.length - 1).forEach((all, gap) => {
    const [upper, lower] = [slabs[gap], slabs[gap + 1]];
    const ends = ({ riser, from }: Jog): Vec3[] => riser.drops.slice(from, from + 2);
    const jogs = all.filter((jog) => distance(ends(jog)[0], ends(jog)[1]) > SHORTEST_STEP);
    const runs = jogs.map(ends).map(([from, to]) => ({ upper: columnOf(from), lower: columnOf(to) }));
    const lanes = runs.length > LIMITS.links ? runs.map((_, at) => at) : assignLanes(runs);
    const count = lanes.reduce((most, lane) => Math.max(most, lane), 0);
    const labels = all.reduce((most, { riser }) => {
      const { width = 0, height = 0 } = links[riser.link].label ?? {};
      return Math.max(most, TEXT_SCALE * (height + width * SLOPE * SIN_TURN));
    }, 0);
    const air = 2 * MARGIN + LANE * Math.min(count, MOST_LANES) + labels;
    // Heights in the picture are taken along the slant of x, so that an edge along x has one.
    const front =
      (upper.center.y - STEP - drops[gap]) * COS_RISE - (upper.center.z + upper.size.z / 2) * SLOPE;
    const back = (lower.center.y + lower.terraces) * COS_RISE - (lower.center.z - lower.size.z / 2) * SLOPE;
    const ceiling = upper.center.y - drops[gap] - upper.below - STEP;
    const roof = lower.center.y + lower.above + STEP;
    drops.push(Math.max((back + air - front) / COS_RISE, roof - ceiling + air / 2));
    // Each end has the height at which it appears in its lane, so in the first view a step runs along x.
    const inLane = (jog: Jog, lane: number): Vec3[] => {
      const band = front - MARGIN - labels / 2 - LANE * lane * Math.min(1, MOST_LANES / Math.max(1, count));
      return ends(jog).map((drop) => ({
        ...drop,
        y: clamp((band + drop.z * SLOPE) / COS_RISE, roof - drops[gap + 1], ceiling),
      }));
    };
    for (const jog of all) if (jog.from === 0) middles.set(jog.riser, inLane(jog, count / 2)[0]);
    jogs.forEach((jog, at) => {
      const [from, to] = inLane(jog, lanes[at]);
      corners.get(jog.riser)!.push(from, to);
      if (jog.from === 0) middles.set(jog.riser, lerp(from, to, 0.5));
    });
  });
  return { drops, corners, middles };
}

/** From its source to its target, once the floors are in their places. */
export function riserPath(
  input: LayoutInput,
  drawing: Drawing,
  riser: Riser,
  corners: readonly Vec3[],
): Vec3[] {
  const { link, upper, lower, drops } = riser;

  const end = (box: number, at: Vec3, way: number): Vec3 => ({
    ...at,
    y:
      drawing.positions[3 * box + 1] +
      (input.boxes[box].object ? way / 2 : terraceLevelOf(input.boxes[box].shape)) *
        drawing.sizes[3 * box + 1],
  });
  const route = withRoundCorners(
    withoutStraights([end(upper, drops[0], -1), ...corners, end(lower, drops.at(-1)!, 1)]),
  );
  return input.links[link].source === upper ? route : route.reverse();
}

/** How far along the path a point of it is, as a share of its length. */
export function shareAt(points: readonly Vec3[], point: Vec3): number {
  const path = new Path(points);
  const piece = path.pieceAt(point);
  return (path.distances[piece] + distance(points[piece], point)) / path.length;
}
