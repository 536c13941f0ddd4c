// A line between two containers is placed by three levels that do not see each other, and often ends up with a small step in it.
import { boxAround, boxAt, type BoundingBox } from '../../src/geometry/box';
import { isCuboid } from '../../src/geometry/placed-solid';
import { add, dot, length, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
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

/** Takes the step out of a line's first two corners, where its end can slide along its block through free space. */
export function removeJogs(
  { boxes, links }: LayoutInput,
  tree: Tree,
  { positions, sizes, names, paths, labels }: Drawing,
): void {
  const bodies = boxes.map((_, box) => boxAt(vecAt(positions, box), vecAt(sizes, box)));
  const texts = [
    ...boxes.flatMap(({ name }, box) =>
      name && names[box] ? [boxAt(add(bodies[box].center, names[box]), vec(name.width, name.height, 0))] : [],
    ),
    ...boxes.flatMap(({ standing }, box) => {
      const shadow = standing?.hull && standing.name && names[box] && shadowOf(standing.name, names[box]);
      return shadow ? boxAround(shadow.map(([x, y]) => add(bodies[box].center, vec(x, y, 0)))) : [];
    }),
    ...links.flatMap(({ label }, link) =>
      label && labels[link] ? [boxAt(labels[link], vec(label.width, label.height, 0))] : [],
    ),
  ];
  const straightened = (link: number, path: Vec3[], box: number): Vec3[] => {
    const { block, shape } = boxes[box];
    if (path.length < 4 || !block?.stretches || !isCuboid(shape)) return path;
    const [first, step, next] = [1, 2, 3].map((index) => subtract(path[index], path[index - 1]));
    if (dot(first, next) <= 0 || Math.abs(dot(first, step)) > 1e-6) return path;
    const anchor = add(path[0], step);
    const [offset, side] = [subtract(anchor, bodies[box].center), bodies[box].size].map(
      (point) => Math.abs(dot(point, step)) / length(step),
    );
    if (offset > (block.portSpan * side) / 2) return path;
    const swept = boxAround([path[0], path[2]]);
    const around = new Set<number>();
    for (let at = box; at !== tree.root; at = tree.parents[at]) around.add(at);
    const [moved, slid] = [boxAround([anchor, path[2]]), boxAround([path[0], anchor])];
    const isInTheWay = (points: Vec3[]): boolean =>
      points.some((to, index) => index > 0 && comesNear(moved, boxAround([points[index - 1], to]))) ||
      [points[0], points.at(-1)!].some(
        (end) => comesNear(slid, boxAround([end])) && dot(subtract(end, path[0]), step) > 0,
      );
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
