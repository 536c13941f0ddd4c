// An object as flat patches, from the back to the front, for what has no depth buffer: an SVG, or a legend's icon.
import { AXES, boxAround, type BoundingBox } from '../geometry/box';
import { convexHull } from '../geometry/hull';
import type { ObjectShape, Part, Tone } from '../geometry/objects';
import type { Contour, Point2 } from '../geometry/outline';
import { polygonNormal } from '../geometry/polygon';
import { average, cross, dot, rounded, vec, type Vec3 } from '../geometry/vector';
import type { Plane } from '../text/placed-text';

/** Points are from the object's centre, in world units, with y up. A normal is in view space. */
export type Patch = { tone: Tone } & ({ outline: Contour; normal: Vec3 } | { center: Point2; radii: Point2 });

/** Parts that overlap by less than this only touch. */
const TOUCH = 0.02;

/** A stored camera is rounded to four decimals, so finer axes are no other view. */
const AXIS_STEPS = 1e4;

/** Keeps the last answer for each shape, since nearly all that is asked is about the first view. */
function byView<Value>(make: (shape: ObjectShape, axes: Plane) => Value): typeof make {
  const known = new WeakMap<ObjectShape, { axes: Plane; value: Value }>();
  return (shape, exact) => {
    // Rounded first, or the answer would depend on which of two near views was asked for earlier.
    const axes = { right: rounded(exact.right, AXIS_STEPS), up: rounded(exact.up, AXIS_STEPS) };
    const last = known.get(shape);
    if (last && AXES.every((k) => last.axes.right[k] === axes.right[k] && last.axes.up[k] === axes.up[k]))
      return last.value;
    return known.set(shape, { axes, value: make(shape, axes) }).get(shape)!.value;
  };
}

const seenBy =
  ({ right, up }: Plane) =>
  (point: Vec3): Point2 => [dot(point, right), dot(point, up)];

export const silhouetteOf = byView(({ parts }, axes): Contour =>
  convexHull(parts.flatMap(({ mesh, isTrim }) => (isTrim ? [] : mesh.vertices.map(seenBy(axes))))),
);

/** Whether a plane parts the two, with `near` on the reader's side, and none parts them the other way. */
function isBehind(far: BoundingBox, near: BoundingBox, back: Vec3): boolean {
  const sides = AXES.map((axis) => {
    const apart = near.center[axis] - far.center[axis];
    const touch = Math.min(TOUCH, near.size[axis] / 2, far.size[axis] / 2);
    return Math.abs(apart) > (near.size[axis] + far.size[axis]) / 2 - touch
      ? Math.sign(apart * back[axis])
      : 0;
  });
  return sides.includes(1) && !sides.includes(-1);
}

function backToFront(parts: readonly Part[], back: Vec3): Part[] {
  const left = parts
    .map((part) => ({ part, box: boxAround(part.mesh.vertices) }))
    .sort((a, b) => dot(a.box.center, back) - dot(b.box.center, back));
  return parts.map(() => {
    const next = left.findIndex(({ box }) => !left.some((other) => isBehind(other.box, box, back)));
    return left.splice(Math.max(0, next), 1)[0].part;
  });
}

export const patchesOf = byView(({ parts }, axes): Patch[] => {
  const [back, seen] = [cross(axes.right, axes.up), seenBy(axes)];
  return backToFront(parts, back).flatMap(
    ({ mesh: { vertices, polygons }, tone, isBall, isTrim }): Patch[] => {
      if (isBall) {
        const { center, size } = boxAround(vertices);
        const radius = ({ x, y, z }: Vec3): number => Math.hypot(x * size.x, y * size.y, z * size.z) / 2;
        return [{ tone, center: seen(center), radii: [radius(axes.right), radius(axes.up)] }];
      }
      const depthOf = (polygon: readonly number[]): number =>
        dot(average(polygon.map((vertex) => vertices[vertex])), back);
      // A concave outline's walls cover each other, and its two caps cover them. A trim's walls are too low to see.
      const walls = isTrim ? [] : polygons.slice(1, -1).sort((a, b) => depthOf(a) - depthOf(b));
      return [...walls, polygons[0], polygons.at(-1)!].flatMap((polygon) => {
        const corners = polygon.map((vertex) => vertices[vertex]);
        const normal = polygonNormal(corners);
        const facing = dot(normal, back);
        return facing > 1e-3
          ? { tone, outline: corners.map(seen), normal: vec(...seen(normal), facing) }
          : [];
      });
    },
  );
});
