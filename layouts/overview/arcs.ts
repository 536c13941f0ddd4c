// A line in the air between two parts. Of the arcs between their ports, it takes the shortest that strikes no text.
import { cubicAt } from '../../src/geometry/bezier';
import { crosses, CUBOID } from '../../src/geometry/placed-solid';
import {
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  normalize,
  subtract,
  vec,
  type Vec3,
} from '../../src/geometry/vector';
import { roofOf } from './buildings';
import type { Port } from './ports';
import type { Raster } from './raster';
import type { Part } from './tree';

const UP = vec(0, 1, 0);
/** How high an arc rises and how far it bows aside, over its span. The first is the best. */
const BENDS = [
  [0.16, 0],
  [0.16, 0.13],
  [0.16, -0.13],
  [0.32, 0],
  [0.1, 0.26],
  [0.1, -0.26],
  [0.3, 0.3],
  [0.3, -0.3],
  [0.5, 0],
  [0.12, 0.55],
  [0.12, -0.55],
];
/** Where all of those strike a name: curves that bow more at one end than at the other, and so can wind between names. */
const SWERVES = [-0.45, -0.3, -0.18, -0.07, 0.07, 0.18, 0.3, 0.45].flatMap((early, _, bows) =>
  bows.map((late) => [0.12, early, late]),
);
/** The last resort: lower, higher and wider. */
const DETOURS = [0.04, 0.35].flatMap((rise) =>
  [-0.7, -0.35, -0.12, 0.12, 0.35, 0.7].flatMap((early, _, bows) => bows.map((late) => [rise, early, late])),
);
/** In ems: a shorter line is all head, and one runs this far straight out of an open part, which is room for its head. */
const LEAST = { span: 5, approach: 1.1 };
/** In ems: to an end this far below the roofs that it passes, a line comes straight down. */
const STEEP = 2;
/** So many ports of each end are tried: the nearest, and where all their lines strike a name, some from all around. */
const TRIED = { near: 7, around: 8 };
/** In ems of length: what it costs to cover a cell of text, one beside it, and one of another line, to take each further bend, to end where another does, to leave the picture, and to vanish in or behind a building, where it would seem to end. */
const COSTS = { text: 100, margin: 6, line: 1.5, sag: 2.5, bend: 0.7, crowding: 9, hidden: 80, outside: 1.5 };
/** In ems. A longer arc bends no further, or it would leave the picture. */
const MOST_SPAN = 42;
const PIECES = { rough: 8, fine: 32 };

/** What a line has to keep to. */
export interface Air {
  em: number;
  /** The parts that it may pass over. */
  below: readonly Part[];
  /** The way to the eye. */
  toEye: Vec3;
  /** Without one, it takes the first arc that it finds. */
  raster?: Raster;
}

interface Choice {
  port: Port;
  cost: number;
  way: number;
}

/** The highest roof under the straight way. */
function clearance(from: Vec3, to: Vec3, below: readonly Part[]): number {
  const passed = below.filter(({ position, size }) =>
    crosses({ shape: CUBOID, center: position, size }, { ...from, y: position.y }, { ...to, y: position.y }),
  );
  return Math.max(-Infinity, ...passed.map((node) => roofOf(node).y));
}

/** The control points of a cubic Bézier curve that rises above both its ends and the `floor`. */
function arc(start: Port, end: Port, bend: readonly number[], em: number, floor: number): Vec3[] {
  const [from, to] = [start.point, end.point];
  const span = Math.min(distance(from, to) + em, MOST_SPAN * em);
  const aside = normalize(cross(subtract(to, from), UP));
  const y = Math.max(from.y, to.y, floor) + bend[0] * span;
  const control = ({ point, outward }: Port, other: Vec3, bow: number): Vec3 => {
    const drop = Math.max(0, floor - point.y);
    const gentle = 1 - Math.min(1, drop / (STEEP * em));
    const { x, z } = addScaled(lerp(point, other, 0.22 * gentle), aside, bow * span);
    const free = vec(x, y + drop, z);
    if (!outward) return free;
    // What is high is seen further back, so before the rim it has to be that much further out.
    const least = Math.max(LEAST.approach * em, (gentle * span) / 5) + (outward.z > 0 ? free.y - point.y : 0);
    return addScaled(free, outward, Math.max(0, least - dot(subtract(free, point), outward)));
  };
  return [from, control(start, to, bend[1]), control(end, from, bend[2] ?? bend[1]), to];
}

