import type { TriangleMesh } from '../../geometry/mesh';
import { tube } from '../../geometry/tube';
import { add, dot, normalize, pathLength, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { SceneConnection } from '../../scene/types';
import { THINNEST } from './measures';
import type { Model } from './model';

/** Of a thick line over a plain one. */
const THICK = 1.6;

/** An overview's line is wider the more it stands for. */
export const strutRadius = ({ lineStyle, radius: own }: SceneConnection, { radius, pose }: Model): number =>
  pose.isCity ? Math.max(radius, own) : radius * (lineStyle === 'thick' ? THICK : 1);

/** A wall along the points, from the height `foot` to `radius` above them. */
export function ridge(points: readonly Vec3[], radius: number, foot: number): TriangleMesh {
  const { positions, indices } = tube(
    points.map(({ x, y }) => vec(x, y, 0)),
    radius,
    4,
  );
  for (let at = 2; at < positions.length; at += 3)
    positions[at] = positions[at] > 0 ? points[Math.floor(at / 12)].z + radius : foot;
  return { positions, indices };
}

/** A tube would fold through itself at more than a right angle, so there it ends, and another overlaps it. */
export function splitAtKinks(points: Vec3[], radius: number): Vec3[][] {
  const pieces = [[points[0]]];
  for (let at = 1; at < points.length; at++) {
    const [point, next] = [points[at], points.at(at + 1)];
    const before = normalize(subtract(point, points[at - 1]));
    const isKink = next && dot(before, subtract(next, point)) < 0;
    pieces[pieces.length - 1].push(isKink ? add(point, scale(before, radius)) : point);
    if (isKink) pieces.push([point]);
  }
  return pieces.filter((piece) => pathLength(piece) >= THINNEST);
}
