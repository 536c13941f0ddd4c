// A route on the ground reaches its node's box. From there it goes on to the solid of the node's `geometry`.
import { HOVER, SKIRT } from '../../src/geometry/ground';
import { Path } from '../../src/geometry/path';
import { exitPoint, faceOf, type PlacedSolid } from '../../src/geometry/placed-solid';
import { addScaled, clamp, distance, subtract, vec, type Vec3 } from '../../src/geometry/vector';
import { withRoundCorners } from '../routes/corners';
import { solidAt } from '../space/boxes';
import type { Drawing, LayoutInput } from '../types';
import { sideOf } from './plan';

/** How far above its object's top a line that is tied there arches. A head has to fit. */
const ARCH = 0.42;

/** How far before its object a line leaves the ground, to arch onto the top. */
const RUN_UP = 0.25;
/** How far a tied end runs along its face's normal: within the skirt, since the line is drawn on the ground. */
const STUB = 0.8 * SKIRT;

/** From the box to the anchor. An end that is tied arrives along its face's normal. */
function toSolid(from: Vec3, solid: PlacedSolid, face: number, holds: boolean): Vec3[] {
  const { center, size } = solid;
  if (face < 0) {
    const anchor = exitPoint(solid, center, subtract(from, center));
    return distance(anchor, from) < 1e-4 ? [] : [anchor];
  }
  const { center: anchor, normal } = faceOf(solid, face);
  const stub = addScaled(anchor, normal, STUB);
  if (!holds || Math.abs(normal.y) < 1e-6) return [stub, anchor];
  // Over a container's members, or under them.
  const y = center.y + Math.sign(normal.y) * Math.max(size.y / 2, Math.abs(stub.y - center.y));
  return [{ ...from, y }, ...(Math.abs(stub.y - y) > 1e-6 ? [{ ...stub, y }] : []), stub, anchor];
}

function arching(route: readonly Vec3[], solid: PlacedSolid, face: number): Vec3[] {
  const path = new Path(route);
  const ground = path.slice(0, path.length - Math.min(RUN_UP, path.length / 3));
  const { center: anchor, normal } = faceOf(solid, face);
  const y = solid.center.y + solid.size.y / 2 + ARCH;
  const foot = ground.pop()!;
  const over = addScaled(anchor, normal, (y - anchor.y) / normal.y);
  return [...ground, ...withRoundCorners([foot, { ...foot, y }, over, anchor])];
}

/** The route, with its last point on the surface of `box`. `isOnGround` is false for one that comes through the air. */
function anchored(
  route: readonly Vec3[],
  { boxes }: LayoutInput,
  drawing: Drawing,
  [box, face]: readonly [number, number],
  isOnGround: boolean,
): Vec3[] {
  const [solid, { object }] = [solidAt(boxes, drawing, box), boxes[box]];
  if (isOnGround && object && sideOf(boxes[box], face) === 'top') return arching(route, solid, face);
  // A tied end climbs to its face's middle from just outside, so it stops short of the box.
  if (isOnGround && object && face >= 0) {
    const path = new Path(route);
    route = path.slice(0, path.length - Math.min(STUB, path.length / 3));
  }
  const last = route.at(-1)!;
  // A pin may hold it above the ground.
  const half = solid.size.y / 2;
  const level = { ...last, y: clamp(last.y, solid.center.y - half + HOVER / 2, solid.center.y + half) };
  const climb = isOnGround && Math.abs(level.y - last.y) > 1e-6 ? [level] : [];
  return [...route, ...climb, ...toSolid(climb[0] ?? last, solid, face, !object)];
}

/** A link that only repeats the nesting is not drawn. It runs straight up from the member, where nothing is in its way. */
function impliedRoute({ boxes, links }: LayoutInput, { positions, sizes }: Drawing, link: number): Vec3[] {
  const { source, target } = links[link];
  const member = boxes[source].parent === target ? source : target;
  return [source, target].map((box) =>
    vec(positions[3 * member], positions[3 * box + 1] + sizes[3 * box + 1] / 2, positions[3 * member + 2]),
  );
}

/** Takes each path on to its two solids. Those of `risers` come through the air. */
export function anchorPaths(
  input: LayoutInput,
  drawing: Drawing,
  risers: ReadonlySet<number> = new Set(),
): void {
  input.links.forEach(({ source, target, sourceFace, targetFace, implied }, link) => {
    const route = implied ? impliedRoute(input, drawing, link) : drawing.paths[link];
    if (!route) return;
    const isOnGround = !implied && !risers.has(link);
    const backwards = anchored(route, input, drawing, [target, targetFace], isOnGround).reverse();
    drawing.paths[link] = anchored(backwards, input, drawing, [source, sourceFace], isOnGround).reverse();
  });
}
