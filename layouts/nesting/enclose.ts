import { CUBOID, isCuboid, reach, type PlacedSolid } from '../../src/geometry/placed-solid';
import { AXES } from '../../src/geometry/box';
import {
  add,
  addScaled,
  divide,
  dot,
  length,
  multiply,
  scale,
  subtract,
  vec,
} from '../../src/geometry/vector';
import type { Shape, Vec3 } from '../types';

/** No side of a container other than a cuboid is shorter than this share of its longest, or its shape is lost. */
const ROUNDNESS = 0.75;
/** The same around an upright drawing, where depth takes room in the picture and holds nothing. */
const SHALLOW = vec(0.55, 0.55, 0.4);

const orGiven = (point: Vec3, given: Vec3): Vec3 =>
  vec(
    Number.isNaN(given.x) ? point.x : given.x,
    Number.isNaN(given.y) ? point.y : given.y,
    Number.isNaN(given.z) ? point.z : given.z,
  );

export function farthest(contents: readonly PlacedSolid[], direction: Vec3): number {
  let most = -Infinity;
  for (const solid of contents) most = Math.max(most, reach(solid, direction));
  return most;
}

function growEllipsoid({ shape, center, size }: PlacedSolid, contents: readonly PlacedSolid[]): PlacedSolid {
  let radius = 0;
  for (const solid of contents) {
    const offset = divide(subtract(solid.center, center), size);
    const span = divide(solid.size, size);
    if (solid.shape.round) radius = Math.max(radius, length(offset) + Math.max(span.x, span.y, span.z) / 2);
    else
      for (const corner of solid.shape.corners)
        radius = Math.max(radius, length(add(offset, multiply(corner, span))));
  }
  return { shape, center, size: scale(size, 2 * radius) };
}

/** The solid, scaled and moved along its free axes so that it just holds the contents. */
function fit(solid: PlacedSolid, contents: readonly PlacedSolid[], given: Vec3): PlacedSolid {
  const { shape, size } = solid;
  if (shape.round) return growEllipsoid(solid, contents);
  // In the space where the solid is its unit shape, each face must pass the contents' reach in its direction.
  const reaches = shape.faces.map(({ normal }) => farthest(contents, divide(normal, size)));
  const levels = shape.faces.map((face) => dot(face.center, face.normal));
  const fixed = divide(given, size);
  const needs = (at: Vec3): number[] =>
    shape.faces.map(({ normal }, face) => (reaches[face] - dot(at, normal)) / levels[face]);
  let center = divide(solid.center, size);
  let [best, least] = [center, Math.max(...needs(center))];
  // A lopsided shape does best off centre: move towards the faces that need most, until all need the same.
  for (let round = 0; round < (shape.faces.length < 6 ? 16 : 0); round++) {
    const wanted = needs(center);
    const mean = wanted.reduce((a, b) => a + b) / wanted.length;
    shape.faces.forEach(
      ({ normal }, face) => (center = addScaled(center, normal, 0.6 * (wanted[face] - mean) * levels[face])),
    );
    center = orGiven(center, fixed);
    const needed = Math.max(...needs(center));
    if (needed < least) [best, least] = [center, needed];
  }
  return { shape, center: orGiven(multiply(best, size), given), size: scale(size, least) };
}

/** The smallest solid of this shape around the contents that is at least `least` big and centred on `given`, where that is not NaN. */
export function enclose(
  shape: Shape,
  contents: readonly PlacedSolid[],
  least: Vec3,
  given: Vec3,
  isShallow = false,
): PlacedSolid {
  const center = vec(0, 0, 0);
  const size = vec(0, 0, 0);
  AXES.forEach((name, axis) => {
    const low = -farthest(contents, CUBOID.faces[2 * axis].normal);
    const high = farthest(contents, CUBOID.faces[2 * axis + 1].normal);
    center[name] = Number.isNaN(given[name]) ? (low + high) / 2 : given[name];
    size[name] = 2 * Math.max(high - center[name], center[name] - low);
  });
  const atLeast = (a: Vec3, b: Vec3): Vec3 => vec(Math.max(a.x, b.x), Math.max(a.y, b.y), Math.max(a.z, b.z));
  if (isCuboid(shape)) return { shape, center, size: atLeast(size, least) };

  const roundness = isShallow ? SHALLOW : vec(ROUNDNESS, ROUNDNESS, ROUNDNESS);
  const rounded = fit(
    { shape, center, size: atLeast(size, scale(roundness, Math.max(size.x, size.y, size.z))) },
    contents,
    given,
  );
  // Around a big solid of the same shape, its own proportions fit best. Any others would compound at each depth.
  const twin = contents.find((solid) => solid.shape === shape && 2 * solid.size.x > size.x);
  const alike = twin
    ? fit({ shape, center: orGiven(twin.center, given), size: twin.size }, contents, given)
    : rounded;
  const snug = length(alike.size) < length(rounded.size) ? alike : rounded;
  if (AXES.every((name) => snug.size[name] >= least[name])) return snug;
  // Stretching a lopsided shape along one axis can uncover a corner, so it is fitted again.
  const stretched = atLeast(snug.size, least);
  const refitted = fit({ ...snug, size: stretched }, contents, given);
  return refitted.size.x > stretched.x ? refitted : { ...refitted, size: stretched };
}
