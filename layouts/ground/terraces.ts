// A terrace is a rectangle, but its node is still the solid of its `geometry`, and that has to hold the members.
import { CUBOID, gauge, isCuboid, type PlacedSolid, type Shape } from '../../src/geometry/placed-solid';
import { add, divide, multiply, subtract, vec, type Vec3 } from '../../src/geometry/vector';

/** Of its depth over its width. A dodecahedron's cross-section is pointed, and holds most when it is stretched. */
const STRETCHES = [1, 1.2, 1.45, 1.75, 1 / 1.2, 1 / 1.45];
/** The share of its height that its members take. The flatter they lie in it, the more of its width they can use. */
const FILLS = [0.9, 0.5, 0.2];
/** A solid is made taller only if that saves a tenth of its ground, since the heights of nested ones multiply. */
const WORTH = 0.9;
/** So that rounding leaves no corner outside. */
const SLACK = 1.01;

const cornersOf = ({ round, corners }: Shape): readonly Vec3[] => (round ? CUBOID.corners : corners);

/** The least footprint, from `size` up, at which a solid can hold these bodies of the plan. */
export function footprintHolding(
  solid: Shape,
  center: Vec3,
  size: Vec3,
  bodies: readonly PlacedSolid[],
): Vec3 {
  if (isCuboid(solid)) return size;
  const points = bodies.flatMap((body) =>
    cornersOf(body.shape).map(({ x, y, z }) =>
      vec(body.center.x - center.x + x * body.size.x, y, center.y - body.center.y + z * body.size.y),
    ),
  );
  const fitted = (fill: number, stretch: number): Vec3 => {
    const [width, depth] = [size.x * Math.max(1, 1 / stretch), size.y * Math.max(1, stretch)];
    let factor = 1;
    for (const { x, y, z } of points)
      for (const way of [fill, -fill]) {
        // It grows only in the plan, so the point is moved in along its own level until it is inside.
        for (; SLACK * gauge(solid, vec(x / width / factor, way * y, z / depth / factor)) > 1; factor *= 1.04)
          if (factor > 100) return vec(Infinity, Infinity, size.z);
      }
    return vec(factor * width, factor * depth, size.z);
  };
  const area = ({ x, y }: Vec3): number => x * y;
  return FILLS.map((fill) =>
    STRETCHES.map((stretch) => fitted(fill, stretch)).reduce((best, next) =>
      area(next) < area(best) ? next : best,
    ),
  ).reduce((best, next) => (area(next) < WORTH * area(best) ? next : best));
}

/** The height at which a solid of this footprint, in the world, holds its members. Its centre is level with its terrace. */
export function heightHolding({ shape, center, size }: PlacedSolid, members: readonly PlacedSolid[]): number {
  const points = members.flatMap((member) =>
    cornersOf(member.shape).map((corner) =>
      subtract(add(member.center, multiply(corner, member.size)), center),
    ),
  );
  let height = Math.max(size.y, 2 * SLACK * points.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0));
  if (isCuboid(shape)) return height;
  // Only a pinned member can be outside at any height.
  const most = 16 * height;
  for (const point of points)
    while (height < most && gauge(shape, divide(point, { ...size, y: height })) > 0.999) height *= 1.1;
  return height;
}
