import { CUBOID, exitPoint, faceOf, isCuboid, type PlacedSolid } from '../../src/geometry/placed-solid';
import { add, addScaled, clamp, length, scale, subtract, vec } from '../../src/geometry/vector';
import { footprint } from '../spacing';
import type { Vec3 } from '../types';

/** Where a route meets a box. */
export interface End {
  solid: PlacedSolid;
  /** Where the route starts to find its way: inside the solid, or clear of it if the end is tied. */
  point: Vec3;
  /** For an end that is tied to a point of the surface: that point, and the way that the route leaves it. */
  tie?: { anchor: Vec3; heading: Vec3 };
}

/** An end that may be anywhere. On a long cuboid it moves towards `goal`, and not just around the centre. */
export function freeEnd(solid: PlacedSolid, goal: Vec3): End {
  const { shape, center, size } = solid;
  if (!isCuboid(shape)) return { solid, point: center };
  const shortest = Math.min(size.x, size.y, size.z);
  const slide = (offset: number, side: number): number =>
    clamp(offset, 0.35 * (shortest - side), 0.35 * (side - shortest));
  const { x, y, z } = subtract(goal, center);
  return { solid, point: add(center, vec(slide(x, size.x), slide(y, size.y), slide(z, size.z))) };
}

/** An end at a face's centre. It leaves along the normal: out past the solid's box, or `inwards` to a member. */
export function tiedEnd(solid: PlacedSolid, face: number, stub: number, inwards = false): End {
  const { center: anchor, normal } = faceOf(solid, face);
  const heading = scale(normal, inwards ? -1 : 1);
  const { width, height } = footprint(solid.shape, solid.size);
  const around = {
    shape: CUBOID,
    center: solid.center,
    size: addScaled(vec(width, height, solid.size.z), vec(2, 2, 2), stub),
  };
  const point = inwards ? addScaled(anchor, heading, stub / 2) : exitPoint(around, anchor, heading);
  return { solid, point, tie: { anchor, heading } };
}

/** Where the route is free of the end, when it makes for `goal`. */
export function departure({ solid, point, tie }: End, goal: Vec3): Vec3 {
  if (tie) return point;
  const heading = subtract(goal, point);
  return exitPoint(solid, point, length(heading) > 1e-9 ? heading : vec(0, 1, 0));
}

/** The path with the anchors of tied ends added. */
export function withAnchors(source: End, path: Vec3[], target: End): Vec3[] {
  if (source.tie) path.unshift(source.tie.anchor);
  if (target.tie) path.push(target.tie.anchor);
  return path;
}
