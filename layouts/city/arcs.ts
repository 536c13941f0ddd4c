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

/** From the middle of a box's face to where the way up is free. */
function leaveFace(solid: PlacedSolid, face: number, stub: number): Vec3[] {
  const { center, size } = solid;
  const { center: anchor, normal } = faceOf(solid, face);
  const around = { shape: CUBOID, center, size: addScaled(size, vec(2, 2, 2), stub) };
  const outside = exitPoint(around, anchor, normal);
  if (outside.y > center.y - size.y / 2) return [anchor, outside];
  return [anchor, outside, vec(outside.x, outside.y, center.z + size.z / 2 + stub)];
}

/** For each link, how many before it join the same two boxes. A map of all pairs would miss the cache at each look-up. */
function repeatsOf(links: readonly Link[], boxCount: number): Int32Array {
  // Each box has a chain of the links whose lower end it is.
  const first = new Int32Array(boxCount).fill(-1);
  const next = new Int32Array(links.length);
  for (let link = links.length - 1; link >= 0; link--) {
    const low = Math.min(links[link].source, links[link].target);
    next[link] = first[low];
    first[low] = link;
  }
  const repeats = new Int32Array(links.length);
  const [metBy, counts] = [new Int32Array(boxCount).fill(-1), new Int32Array(boxCount)];
  for (let low = 0; low < boxCount; low++) {
    for (let link = first[low]; link >= 0; link = next[link]) {
      const high = Math.max(links[link].source, links[link].target);
      repeats[link] = counts[high] = metBy[high] === low ? counts[high] + 1 : 0;
      metBy[high] = low;
    }
  }
  return repeats;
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
  const tops = new Float64Array(root).fill(NaN);
  const leave = (box: number, face: number): Vec3[] => {
    if (face >= 0) return leaveFace(solidOf(box), face, clearance);
    if (Number.isNaN(tops[box])) tops[box] = exitPoint(solidOf(box), vecAt(positions, box), UP).y;
    return [vec(positions[3 * box], tops[box], positions[3 * box + 2])];
  };
  const pathOf = ({ source, target, sourceFace, targetFace }: Link, repeats: number): Vec3[] => {
    let one = source;
    let other = target;
    while (depths[one] > depths[other]) one = parents[one];
    while (depths[other] > depths[one]) other = parents[other];
    while (parents[one] !== parents[other]) {
      one = parents[one];
      other = parents[other];
    }
    const isNested = one === other && source !== target;
    if (isNested && (one === source ? sourceFace : targetFace) < 0) {
      const way = one === source ? leave(target, targetFace) : leave(source, sourceFace);
      way.push(exitPoint(solidOf(one), way[way.length - 1], UP));
      return one === source ? way.reverse() : way;
    }
    const path = leave(source, sourceFace);
    const arrival = leave(target, targetFace).reverse();
    const from = path[path.length - 1];
    const to = arrival[0];
    const level = Math.max(roofs[parents[one]], from.y, to.y) + clearance;
    const span = Math.hypot(to.x - from.x, to.z - from.z);
    const start = vec(from.x, level, from.z);
    const end = vec(to.x, level, to.z);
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
      const first = over(start, one);
      const second = over(end, other);
      for (const t of one === source && other === target ? CORNERS.near : CORNERS.far) {
        const middle = lerp(first, second, t);
        path.push(lerp(lerp(lerp(start, first, t), middle, t), lerp(middle, lerp(second, end, t), t), t));
      }
    }
    path.push(end, ...arrival);
    return path;
  };

  const offsets = new Uint32Array(links.length + 1);
  // Two ends of one point, or of up to three at a face, the two above them, and the corners.
  const most = links.reduce(
    (sum, { sourceFace, targetFace }, link) =>
      sum +
      (detours[link]?.length ?? (sourceFace < 0 ? 1 : 3) + (targetFace < 0 ? 1 : 3) + 2 + CORNERS.far.length),
    0,
  );
  const points = new Float64Array(3 * most);
  const repeats = repeatsOf(links, root);
  let slot = 0;
  links.forEach((link, index) => {
    for (const { x, y, z } of link.guide ? [] : (detours[index] ?? pathOf(link, repeats[index]))) {
      points[slot++] = x;
      points[slot++] = y;
      points[slot++] = z;
    }
    offsets[index + 1] = slot / 3;
  });
  return { offsets, points: points.subarray(0, slot) };
}
