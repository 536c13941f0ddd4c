import { partingOf, type Tree } from '../nesting/tree';
import { exitPoint, type Solid } from '../space/solid';
import {
  along,
  clamp,
  cross,
  distance,
  dot,
  GOLDEN_ANGLE,
  minus,
  mix,
  perpendicular,
  scaled,
  unit,
  vec,
  vecAt,
} from '../space/vector';
import type { Box, Link, Placement, Vec3 } from '../types';
import { bezier, roundCorners } from './curves';
import { detour, type Terrain } from './detour';
import { departure, freeEnd, tiedEnd, withAnchors, type End } from './ends';
import { Obstacles } from './obstacles';
import type { Sightlines } from './sightlines';

/** A link's place among those that join the same two boxes. */
export interface Strand {
  index: number;
  count: number;
}

/** How far a curve's two middle control points may swing aside, in node spacings, the gentlest first. */
const SWINGS = [0.3, 0.6, 1, 1.5, 2.2, 3.2, 4.5, 6.5]
  .flatMap((far) => [
    [far, far],
    [far, 0],
    [0, far],
    [far, far / 2],
    [far / 2, far],
    [far, -far],
  ])
  .flatMap(([first, second]) => [
    [first, second],
    [-first, -second],
  ])
  .map(([first, second]) => ({
    first,
    second,
    price: 0.4 + 0.6 * (Math.abs(first) + Math.abs(second)) + 0.35 * Math.abs(first - second),
  }))
  .sort((a, b) => a.price - b.price);

/** Up to this many parallel links fan out side by side; more make a spindle. */
const FLAT_FAN = 6;

/** The ways that a loop may stand off its box, or a link from a member may make for its container's wall. */
const HEADINGS = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, 0, -1],
  [0, 0, 1],
  [0, -1, 0],
].map((heading) => vecAt(heading, 0));
/** Slanted, to pass between the members of a lattice. */
const SLANTS = HEADINGS.flatMap(({ x, y, z }) =>
  [1, -1].map((sign) =>
    vec(x + 0.38 * sign * z + 0.14 * y, y + 0.38 * sign * x + 0.14 * z, z + 0.38 * sign * y + 0.14 * x),
  ),
);
const WAYS_OUT = [...HEADINGS, ...SLANTS];

/** Finds the path of one link at a time. */
export class Router {
  readonly obstacles: Obstacles;
  /** How many steps a detour may take. At 0, routes are drawn without looking. */
  patience = 0;
  private readonly boxes: readonly Box[];
  private readonly tree: Tree;
  private readonly terrain: Terrain;
  private readonly gap: number;
  private readonly sight?: Sightlines;
  private readonly towardsEye: Vec3;
  /** The angle between the segments of a curve. */
  private readonly step: number;

  constructor(boxes: readonly Box[], tree: Tree, placement: Placement, gap: number, sight?: Sightlines) {
    this.boxes = boxes;
    this.tree = tree;
    this.gap = Math.min(gap, 4);
    this.sight = sight;
    this.obstacles = new Obstacles(tree, placement, 0.04 * this.gap);
    this.terrain = { obstacles: this.obstacles, placement, margin: 0.3 * this.gap };
    this.towardsEye = sight?.eye.back ?? vec(0, 0, 1);
    this.step = sight ? 0.14 : 0.35;
  }

  pathOf(link: Link, strand: Strand): Vec3[] {
    const { source, target, sourceFace, targetFace } = link;
    if (source === target && (sourceFace === targetFace || sourceFace < 0 || targetFace < 0))
      return this.loop(link, strand);
    const [one, other] = partingOf(this.tree, source, target);
    const nested = one === other && source !== target;
    const passable = (box: number, face: number): number => (face < 0 ? box : this.tree.parents[box]);
    this.obstacles.open(passable(source, sourceFace), passable(target, targetFace));
    this.sight?.focus(source, target, this.obstacles);
    if (nested && one === source)
      return this.toWall(target, targetFace, source, sourceFace, strand).reverse();
    if (nested) return this.toWall(source, sourceFace, target, targetFace, strand);

    const [from, to] = [this.solidOf(source), this.solidOf(target)];
    const start = this.endOf(from, sourceFace, to.center);
    const end = this.endOf(to, targetFace, start.point);
    // Both ways between two boxes fan out in one frame.
    const index = source <= target ? strand.index : strand.count - 1 - strand.index;
    return this.between(start, end, strand.count > FLAT_FAN ? strand : { ...strand, index });
  }

