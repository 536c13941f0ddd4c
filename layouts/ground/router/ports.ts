// Where on the grid a route may meet a box.
import { vec, type Vec3 } from '../../../src/geometry/vector';
import { HEAD_ROOM } from '../../spacing';
import { firstFrom, MARKS, type Grid, type Rect } from './grid';
import { HEADINGS, tollOf, type Port } from './search';

export interface End {
  rect: Rect;
  /** The headings out of the sides that it may use. */
  sides: readonly number[];
  /** The share of a side that it may use. */
  span: number;
  /** How much ground the box hides on each side. A head has to stand clear of that. */
  hidden: readonly number[];
  /** It is a container's wall, and the route is inside. */
  isInside: boolean;
}

/** A port, and the point of the box's edge that it leads straight to. */
export interface Doorway extends Port {
  edge: Vec3;
  /** From the middle of its side. */
  offset: number;
}

/** What it costs to be at the end of a side and not in its middle: less than a bend. */
const OFF_CENTRE = 0.9;

/** Each heads away from the box. With `isGoal` the points on the way to it count too, for a box that is very near. */
export function doorwaysOf(
  { xs, ys, marks }: Grid,
  { rect, sides, span: share, hidden, isInside }: End,
  isGoal: boolean,
): Doorway[] {
  return sides.flatMap((side) => {
    const heading = isInside ? side ^ 2 : side;
    const way = HEADINGS[heading][0] + HEADINGS[heading][1];
    const [along, across] = side & 1 ? [ys, xs] : [xs, ys];
    const [low, high] = side & 1 ? [rect.left, rect.right] : [rect.front, rect.back];
    const wall = [rect.right, rect.back, rect.left, rect.front][side];
    const [middle, span] = [(low + high) / 2, (share * (high - low)) / 2];
    const [first, end] = [firstFrom(across, middle - span), firstFrom(across, middle + span)];
    const doorways: Doorway[] = [];
    // A side too short to have a line of its own takes the next.
    for (let line = first; line < Math.min(across.length, Math.max(end, first + 1)); line++) {
      const offset = across[line] - middle;
      const at = Math.min(high, across[line]);
      const edge = side & 1 ? vec(at, wall, 0) : vec(wall, at, 0);
      let [cost, from] = [(OFF_CENTRE * Math.abs(offset)) / span, wall];
      for (let step = firstFrom(along, wall + way * 1e-6) - Number(way < 0); step in along; step += way) {
        const point = side & 1 ? line + step * xs.length : step + line * xs.length;
        cost += Math.abs(along[step] - from) * tollOf(marks[point] & ~(MARKS.body | MARKS.hidden), heading);
        from = along[step];
        const isStraight = way * (from - wall) < HEAD_ROOM + hidden[side] && step + way in along;
        if (isGoal || !isStraight) doorways.push({ point, heading, cost, edge, offset, isStraight });
        if (!isStraight) break;
      }
    }
    return doorways;
  });
}
