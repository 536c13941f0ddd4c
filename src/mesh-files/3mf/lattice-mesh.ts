// Beams and balls as triangles. Each is a closed shell of its own: they overlap, as slicers allow.
import type { TriangleMesh } from '../../geometry/mesh';
import { vertexAt, vertexCount } from '../../geometry/triangles';
import { cross, distance, normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { GrowingArray } from '../growing-array';
import type { BeamLattice } from './extensions';

export interface End {
  at: Vec3;
  radius: number;
  /** Closed by half a sphere, or else flat. */
  round: boolean;
}

/** A beam, or a ball if both ends are at one place. */
export interface Solid {
  ends: [End, End];
  propertyId?: number;
  propertyIndices?: number[];
}

/** Multiples of four, so that a quarter of them are the steps from a beam's side to its tip. */
const SIDES = [16, 12, 8, 4];
/** A lattice takes the most sides that keep it small enough to be a node's model. */
const TRIANGLES_AIMED_AT = 1_000_000;

/** Of a solid with two round ends, which has `sides / 2` rings. */
const trianglesWith = (sides: number): number => sides * sides;

/** At most: a cone with a sphere for a cap has that as a solid of its own. */
function solidCount({ beams = [], balls = [], ballMode = 'none' }: BeamLattice): number {
  const cones = beams.filter(({ r1, r2 = r1 }) => r1 !== r2).length;
  const ends = ballMode === 'all' ? new Set(beams.flatMap(({ v1, v2 }) => [v1, v2])).size : 0;
  return beams.length + cones + ends + (ballMode === 'none' ? 0 : balls.length);
}

const sidesFor = (solids: number): number =>
  SIDES.find((sides) => solids * trianglesWith(sides) <= TRIANGLES_AIMED_AT) ?? 4;

/** The most triangles that a lattice comes to before it is clipped. */
export function latticeSize(lattice: BeamLattice): number {
  const solids = solidCount(lattice);
  return solids * trianglesWith(sidesFor(solids));
}

export function solidsOf(mesh: TriangleMesh, lattice: BeamLattice): Solid[] {
  const { beams = [], balls = [], ballMode = 'none', ballRadius = 0, cap = 'sphere' } = lattice;
  const solids: Solid[] = [];
  const addBall = (at: Vec3, radius: number, properties: Omit<Solid, 'ends'>): void => {
    const end = { at, radius, round: true };
    if (radius > 0) solids.push({ ends: [end, end], ...properties });
  };
  const bareEnds = new Set<number>();
  for (const {
    v1,
    v2,
    r1 = lattice.radius,
    r2 = r1,
    cap1 = cap,
    cap2 = cap,
    propertyId,
    p1,
    p2 = p1,
  } of beams) {
    if (Math.max(v1, v2) >= vertexCount(mesh)) continue;
    const [from, to] = [vertexAt(mesh, v1), vertexAt(mesh, v2)];
    const length = distance(from, to);
    if (length === 0 || length < lattice.minLength || r1 + r2 === 0) continue;
    bareEnds.add(v1).add(v2);
    const properties = { propertyId, propertyIndices: p1 === undefined ? undefined : [p1, p2!] };
    // At the thin end of a cone the inner half of a sphere is hidden, but at the thick end it bulges out.
    const endOf = (at: Vec3, radius: number, mode: string): End => {
      const bulges = mode === 'sphere' && radius > Math.min(r1, r2);
      if (bulges) addBall(at, radius, properties);
      return { at, radius, round: mode !== 'butt' && !bulges };
    };
    solids.push({ ends: [endOf(from, r1, cap1), endOf(to, r2, cap2)], ...properties });
  }
  for (const { vertex, radius = ballRadius, propertyId, propertyIndex } of ballMode === 'none' ? [] : balls) {
    const propertyIndices = propertyIndex === undefined ? undefined : [propertyIndex];
    if (bareEnds.delete(vertex)) addBall(vertexAt(mesh, vertex), radius, { propertyId, propertyIndices });
  }
  if (ballMode === 'all') for (const vertex of bareEnds) addBall(vertexAt(mesh, vertex), ballRadius, {});
  return solids;
}

/** The outline that is turned about a solid's axis, from tip to tip: how far along it, and how far from it. */
function profileOf({ ends: [first, second] }: Solid, steps: number): [along: number, radius: number][] {
  const length = distance(first.at, second.at);
  const cap = ({ radius, round }: End): [number, number][] => {
    if (radius === 0) return [[0, 0]];
    if (!round)
      return [
        [0, radius],
        [0, 0],
      ];
    const angles = Array.from({ length: steps + 1 }, (_, step) => (step * Math.PI) / (2 * steps));
    return angles.map((angle) => [radius * Math.sin(angle), radius * Math.cos(angle)]);
  };
  return [
    ...cap(first)
      .map(([along, radius]): [number, number] => [-along, radius])
      .reverse(),
    ...cap(second)
      .map(([along, radius]): [number, number] => [length + along, radius])
      .slice(length === 0 ? 1 : 0),
  ];
}

/** `counts` holds the number of triangles of each solid. */
export function meshSolids(solids: Solid[], lattice: BeamLattice): { mesh: TriangleMesh; counts: number[] } {
  const sides = sidesFor(Math.max(solids.length, solidCount(lattice)));
  const [positions, indices] = [new GrowingArray(Float32Array), new GrowingArray(Uint32Array)];
  const counts = solids.map((solid, place) => {
    const [{ at: origin }, { at: far }] = solid.ends;
    const axis = distance(origin, far) > 0 ? normalize(subtract(far, origin)) : vec(0, 0, 1);
    const across = normalize(cross(axis, Math.abs(axis.x) < 0.9 ? vec(1, 0, 0) : vec(0, 1, 0)));
    const up = cross(axis, across);
    // Each solid is twisted by its own amount, or beams in line would share edges once a reader welds them.
    const twist = (place * Math.SQRT2) % 1;
    const addVertex = (along: number, radius: number, side: number): void => {
      const angle = (2 * Math.PI * (side + twist)) / sides;
      const [u, v] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      positions.pushThree(
        origin.x + along * axis.x + u * across.x + v * up.x,
        origin.y + along * axis.y + u * across.y + v * up.y,
        origin.z + along * axis.z + u * across.z + v * up.z,
      );
    };
    const profile = profileOf(solid, sides / 4);
    const rings = profile.slice(1, -1);
    const first = positions.length / 3;
    const [start, end] = [first + rings.length * sides, first + rings.length * sides + 1];
    for (const [along, radius] of rings)
      for (let side = 0; side < sides; side++) addVertex(along, radius, side);
    for (const [along] of [profile[0], profile.at(-1)!]) addVertex(along, 0, 0);
    const at = (ring: number, side: number): number => first + ring * sides + (side % sides);
    for (let side = 0; side < sides; side++) {
      indices.pushThree(start, at(0, side + 1), at(0, side));
      for (let ring = 1; ring < rings.length; ring++) {
        indices.pushThree(at(ring - 1, side), at(ring - 1, side + 1), at(ring, side + 1));
        indices.pushThree(at(ring - 1, side), at(ring, side + 1), at(ring, side));
      }
      indices.pushThree(end, at(rings.length - 1, side), at(rings.length - 1, side + 1));
    }
    return 2 * sides * rings.length;
  });
  return { mesh: { positions: positions.toArray(), indices: indices.toArray() }, counts };
}