  private solidOf(box: number): Solid {
    const { positions, sizes } = this.terrain.placement;
    return { shape: this.boxes[box].shape, center: vecAt(positions, box), size: vecAt(sizes, box) };
  }

  private endOf(solid: Solid, face: number, goal: Vec3): End {
    return face < 0 ? freeEnd(solid, goal) : tiedEnd(solid, face, 0.12 * this.gap);
  }

  private isClear(path: readonly Vec3[]): boolean {
    return this.patience === 0 || this.obstacles.isClear(path);
  }

  /** A curve between two ends, with its middle control points moved by `first` and `second`. */
  private curve(start: End, end: End, first: Vec3, second: Vec3): Vec3[] {
    const [from, to] = [departure(start, end.point), departure(end, start.point)];
    const [early, late] = [along(mix(from, to, 0.3), first), along(mix(from, to, 0.7), second)];
    const controls = [departure(start, early), early, late, departure(end, late)];
    const handle = clamp(0.45 * distance(from, to), 0.6 * this.gap, 1.5 * this.gap);
    if (start.tie) controls.splice(1, 0, along(from, start.tie.heading, handle));
    if (end.tie) controls.splice(-1, 0, along(to, end.tie.heading, handle));
    return bezier(controls, this.step);
  }

  private fanOffset({ index, count }: Strand, chord: Vec3, side: Vec3): Vec3 {
    const pitch = clamp(0.15 * Math.sqrt(dot(chord, chord)), 0.5 * this.gap, 0.9 * this.gap);
    if (count <= FLAT_FAN) return scaled(side, (index - (count - 1) / 2) * pitch);
    const radius = 2 * pitch * Math.sqrt((index + 0.5) / count);
    const angle = index * GOLDEN_ANGLE;
    return along(scaled(side, radius * Math.cos(angle)), cross(unit(chord), side), radius * Math.sin(angle));
  }

  /** The curve that is clear in space and crosses least on screen. */
  private bestCurve(start: End, end: End, plain: Vec3[], fan: Vec3, side: Vec3): Vec3[] | undefined {
    const { sight } = this;
    let best = this.isClear(plain) ? plain : undefined;
    if (!sight) return best;
    let least = best ? sight.cost(best) : Infinity;
    // A short link cannot swing far without looking like a mistake.
    const length = distance(start.point, end.point) / (1 + this.gap);
    const stiffness = clamp(4 / length, 0.3, 2);
    for (const { first, second, price } of SWINGS) {
      if (price * stiffness >= least) break;
      if (Math.max(Math.abs(first), Math.abs(second)) > 1.2 + 0.45 * length) continue;
      const path = this.curve(
        start,
        end,
        along(fan, side, first * (1 + this.gap)),
        along(fan, side, second * (1 + this.gap)),
      );
      const cost = price * stiffness + sight.cost(path);
      if (cost < least && this.isClear(path)) [best, least] = [path, cost];
    }
    return best;
  }

  private between(start: End, end: End, strand: Strand): Vec3[] {
    const chord = minus(end.point, start.point);
    const side = perpendicular(chord, this.towardsEye);
    const fan = this.fanOffset(strand, chord, side);
    const straight = strand.count === 1 && !start.tie && !end.tie;
    const plain = straight
      ? [departure(start, end.point), departure(end, start.point)]
      : this.curve(start, end, fan, fan);
    const curve = this.bestCurve(start, end, plain, fan, side);
    if (curve) this.sight?.take(curve);
    if (curve) return withAnchors(start, curve, end);

    const corners = detour(this.terrain, plain[0], plain[plain.length - 1], this.patience);
    if (!corners) return withAnchors(start, plain, end);
    const last = corners.length - 1;
    // Parallel links would all take the same way round, so each is moved aside as far as there is room.
    for (let share = 0.7; strand.count > 1 && share > 0.05; share /= 2) {
      const bent = last > 1 ? corners : [corners[0], mix(corners[0], corners[1], 0.5), corners[1]];
      const moved = bent.map((point, index) =>
        index === 0 || index === bent.length - 1 ? point : along(point, fan, share),
      );
      if (this.isClear(moved)) return this.finish(start, moved, end);
    }
    return this.finish(start, corners, end);
  }

