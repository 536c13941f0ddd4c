import { CUBOID, isCuboid, reach, type Solid } from '../space/solid';
import { along, AXIS_NAMES, dot, minus, norm, over, scaled, times, vec } from '../space/vector';
import type { Shape, Vec3 } from '../types';

/** No side of a container other than a cuboid is shorter than this share of its longest, or its shape is lost. */
const ROUNDNESS = 0.75;

const orGiven = (point: Vec3, given: Vec3): Vec3 =>
  vec(
    Number.isNaN(given.x) ? point.x : given.x,
    Number.isNaN(given.y) ? point.y : given.y,
    Number.isNaN(given.z) ? point.z : given.z,
  );

function farthest(contents: readonly Solid[], direction: Vec3): number {
  let most = -Infinity;
  for (const solid of contents) most = Math.max(most, reach(solid, direction));
  return most;
}

function growEllipsoid({ shape, center, size }: Solid, contents: readonly Solid[]): Solid {
  let radius = 0;
  for (const solid of contents) {
    const offset = over(minus(solid.center, center), size);
    const span = over(solid.size, size);
    if (solid.shape.round) radius = Math.max(radius, norm(offset) + Math.max(span.x, span.y, span.z) / 2);
    else
      for (const corner of solid.shape.corners)
        radius = Math.max(radius, norm(along(offset, times(corner, span))));
  }
  return { shape, center, size: scaled(size, 2 * radius) };
}

/** The solid, scaled and moved along its free axes so that it just holds the contents. */
function fit(solid: Solid, contents: readonly Solid[], given: Vec3): Solid {
  const { shape, size } = solid;
  if (shape.round) return growEllipsoid(solid, contents);
  // In the space where the solid is its unit shape, each face must pass the contents' reach in its direction.
  const reaches = shape.faces.map(({ normal }) => farthest(contents, over(normal, size)));
  const levels = shape.faces.map((face) => dot(face.center, face.normal));
  const fixed = over(given, size);
  const needs = (at: Vec3): number[] =>
    shape.faces.map(({ normal }, face) => (reaches[face] - dot(at, normal)) / levels[face]);
  let center = over(solid.center, size);
  let [best, least] = [center, Math.max(...needs(center))];
  // A lopsided shape does best off centre: move towards the faces that need most, until all need the same.
  for (let round = 0; round < (shape.faces.length < 6 ? 16 : 0); round++) {
    const wanted = needs(center);
    const mean = wanted.reduce((a, b) => a + b) / wanted.length;
    shape.faces.forEach(
      ({ normal }, face) => (center = along(center, normal, 0.6 * (wanted[face] - mean) * levels[face])),
    );
    center = orGiven(center, fixed);
    const scale = Math.max(...needs(center));
    if (scale < least) [best, least] = [center, scale];
  }
  return { shape, center: orGiven(times(best, size), given), size: scaled(size, least) };
}

/** The smallest solid of this shape around the contents that is at least `least` big and centred on `given`, where that is not NaN. */
export function enclose(shape: Shape, contents: readonly Solid[], least: Vec3, given: Vec3): Solid {
  const center = vec(0, 0, 0);
  const size = vec(0, 0, 0);
  AXIS_NAMES.forEach((name, axis) => {
    const low = -farthest(contents, CUBOID.faces[2 * axis].normal);
    const high = farthest(contents, CUBOID.faces[2 * axis + 1].normal);
    center[name] = Number.isNaN(given[name]) ? (low + high) / 2 : given[name];
    size[name] = 2 * Math.max(high - center[name], center[name] - low);
  });
  const atLeast = (a: Vec3, b: Vec3): Vec3 => vec(Math.max(a.x, b.x), Math.max(a.y, b.y), Math.max(a.z, b.z));
  if (isCuboid(shape)) return { shape, center, size: atLeast(size, least) };

  const shortest = ROUNDNESS * Math.max(size.x, size.y, size.z);
  const rounded = fit(
    { shape, center, size: atLeast(size, vec(shortest, shortest, shortest)) },
    contents,
    given,
  );
  // Around a big solid of the same shape, its own proportions fit best. Any others would compound at each depth.
  const twin = contents.find((solid) => solid.shape === shape && 2 * solid.size.x > size.x);
  const alike = twin
    ? fit({ shape, center: orGiven(twin.center, given), size: twin.size }, contents, given)
    : rounded;
  const snug = norm(alike.size) < norm(rounded.size) ? alike : rounded;
  if (AXIS_NAMES.every((name) => snug.size[name] >= least[name])) return snug;
  // Stretching a lopsided shape along one axis can uncover a corner, so it is fitted again.
  const stretched = atLeast(snug.size, least);
  const refitted = fit({ ...snug, size: stretched }, contents, given);
  return refitted.size.x > stretched.x ? refitted : { ...refitted, size: stretched };
}
