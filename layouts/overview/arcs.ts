// A line in the air between two parts. Of the arcs between their ports, it takes the shortest that strikes no text.
import { cubicAt } from '../../src/geometry/bezier';
import { crosses, CUBOID, exitPoint } from '../../src/geometry/placed-solid';
import { SOLIDS } from '../../src/geometry/solids';
import {
  add,
  addScaled,
  cross,
  distance,
  lerp,
  normalize,
  subtract,
  vec,
  type Vec3,
} from '../../src/geometry/vector';
import { roofOf } from './buildings';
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
  [0.12, 0.55],
  [0.12, -0.55],
];
/** Where all of those strike a name: curves that bow more at one end than at the other, and so can wind between names. */
const SWERVES = [-0.45, -0.3, -0.18, -0.07, 0.07, 0.18, 0.3, 0.45].flatMap((early, _, bows) =>
  bows.map((late) => [0.12, early, late]),
);
/** In ems: ports are this far in from a roof's edge and from each other, and a shorter line is all head. On a small roof the inset is a share of its side, to keep clear of the name. */
const PORT = { inset: 0.9, mostInset: 0.06, spacing: 1.3, leastSpan: 5, tried: 7 };
/** In ems of length: what it costs to cover a cell of text, a cell of another line, to take each further bend, and to end where another does. */
const COSTS = { text: 12, line: 1.5, sag: 2.5, bend: 0.7, crowding: 9 };
/** In ems. A longer arc bends no further, or it would leave the picture. */
const MOST_SPAN = 42;
const PIECES = { rough: 8, fine: 32 };

/** Where lines may meet a part: around its roof, or for a solid, around its upper half. */
function portsOf(node: Part, { em, hasRoofs }: Air): Vec3[] {
  const { position, size, block } = node;
  if (!block || !hasRoofs) {
    const solid = { shape: SOLIDS[node.geometry], center: position, size };
    return [UP, vec(1, 0.3, 0), vec(-1, 0.3, 0), vec(0, 0.3, 1), vec(0, -1, 0)].map((way) =>
      exitPoint(solid, position, way),
    );
  }
  const inset = node.enclosure
    ? 0.4 * em
    : Math.min(PORT.inset * em, PORT.mostInset * Math.min(size.x, size.z));
  const [x, z] = [size.x / 2 - inset, size.z / 2 - inset];
  const solid = (right: number, forward: number): Vec3 => add(roofOf(node), vec(right, 0, forward));
  const along = (half: number): number[] => {
    const count = Math.min(16, Math.max(2, Math.round((2 * half) / (PORT.spacing * em))));
    return Array.from({ length: count }, (_, at) => half * ((2 * at + 1) / count - 1));
  };
  return [
    ...along(x).flatMap((right) => [solid(right, -z), solid(right, z)]),
    ...along(z).flatMap((forward) => [solid(-x, forward), solid(x, forward)]),
  ];
}

/** What a line has to keep to. */
export interface Air {
  em: number;
  /** In a city, blocks lie on the ground. */
  hasRoofs: boolean;
  /** The parts that it may pass over. */
  below: readonly Part[];
  /** Without one, it takes the first arc that it finds. */
  raster?: Raster;
}

/** The highest roof under the straight way. */
function clearance(from: Vec3, to: Vec3, below: readonly Part[]): number {
  const passed = below.filter(({ position, size }) =>
    crosses({ shape: CUBOID, center: position, size }, { ...from, y: position.y }, { ...to, y: position.y }),
  );
  return Math.max(-Infinity, ...passed.map((node) => roofOf(node).y));
}

/** The control points of a cubic Bézier curve that rises above both its ends and the `floor`. */
function arc(from: Vec3, to: Vec3, bend: readonly number[], em: number, floor: number): Vec3[] {
  const span = Math.min(distance(from, to) + em, MOST_SPAN * em);
  const aside = normalize(cross(subtract(to, from), UP));
  const y = Math.max(from.y, to.y, floor) + bend[0] * span;
  const control = (t: number, bow: number): Vec3 => {
    const { x, z } = addScaled(lerp(from, to, t), aside, bow * span);
    return vec(x, y, z);
  };
  return [from, control(0.22, bend[1]), control(0.78, bend[2] ?? bend[1]), to];
}

const pointsOf = ([a, b, c, d]: Vec3[], pieces: number): Vec3[] =>
  Array.from({ length: pieces + 1 }, (_, piece) => {
    const t = piece / pieces;
    return vec(
      cubicAt(a.x, b.x, c.x, d.x, t),
      cubicAt(a.y, b.y, c.y, d.y, t),
      cubicAt(a.z, b.z, c.z, d.z, t),
    );
  });

const nearest = (ports: Vec3[], goal: Vec3, count: number): Vec3[] =>
  ports.toSorted((a, b) => distance(a, goal) - distance(b, goal)).slice(0, count);

export function arcBetween(source: Part, target: Part, air: Air): Vec3[] {
  const { em, below, raster } = air;
  const [starts, ends] = [portsOf(source, air), portsOf(target, air)];
  const [start] = nearest(starts, nearest(ends, source.position, 1)[0], 1);
  const [end] = nearest(ends, start, 2).filter((port) => source !== target || distance(port, start) > 0);
  const floor = clearance(start, end, below);
  if (!raster) return pointsOf(arc(start, end, BENDS[0], em, floor), PIECES.rough);
  const choices = (ports: Vec3[], goal: Vec3): { port: Vec3; cost: number }[] =>
    ports
      .map((port) => ({ port, cost: COSTS.crowding * raster.crowding(port), way: distance(port, goal) / em }))
      .sort((a, b) => a.cost + a.way - b.cost - b.way)
      .slice(0, PORT.tried);
  const arrivals = choices(ends, start);
  const ways = choices(starts, end).flatMap(({ port: from, cost: leaving }) =>
    arrivals.flatMap(({ port: to, cost: arriving }) => {
      const span = distance(from, to) / em;
      const cost = leaving + arriving + span + 3 * Math.max(0, PORT.leastSpan - span);
      return span > 0 ? { from, to, cost } : [];
    }),
  );
  ways.sort((a, b) => a.cost - b.cost);
  let [best, least] = [arc(start, end, BENDS[0], em, floor), Infinity];
  const search = (bends: readonly number[][], rankOf: (at: number) => number): void => {
    for (const { from, to, cost } of ways) {
      if (cost >= least) break;
      bends.forEach((bend, at) => {
        // One that sags towards the reader seems to lie on the roofs.
        const sag = (COSTS.sag * Math.max(0, bend[1] * (to.x - from.x))) / em;
        const own = cost + COSTS.bend * rankOf(at) + sag;
        if (own >= least) return;
        const curve = arc(from, to, bend, em, floor);
        const whole = own + raster.costOf(curve, COSTS, least - own);
        if (whole < least) [best, least] = [curve, whole];
      });
    }
  };
  search(BENDS, (at) => at);
  if (raster.strikesText(best)) search(SWERVES, () => BENDS.length);
  raster.addLine(best);
  return pointsOf(best, PIECES.fine);
}
