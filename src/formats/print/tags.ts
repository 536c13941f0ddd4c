import { boxAt } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import type { Point2 } from '../../geometry/outline';
import { bar } from '../../geometry/tube';
import { add, clamp, distance, vec, type Vec3 } from '../../geometry/vector';
import { THINNEST } from './measures';
import type { Model } from './model';
import { boxMesh } from './nodes';
import { postMesh, postUnder } from './posts';

const THICKNESS = 1.6;
const STEM = THINNEST / 2 + 0.02;

/**
 * A small plate for a text that is on no face, with `top` as the middle of its top. A stem joins it to `anchor`, and
 * on a stand posts carry it near each end. In a relief it reaches down to the plate, unless it `isAloft`: then its line or its floor holds it.
 */
export function tagMeshes(
  top: Vec3,
  [width, height]: Point2,
  anchor: Vec3,
  model: Model,
  isAloft: boolean,
): TriangleMesh[] {
  const { room, radius, pose } = model;
  const thickness = pose.isRelief && !isAloft ? top.z - room.foot : THICKNESS;
  const sides = vec(Math.max(width, THICKNESS), Math.max(height, THICKNESS), thickness);
  const { min, max, center, size } = boxAt(add(top, vec(0, 0, -thickness / 2)), sides);
  const tag = boxMesh(center, size);
  if (isAloft || (pose.isRelief && room.plate > 0)) return [tag];
  const edge = vec(
    clamp(anchor.x, min.x, max.x),
    clamp(anchor.y, min.y, max.y),
    top.z - THICKNESS + STEM / 4,
  );
  const reach = size.x / 2 - 2 * radius;
  const legs = room.plate === 0 ? [] : reach < 2 * radius ? [0] : [-reach, reach];
  const posts = legs.map((x) => postMesh(postUnder(add(center, vec(x, 0, 0)), model), room.plate));
  const stem = distance(edge, anchor) > STEM ? [bar([edge, anchor], STEM)] : [];
  return [tag, ...stem, ...posts];
}
