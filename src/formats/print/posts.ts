import { boxAround } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { Path } from '../../geometry/path';
import { tube } from '../../geometry/tube';
import { add, clamp, lerp, vec, type Vec3 } from '../../geometry/vector';
import { cageEdges, cageFeet, isCage } from './cage';
import type { Model, PrintNode } from './model';
import { Space } from './space';

/** From the plate upwards. */
export interface Post {
  points: Vec3[];
  radius: number;
}

/** A tall post gets a radius of its height over this. */
const SLENDERNESS = 70;
/** The longest that a printer bridges, in millimetres: less for a strut, which is round and may curve. */
const SPAN = { strut: 12, bar: 24 };
/** Piers that were taller than this, in millimetres, would be a thicket. */
const TALLEST_PIER = 20;

/** In widths of the node: where a post goes if a solid is in its way. */
const DETOURS = [
  [0, 1],
  [0.8, 0.8],
  [-0.8, 0.8],
  [1, 0],
  [-1, 0],
  [0, -1],
];

const footOf = ({ x, y }: Vec3, { room }: Model): Vec3 => vec(x, y, room.foot);

export const postUnder = (top: Vec3, model: Model, radius = model.radius): Post => ({
  points: [footOf(top, model), top],
  radius: Math.max(radius, top.z / (2 * SLENDERNESS)),
});

/** A post through a lower node would read as a connection, so it steps aside at a slope that prints. */
function nodePost({ position, box }: PrintNode, model: Model, space: Space): Post {
  const { room, bounds } = model;
  const width = Math.min(box.size.x, box.size.y);
  const radius = Math.max(model.radius, clamp(position.z / SLENDERNESS, width / 7, width / 5));
  const isClear = (top: Vec3): boolean => !space.isFilled(boxAround([footOf(top, model), top]), radius);
  const isOnPlate = ({ x, y, z }: Vec3): boolean =>
    z > room.floor &&
    Math.max(Math.abs(x) - bounds.max.x, y - bounds.max.y, bounds.min.y - y) + 2 * radius < room.margin;
  const underside = vec(position.x, position.y, box.min.z - radius - space.cell);
  const step = Math.max(box.size.x, box.size.y) / 2 + 2 * radius + space.cell;
  const elbows = underside.z < room.floor || isClear(underside) ? [] : DETOURS;
  const elbow = elbows
    .map(([x, y]) => add(position, vec(x * step, y * step, -1.2 * Math.hypot(x, y) * step)))
    .find((point) => isOnPlate(point) && isClear(point));
  return {
    points: elbow ? [footOf(elbow, model), elbow, position] : [footOf(position, model), position],
    radius,
  };
}

/** A container's plate rests on a post near each corner. */
const plateFeet = ({ box: { min, max, center } }: PrintNode): Vec3[] =>
  [min.x, max.x].flatMap((x) => [min.y, max.y].map((y) => lerp(vec(x, y, center.z), center, 0.2)));

/** A floor rests on a column in each corner, where nothing stands on the floors below. */
function floorPosts({ box: { min, max, center } }: PrintNode, model: Model): Post[] {
  const inset = 2.5 * model.radius;
  return [min.x + inset, max.x - inset].flatMap((x) =>
    [min.y + inset, max.y - inset].map((y) => postUnder(vec(x, y, center.z), model, 1.5 * model.radius)),
  );
}

/** One under each solid or block, and one under each lowest corner of a container. A relief's blocks need none, and nor do objects. */
export function planPosts(model: Model): Post[] {
  const space = new Space(model.room.size);
  for (const { enclosure, box } of model.nodes) if (!enclosure) space.fill(box);
  return model.nodes.flatMap((node) => {
    const { isRelief, hasObjects } = model.pose;
    if (hasObjects) return isRelief || !node.block || node.parent >= 0 ? [] : floorPosts(node, model);
    if (node.block && isRelief) return [];
    if (!node.enclosure) return [nodePost(node, model, space)];
    const feet = isCage(node) ? cageFeet(cageEdges(node, model)) : plateFeet(node);
    return feet.map((corner) => postUnder(corner, model));
  });
}

/** Short posts along the low struts and bars, so that those print without supports. */
export function planPiers(model: Model): Post[] {
  const tops = new Map<string, Vec3>();
  const addAlong = (points: Vec3[], span: number): void => {
    const path = new Path(points);
    const count = Math.ceil(new Path(points.map(({ x, y }) => vec(x, y, 0))).length / span);
    for (let pier = 1; pier < count; pier++) {
      const top = path.at((pier / count) * path.length);
      // Of bars that lie one over another, the pier of the highest carries all.
      const place = `${Math.round(10 * top.x)} ${Math.round(10 * top.y)}`;
      if (top.z - model.room.plate < TALLEST_PIER && top.z > (tops.get(place)?.z ?? 0)) tops.set(place, top);
    }
  };
  for (const { points, implied } of model.connections) if (!implied) addAlong(points, SPAN.strut);
  for (const node of model.nodes)
    if (isCage(node)) cageEdges(node, model).forEach((ends) => addAlong(ends, SPAN.bar));
  return Array.from(tops.values(), (top) => postUnder(top, model, 0.94 * model.radius));
}

/** Square, unlike a strut. A tall one has a foot that spreads. */
export function postMesh({ points, radius }: Post, plateTop: number): TriangleMesh {
  const [foot, ...above] = points;
  if (above[0].z - plateTop < Math.max(TALLEST_PIER, 6 * radius)) return tube(points, radius, 4);
  const ankle = vec(foot.x, foot.y, plateTop + 4 * radius);
  return tube([foot, ankle, ...above], [2 * radius, radius, ...above.map(() => radius)], 4);
}
