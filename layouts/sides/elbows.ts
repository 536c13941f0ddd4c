import { add, addScaled, dot, multiply, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import { withoutStraights, withRoundCorners } from '../routes/corners';
import { HEAD_ROOM } from '../spacing';
import type { Drawing, LayoutInput } from '../types';
import { outwardsOf } from './grid';

interface Patch {
  center: Vec3;
  width: number;
  height: number;
  /** The box that it is, unless it is a name. */
  box?: number;
}

/** How far a line keeps from what it passes, whose walls show beside it. */
const CLEAR = 0.2;
/** Ends that are nearer than this to one line are on it. */
const LEVEL = 1e-6;

const meets = (from: Vec3, to: Vec3, { center, width, height }: Patch): boolean =>
  Math.abs(from.x + to.x - 2 * center.x) < Math.abs(from.x - to.x) + width + 2 * CLEAR &&
  Math.abs(from.y + to.y - 2 * center.y) < Math.abs(from.y - to.y) + height + 2 * CLEAR;

/** From the fewest bends to the most. Each runs from just outside one face to just outside the other. */
function waysBetween(from: Vec3, to: Vec3): Vec3[][] {
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const isLevel = Math.min(Math.abs(from.x - to.x), Math.abs(from.y - to.y)) < LEVEL;
  const corners = isLevel
    ? [[]]
    : [
        [vec(x, from.y, 0), vec(x, to.y, 0)],
        [vec(from.x, y, 0), vec(to.x, y, 0)],
        [vec(to.x, from.y, 0)],
        [vec(from.x, to.y, 0)],
      ];
  return corners.map((between) => [from, ...between, to]);
}

const turnsBack = (path: readonly Vec3[]): boolean =>
  path
    .slice(2)
    .some((point, at) => dot(subtract(point, path[at + 1]), subtract(path[at + 1], path[at])) < -LEVEL);

/** Routes the links that can reach their sides by right angles past everything. The free router gets the rest. */
export function addElbows(input: LayoutInput, tree: Tree, { positions, sizes, names, paths }: Drawing): void {
  const { boxes, links } = input;
  const patches = boxes.flatMap(({ name }, box): Patch[] => {
    const [center, size] = [vecAt(positions, box), vecAt(sizes, box)];
    const body = tree.members.has(box) ? [] : [{ center, width: size.x, height: size.y, box }];
    return name && names[box] ? [...body, { ...name, center: add(center, names[box]) }] : body;
  });
  // Two lines between the same two sides would lie on each other.
  const joined = new Set<string>();
  links.forEach(({ source, target, sourceFace, targetFace, guide }, link) => {
    const [[start, out], [end, into]] = [
      [source, sourceFace],
      [target, targetFace],
    ].map(([box, face]) => {
      const outwards = vec(...outwardsOf(input, box, face), 0);
      return [addScaled(vecAt(positions, box), multiply(outwards, vecAt(sizes, box)), 0.5), outwards];
    });
    const pair = [`${source} ${sourceFace}`, `${target} ${targetFace}`].sort().join();
    const isFlat = start.z === 0 && end.z === 0 && dot(out, out) > 0 && dot(into, into) > 0;
    if (guide || !isFlat || joined.has(pair) || !boxes[source].block || !boxes[target].block) return;
    const isClear = (path: readonly Vec3[]): boolean =>
      path.slice(1).every((to, at) =>
        patches.every((patch) => {
          const isOwnEnd =
            (at === 0 && patch.box === source) || (at === path.length - 2 && patch.box === target);
          return isOwnEnd || !meets(path[at], to, patch);
        }),
      );
    const [best] = waysBetween(addScaled(start, out, HEAD_ROOM / 2), addScaled(end, into, HEAD_ROOM))
      .map((way) => [start, ...way, end])
      .filter((path) => !turnsBack(path) && isClear(path))
      .map(withoutStraights)
      .sort((a, b) => a.length - b.length);
    if (!best) return;
    joined.add(pair);
    paths[link] = withRoundCorners(best);
  });
}
