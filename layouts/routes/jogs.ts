// A line between two containers is placed by three levels that do not see each other, and often ends up with a small step in it.
import { boxAround, boxAt, type BoundingBox } from '../../src/geometry/box';
import { isCuboid } from '../../src/geometry/placed-solid';
import { add, dot, length, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { once } from '../../src/text/memoize';
import { shadowOf } from '../ground/lots';
import type { Tree } from '../nesting/tree';
import type { Drawing, LayoutInput } from '../types';

/** What a line keeps from anything that it moves towards. */
const CLEAR = 0.28;

const comesNear = (a: BoundingBox, b: BoundingBox): boolean =>
  a.min.x < b.max.x + CLEAR &&
  b.min.x < a.max.x + CLEAR &&
  a.min.y < b.max.y + CLEAR &&
  b.min.y < a.max.y + CLEAR;

/** The same for the box around a piece of a line. */
const passesNear = (from: Vec3, to: Vec3, { min, max }: BoundingBox): boolean =>
  min.x < Math.max(from.x, to.x) + CLEAR &&
  Math.min(from.x, to.x) < max.x + CLEAR &&
  min.y < Math.max(from.y, to.y) + CLEAR &&
  Math.min(from.y, to.y) < max.y + CLEAR;

/** Takes the step out of a line's first two corners, where its end can slide along its block through free space. */
export function removeJogs(
  { boxes, links }: LayoutInput,
  tree: Tree,
  { positions, sizes, names, paths, labels }: Drawing,
): void {
  const bodyOf = (box: number): BoundingBox => boxAt(vecAt(positions, box), vecAt(sizes, box));
  // Few lines get as far as to need these.
  const obstacles = once(() => {
    const bodies = boxes.map((_, box) => bodyOf(box));
    const texts: BoundingBox[] = [];
    boxes.forEach(({ name, standing }, box) => {
      const { center } = bodies[box];
      const offset = names[box];
      if (name && offset) texts.push(boxAt(add(center, offset), vec(name.width, name.height, 0)));
      const shadow = standing?.hull && standing.name && offset && shadowOf(standing.name, offset);
      if (shadow) texts.push(boxAround(shadow.map(([x, y]) => add(center, vec(x, y, 0)))));
    });
    links.forEach(({ label }, link) => {
      if (label && labels[link]) texts.push(boxAt(labels[link], vec(label.width, label.height, 0)));
    });
    return { bodies, texts };
  });
  const straightened = (link: number, path: Vec3[], box: number): Vec3[] => {
    const { block, shape } = boxes[box];
    if (path.length < 4 || !block?.stretches || !isCuboid(shape)) return path;
    const [first, step, next] = [1, 2, 3].map((index) => subtract(path[index], path[index - 1]));
    if (dot(first, next) <= 0 || Math.abs(dot(first, step)) > 1e-6) return path;
    const anchor = add(path[0], step);
    const { center, size } = bodyOf(box);
    const [offset, side] = [subtract(anchor, center), size].map(
      (point) => Math.abs(dot(point, step)) / length(step),
    );
    if (offset > (block.portSpan * side) / 2) return path;
    const swept = boxAround([path[0], path[2]]);
    const around = new Set<number>();
    for (let at = box; at !== tree.root; at = tree.parents[at]) around.add(at);
    const [moved, slid] = [boxAround([anchor, path[2]]), boxAround([path[0], anchor])];
    const isInTheWay = (points: Vec3[]): boolean =>
      points.some((to, index) => index > 0 && passesNear(points[index - 1], to, moved)) ||
      [points[0], points.at(-1)!].some(
        (end) => passesNear(end, end, slid) && dot(subtract(end, path[0]), step) > 0,
      );
    const { bodies, texts } = obstacles();
    const isBlocked =
      texts.some((text) => comesNear(swept, text)) ||
      bodies.some((body, other) => !around.has(other) && comesNear(swept, body)) ||
      paths.some((points, other) => other !== link && points && isInTheWay(points));
    return isBlocked ? path : [anchor, ...path.slice(3)];
  };
  links.forEach(({ source, target, sourceFace, targetFace, fields }, link) => {
    if (
      !paths[link] ||
      (tree.parents[source] === tree.parents[target] &&
        !tree.members.has(source) &&
        !tree.members.has(target))
    )
      return;
    if (targetFace < 0 && !fields?.[1])
      paths[link] = straightened(link, paths[link].toReversed(), target).reverse();
    if (sourceFace < 0 && !fields?.[0]) paths[link] = straightened(link, paths[link], source);
  });
}
