// A terrace is a rectangle, but its node is still the solid of its `geometry`, and that has to hold the members.
import { terraceLevelOf } from '../../src/geometry/ground';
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
/** Lying flat, anything fits in a solid a few times its size. A fill that needs more than this never fits. */
const MOST_GROWTH = 30;

const cornersOf = ({ round, corners }: Shape): readonly Vec3[] => (round ? CUBOID.corners : corners);

/** The share of what it gains in depth that a tetrahedron gains in front. It is widest at the back, so its members stay near there. */
const FORWARDS = 0.9;

/** The least footprint around `walls` at which a solid can hold these bodies of the plan. With `isFixed` its centre stays. */
export function footprintHolding(
  solid: Shape,
  walls: PlacedSolid,
  bodies: readonly PlacedSolid[],
  isFixed: boolean,
): PlacedSolid {
  const { center, size } = walls;
  const points = bodies.flatMap((body) =>
    cornersOf(body.shape).map(({ x, y, z }) =>
      vec(body.center.x - center.x + x * body.size.x, y, center.y - body.center.y + z * body.size.y),
    ),
  );
  const level = terraceLevelOf(solid);
  const shiftAt = (depth: number): number =>
    level === 0 || isFixed ? 0 : (FORWARDS - 0.5) * (depth - size.y);
  const fitted = (fill: number, stretch: number): Vec3 => {
    const isInside = ({ x, y, z }: Vec3, width: number, depth: number): boolean =>
      [fill, -fill].every(
        (way) =>
          SLACK *
            gauge(solid, vec(x / width, level + way * y * (1 + 2 * level), (z - shiftAt(depth)) / depth)) <=
          1,
      );
    // The point that was outside at the last size most likely still is.
    let outside: Vec3 | undefined;
    for (let factor = 1; factor < MOST_GROWTH; factor *= 1.04) {
      const [width, depth] = [
        factor * size.x * Math.max(1, 1 / stretch),
        factor * size.y * Math.max(1, stretch),
      ];
      if (outside && !isInside(outside, width, depth)) continue;
      outside = points.find((point) => !isInside(point, width, depth));
      if (!outside) return vec(width, depth, size.z);
    }
    return vec(Infinity, Infinity, size.z);
  };
  const area = ({ x, y }: Vec3): number => x * y;
  const grown = FILLS.map((fill) =>
    STRETCHES.map((stretch) => fitted(fill, stretch)).reduce((best, next) =>
      area(next) < area(best) ? next : best,
    ),
  ).reduce((best, next) => (area(next) < WORTH * area(best) ? next : best));
  return { ...walls, center: { ...center, y: center.y - shiftAt(grown.y) }, size: grown };
}

/** The height at which a solid of this footprint, in the world, holds its members. `center` is that of its terrace's top. */
export function heightHolding({ shape, center, size }: PlacedSolid, members: readonly PlacedSolid[]): number {
  const points = members.flatMap((member) =>
    cornersOf(member.shape).map((corner) =>
      subtract(add(member.center, multiply(corner, member.size)), center),
    ),
  );
  const level = terraceLevelOf(shape);
  let height = points.reduce(
    (most, { y }) => Math.max(most, (SLACK * y) / (Math.sign(y || 1) / 2 - level)),
    size.y,
  );
  if (isCuboid(shape)) return height;
  // Only a pinned member can be outside at any height.
  const most = 64 * height;
  for (const point of points)
    while (
      height < most &&
      gauge(shape, add(divide(point, { ...size, y: height }), vec(0, level, 0))) > 0.999
    )
      height *= 1.1;
  return height;
}