const pointsOf = ([a, b, c, d]: Vec3[], pieces: number): Vec3[] =>
  Array.from({ length: pieces + 1 }, (_, piece) => {
    // Closer together at the ends, which the reader zooms in on.
    const even = piece / pieces;
    const t = (even + even * even * (3 - 2 * even)) / 2;
    return vec(
      cubicAt(a.x, b.x, c.x, d.x, t),
      cubicAt(a.y, b.y, c.y, d.y, t),
      cubicAt(a.z, b.z, c.z, d.z, t),
    );
  });

/** Whether a building stands between the eye and any of the curve. */
function isHidden(curve: Vec3[], { below, toEye }: Air): boolean {
  return pointsOf(curve, PIECES.fine)
    .slice(1, -1)
    .some((point) =>
      below.some(({ position, size }) => {
        const rise = position.y + size.y / 2 - point.y;
        // Nearly all are ruled out here, since the eye is hardly to one side.
        const reach = (size.x + Math.abs((rise * toEye.x) / toEye.y)) / 2;
        return (
          rise > 0 &&
          Math.abs(point.x + (rise * toEye.x) / toEye.y / 2 - position.x) <= reach &&
          crosses({ shape: CUBOID, center: position, size }, point, addScaled(point, toEye, rise / toEye.y))
        );
      }),
    );
}

/** How far it is from a port to the goal. From the far side of an open part, that is out and back again. */
function wayFrom({ point, outward }: Port, goal: Vec3): number {
  const detour = outward ? Math.max(0, dot(subtract(point, goal), outward)) : 0;
  return distance(point, goal) + 2 * detour;
}

const nearest = (ports: readonly Port[], goal: Vec3): Port =>
  ports.reduce((best, port) => (wayFrom(port, goal) < wayFrom(best, goal) ? port : best));

export function arcBetween(starts: readonly Port[], ends: readonly Port[], air: Air): Vec3[] {
  const { em, below, raster } = air;
  const start = nearest(starts, nearest(ends, nearest(starts, ends[0].point).point).point);
  const end = nearest(
    ends.filter(({ point }) => point !== start.point),
    start.point,
  );
  const floor = clearance(start.point, end.point, below);
  let [best, least] = [arc(start, end, BENDS[0], em, floor), Infinity];
  if (!raster) return pointsOf(best, PIECES.rough);
  const ranked = (ports: readonly Port[], { point: goal }: Port): Choice[] =>
    ports
      .map((port) => {
        const way = wayFrom(port, goal) / em;
        const detour = way - distance(port.point, goal) / em;
        return { port, cost: COSTS.crowding * raster.crowding(port.point) + detour, way };
      })
      .sort((a, b) => a.cost + a.way - b.cost - b.way);
  const [departures, arrivals] = [ranked(starts, end), ranked(ends, start)];
  const search = (pick: (all: Choice[]) => Choice[], bends: readonly number[][], rank?: number): void => {
    const ways = pick(departures).flatMap(({ port: from, cost: leaving }) =>
      pick(arrivals).flatMap(({ port: to, cost: arriving }) => {
        const span = distance(from.point, to.point) / em;
        const cost = leaving + arriving + span + 3 * Math.max(0, LEAST.span - span);
        return span > 0 ? { from, to, cost } : [];
      }),
    );
    for (const { from, to, cost } of ways.sort((a, b) => a.cost - b.cost)) {
      if (cost >= least) break;
      bends.forEach((bend, at) => {
        // One that sags towards the reader seems to lie on the roofs.
        const sag = (COSTS.sag * Math.max(0, bend[1] * (to.point.x - from.point.x))) / em;
        const own = cost + COSTS.bend * (rank ?? at) + sag;
        if (own >= least) return;
        const curve = arc(from, to, bend, em, floor);
        const seen = own + raster.costOf(curve, COSTS, least - own);
        const whole = seen < least && isHidden(curve, air) ? seen + COSTS.hidden : seen;
        if (whole < least) [best, least] = [curve, whole];
      });
    }
  };
  const near = (all: Choice[]): Choice[] => all.slice(0, TRIED.near);
  const around = (all: Choice[]): Choice[] =>
    all.filter((_, at) => at % Math.ceil(all.length / TRIED.around) === 0);
  search(near, BENDS);
  if (raster.nearsText(best) || isHidden(best, air)) search(near, SWERVES, BENDS.length);
  if (raster.strikesText(best) || isHidden(best, air))
    search(around, [...BENDS, ...SWERVES, ...DETOURS], BENDS.length);
  raster.addLine(best);
  return pointsOf(best, PIECES.fine);
}
