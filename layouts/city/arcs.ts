// Routes through the air. Nothing stands above a box but what holds it, so a route that rises from its ends until it
// clears their part's other members meets nothing, and needs no search.
import { CUBOID, exitPoint, faceOf, type PlacedSolid } from '../../src/geometry/placed-solid';
import { addScaled, lerp, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { solidAt } from '../space/boxes';
import type { Drawing, Link, PlacedBoxes, Routes } from '../types';
import type { Parts } from './types';

const UP = vec(0, 1, 0);
/** An arc's height over its span. */
const LIFT = 0.2;
/** How far an arc is drawn towards the middles of the parts that it joins (Holten's bundling strength). */
const BUNDLING = 0.7;
/** Where the corners between an arc's ends are. Those of a short one, between neighbours, hardly show. */
const CORNERS = { near: [0.5], far: [0.28, 0.72] };
/** In gaps: how far a route keeps from boxes, and from another between the same two. */
const CLEARANCE = 0.15;

/** From a box's surface to where the way up is free. */
function leave(solid: PlacedSolid, face: number, stub: number): Vec3[] {
  const { center, size } = solid;
  if (face < 0) return [exitPoint(solid, center, UP)];
  const { center: anchor, normal } = faceOf(solid, face);
  const around = { shape: CUBOID, center, size: addScaled(size, vec(2, 2, 2), stub) };
  const outside = exitPoint(around, anchor, normal);
  if (outside.y > center.y - size.y / 2) return [anchor, outside];
  return [anchor, outside, vec(outside.x, outside.y, center.z + size.z / 2 + stub)];
}

/** A link that has one of `detours` takes that. */
export function arcs(
  parts: Parts,
  links: readonly Link[],
  { positions, sizes }: PlacedBoxes,
  gap: number,
  detours: Drawing['paths'],
): Routes {
  const { boxes, root, parents, members, holders } = parts;
  const clearance = CLEARANCE * gap;
  const depths = new Int32Array(parents.length);
  const roofs = new Float64Array(parents.length).fill(-Infinity);
  for (const part of holders) {
    for (const member of members[part]!) {
      depths[member] = depths[part] + 1;
      roofs[part] = Math.max(roofs[part], positions[3 * member + 1] + sizes[3 * member + 1] / 2);
    }
  }
  const solidOf = (box: number): PlacedSolid => solidAt(boxes, { positions, sizes }, box);
  const pathOf = ({ source, target, sourceFace, targetFace }: Link, repeats: number): Vec3[] => {
    let [one, other] = [source, target];
    while (depths[one] > depths[other]) one = parents[one];
    while (depths[other] > depths[one]) other = parents[other];
    while (parents[one] !== parents[other]) [one, other] = [parents[one], parents[other]];
    const isNested = one === other && source !== target;
    if (isNested && (one === source ? sourceFace : targetFace) < 0) {
      const way =
        one === source
          ? leave(solidOf(target), targetFace, clearance)
          : leave(solidOf(source), sourceFace, clearance);
      way.push(exitPoint(solidOf(one), way[way.length - 1], UP));
      return one === source ? way.reverse() : way;
    }
    const path = leave(solidOf(source), sourceFace, clearance);
    const arrival = leave(solidOf(target), targetFace, clearance).reverse();
    const [from, to] = [path[path.length - 1], arrival[0]];
    const level = Math.max(roofs[parents[one]], from.y, to.y) + clearance;
    const span = Math.hypot(to.x - from.x, to.z - from.z);
    const [start, end] = [vec(from.x, level, from.z), vec(to.x, level, to.z)];
    const top = level + LIFT * span + clearance * Math.sqrt(repeats);
    const over = (point: Vec3, part: number): Vec3 => {
      const { x, z } = lerp(point, vecAt(positions, part), BUNDLING);
      return vec(x, top, z);
    };
    path.push(start);
    if (source === target && span === 0) {
      const side = sizes[3 * source] / 2;
      path.push(vec(from.x - side, top + gap / 2, from.z), vec(from.x + side, top + gap / 2, from.z));
    } else {
      const [first, second] = [over(start, one), over(end, other)];
      for (const t of one === source && other === target ? CORNERS.near : CORNERS.far) {
        const middle = lerp(first, second, t);
        path.push(lerp(lerp(lerp(start, first, t), middle, t), lerp(middle, lerp(second, end, t), t), t));
      }
    }
    return path.concat(end, arrival);
  };

  const offsets = new Uint32Array(links.length + 1);
  // Two ends of three points, the two above them, and the corners.
  const most = detours.reduce(
    (sum, path) => sum + (path?.length ?? 0),
    (8 + CORNERS.far.length) * links.length,
  );
  const points = new Float64Array(3 * most);
  const repeats = new Map<number, number>();
  let slot = 0;
  links.forEach((link, index) => {
    const pair = Math.min(link.source, link.target) * root + Math.max(link.source, link.target);
    const before = repeats.get(pair) ?? 0;
    repeats.set(pair, before + 1);
    for (const { x, y, z } of link.guide ? [] : (detours[index] ?? pathOf(link, before))) {
      points[slot++] = x;
      points[slot++] = y;
      points[slot++] = z;
    }
    offsets[index + 1] = slot / 3;
  });
  return { offsets, points: points.subarray(0, slot) };
}