  /** Turns the free ends of a detour to face the way that it goes, and rounds its corners. */
  private finish(start: End, corners: Vec3[], end: End): Vec3[] {
    const last = corners.length - 1;
    if (last > 1) {
      const [from, to] = [departure(start, corners[1]), departure(end, corners[last - 1])];
      if (this.isClear([from, corners[1]])) corners[0] = from;
      if (this.isClear([corners[last - 1], to])) corners[last] = to;
    }
    const path = withAnchors(start, corners, end);
    return roundCorners(path, this.step, (bend) => this.isClear(bend));
  }

  /** From a member to the wall of a container that holds it, by the shortest clear way that is tried. */
  private toWall(
    member: number,
    memberFace: number,
    container: number,
    face: number,
    strand: Strand,
  ): Vec3[] {
    const [inner, outer] = [this.solidOf(member), this.solidOf(container)];
    if (face >= 0) {
      const wall = tiedEnd(outer, face, 0.3 * this.gap, true);
      return this.between(this.endOf(inner, memberFace, wall.point), wall, strand);
    }
    const start = this.endOf(inner, memberFace, inner.center);
    const origin = start.tie?.anchor ?? inner.center;
    const outwards = minus(inner.center, outer.center);
    const headings = start.tie
      ? [start.tie.heading]
      : dot(outwards, outwards) > 1e-6
        ? [outwards, ...WAYS_OUT]
        : WAYS_OUT;
    let fallback: Vec3[] | undefined;
    let skipped = 0;
    for (const heading of headings) {
      const wall = exitPoint(outer, origin, heading);
      const path = [departure(start, wall), wall];
      fallback ??= path;
      // Parallel links each take another way out.
      if (this.isClear(path) && skipped++ >= strand.index % FLAT_FAN)
        return [start.tie?.anchor ?? path[0], wall];
    }
    const [from, wall] = fallback!;
    const corners = detour(this.terrain, from, wall, this.patience) ?? [from, wall];
    return roundCorners(start.tie ? [start.tie.anchor, ...corners] : corners, this.step, (bend) =>
      this.isClear(bend),
    );
  }

  /** A loop on the side of the box where there is room for it, or off the face that it names. */
  private loop({ source, sourceFace, targetFace }: Link, { index, count }: Strand): Vec3[] {
    const solid = this.solidOf(source);
    const face = Math.max(sourceFace, targetFace);
    const tied = face < 0 ? undefined : tiedEnd(solid, face, 0.12 * this.gap);
    this.obstacles.open(source, source);
    this.sight?.focus(source, source, this.obstacles);
    const length = Math.max(0.75 * this.gap, 0.3) * (1 + index / Math.max(count - 1, 2));
    let [best, least]: [Vec3[], number] = [[], Infinity];
    for (const shrink of [1, 0.5, 0.2]) {
      for (const heading of tied ? [tied.tie!.heading] : HEADINGS) {
        const side = perpendicular(heading, vec(0, 0, 1));
        const foot = (sign: number): Vec3 =>
          tied?.point ?? exitPoint(solid, solid.center, along(heading, side, 0.45 * sign));
        const tip = (sign: number): Vec3 =>
          along(along(foot(sign), heading, shrink * length), side, 0.6 * sign * shrink * length);
        const path = bezier([foot(-1), tip(-1), tip(1), foot(1)], this.step);
        const cost =
          (this.isClear(path) ? 0 : 100) +
          (shrink < 1 ? 10 : 0) +
          2 * Math.abs(heading.z) +
          (this.sight?.cost(path) ?? 0);
        if (cost < least) [best, least] = [path, cost];
        if (least === 0) break;
      }
      if (least < 100) break;
    }
    return tied ? withAnchors(tied, best, tied) : best;
  }
}
