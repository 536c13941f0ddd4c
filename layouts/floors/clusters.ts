// The members of a floor that lines on that floor connect are laid out together, and then moved as one.
import { boxAround } from '../../src/geometry/box';
import { add, setVec, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { DisjointSets } from '../graph/graph';
import { placePlan } from '../ground/draw-plan';
import { lotOf } from '../ground/lots';
import { median } from '../nesting/constraints';
import { buildTree, type Tree } from '../nesting/tree';
import type { Drawing, LayoutInput, LayoutOptions } from '../types';
import type { Floor } from './order';

export interface Cluster {
  boxes: number[];
  links: number[];
  /** Its ground, from its origin: that is at its left end, in line with most of its objects. */
  width: number;
  front: number;
  back: number;
  /** Where its origin is to be. */
  at: Vec3;
}

export function moveBoth(
  { positions, paths, labels }: Drawing,
  { boxes, links }: Pick<Cluster, 'boxes' | 'links'>,
  by: Vec3,
): void {
  for (const box of boxes) setVec(positions, box, add(vecAt(positions, box), by));
  for (const link of links) {
    paths[link] = paths[link]?.map((point) => add(point, by));
    labels[link] &&= add(labels[link], by);
  }
}

/** Lays it out by itself, and writes that into the whole drawing. */
function drawCluster(
  plan: LayoutInput,
  boxes: number[],
  links: number[],
  options: LayoutOptions,
  drawing: Drawing,
): Cluster {
  const seats = new Map(boxes.map((box, seat) => [box, seat]));
  const own: LayoutInput = {
    ...plan,
    boxes: boxes.map((box) => ({
      ...plan.boxes[box],
      parent: seats.get(plan.boxes[box].parent) ?? -1,
      direction: undefined,
    })),
    links: links
      .map((link) => plan.links[link])
      .map((link) => ({ ...link, source: seats.get(link.source)!, target: seats.get(link.target)! })),
  };
  const { positions, sizes, names, paths, labels } = placePlan(own, buildTree(own.boxes), options);
  const corners = paths.flatMap((path) => path ?? []);
  boxes.forEach((box, seat) => {
    const [center, size] = [vecAt(positions, seat), vecAt(sizes, seat)];
    setVec(drawing.positions, box, center);
    setVec(drawing.sizes, box, size);
    const { left, right, front, back } = lotOf(
      plan.boxes[box].standing!,
      size,
      (drawing.names[box] = names[seat]),
    );
    corners.push(add(center, vec(-left, -front, 0)), add(center, vec(right, back, 0)));
  });
  links.forEach((link, at) => {
    const [middle, { label }] = [labels[at], plan.links[link]];
    [drawing.paths[link], drawing.labels[link]] = [paths[at], middle];
    for (const way of middle && label ? [-0.5, 0.5] : [])
      corners.push(add(middle!, vec(way * label!.width, way * label!.height, 0)));
  });
  const { min, max } = boxAround(corners);
  const line = median(
    boxes.flatMap((box, seat) => (plan.boxes[box].standing!.hull ? positions[3 * seat + 1] : [])),
  );
  moveBoth(drawing, { boxes, links }, vec(-min.x, -line, 0));
  return { boxes, links, width: max.x - min.x, front: min.y - line, back: max.y - line, at: vec(0, 0, 0) };
}

/** `links` are those with both ends on the floor. */
export function clustersOf(
  plan: LayoutInput,
  tree: Tree,
  floor: Floor,
  links: readonly number[],
  options: LayoutOptions,
  drawing: Drawing,
): Cluster[] {
  const boxes = floor.boxes.filter((box) => box !== floor.box);
  const seats = new Map(boxes.map((box, seat) => [box, seat]));
  const inner = links.filter(
    (link) => seats.has(plan.links[link].source) && seats.has(plan.links[link].target),
  );
  const sets = new DisjointSets(boxes.length);
  boxes.forEach((box, seat) => sets.join(seat, seats.get(tree.parents[box]) ?? seat));
  for (const link of inner)
    sets.join(seats.get(plan.links[link].source)!, seats.get(plan.links[link].target)!);
  const parts = new Map<number, { boxes: number[]; links: number[] }>();
  boxes.forEach((box, seat) => {
    if (!parts.get(sets.find(seat))?.boxes.push(box)) parts.set(sets.find(seat), { boxes: [box], links: [] });
  });
  for (const link of inner) parts.get(sets.find(seats.get(plan.links[link].source)!))!.links.push(link);
  return Array.from(parts.values(), (part) => drawCluster(plan, part.boxes, part.links, options, drawing));
}
