// A big roof shows the outlines of what is under it, which says that it opens, and into what.
import type { Point2 } from '../../src/geometry/outline';
import type { Member } from './groups';

/** In ems: a smaller roof has no room for a plan, and a smaller member would be a blot. */
const LEAST = { roof: 13, member: 0.5 };

/** What is left of the stretch from `low` to `high` outside the one from `-half` to `half`. */
const outside = (low: number, high: number, half: number): Point2[] =>
  (
    [
      [low, Math.min(high, -half)],
      [Math.max(low, half), high],
    ] as const
  ).filter(([from, to]) => from < to);

/** Lines on the roof of `part`, from its middle. They keep out of a rectangle there, whose sides are `clear`. */
export function floorPlan(part: Member, members: readonly Member[], clear: Point2, em: number): Point2[][] {
  if (Math.sqrt(part.size.x * part.size.z) < LEAST.roof * em || members.length < 2) return [];
  return members.flatMap(({ position, size, lot = [size.x, size.z] }) => {
    if (Math.min(...lot) < LEAST.member * em) return [];
    const middle = [position.x - part.position.x, part.position.z - position.z];
    return [0, 1].flatMap((axis) =>
      [-0.5, 0.5].flatMap((side) => {
        const across = middle[1 - axis] + side * lot[1 - axis];
        const whole: Point2 = [middle[axis] - lot[axis] / 2, middle[axis] + lot[axis] / 2];
        const stretches =
          2 * Math.abs(across) < clear[1 - axis] ? outside(...whole, clear[axis] / 2) : [whole];
        return stretches.map((ends) =>
          ends.map((along): Point2 => (axis ? [across, along] : [along, across])),
        );
      }),
    );
  });
}
