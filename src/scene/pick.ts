import { boxAround } from '../geometry/box';
import { holds } from '../geometry/outline';
import { SOLIDS } from '../geometry/solids';
import { add, addScaled, clamp, distance, divide, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import { axesOf, cornersOf, eyeOf, focalLength, projectionOf, type View, type Viewport } from './projection';
import type { Scene, SceneNode } from './types';

/** In pixels, from the picture's top left corner. */
export interface Point {
  x: number;
  y: number;
}

/** The direction through a point of the picture, as long as makes one step of it one unit of depth. */
export function rayThrough({ x, y }: Point, view: View, viewport: Viewport): Vec3 {
  const { right, up, back, shift } = axesOf(view);
  const focal = focalLength(view, viewport);
  const across = scale(right, (x - viewport.width / 2) / focal - shift[0]);
  return subtract(add(across, scale(up, (viewport.height / 2 - y) / focal - shift[1])), back);
}

/** The ray through a point of the picture. In a parallel view all have one direction, and start from far behind the camera. */
function sightLine(point: Point, view: View, viewport: Viewport): { eye: Vec3; ray: Vec3 } {
  const ray = rayThrough(point, view, viewport);
  if (!view.isParallel) return { eye: view.position, ray };
  const aside = subtract(addScaled(view.position, ray, distance(view.position, view.target)), view.target);
  return { eye: add(eyeOf(view), aside), ray: scale(axesOf(view).back, -1) };
}

/** How often a ray is tried against a block's outline on its way through the block's box. */
const SAMPLES = 8;

/** The depth at which the ray enters the node, which is negative from inside; undefined if it misses. */
function entryDepth(node: SceneNode, eye: Vec3, ray: Vec3): number | undefined {
  const { block, position } = node;
  const box = block ? boxAround(cornersOf(node)) : { center: position, size: node.size };
  const [origin, step] = [divide(subtract(eye, box.center), box.size), divide(ray, box.size)];
  let [enter, leave] = [-Infinity, Infinity];
  for (const { normal, center } of SOLIDS[(node.model ?? block ?? node.object) ? 'cube' : node.geometry]
    .faces) {
    const [slope, gap] = [dot(normal, step), dot(normal, subtract(center, origin))];
    if (slope < 0) enter = Math.max(enter, gap / slope);
    else if (slope > 0) leave = Math.min(leave, gap / slope);
    else if (gap < 0) return undefined;
  }
  if (!(enter <= leave && leave > 0)) return undefined;
  if (!block) return enter;
  return Array.from({ length: SAMPLES + 1 }, (_, at) => enter + ((leave - enter) * at) / SAMPLES).find(
    (depth) => {
      const { x, y, z } = subtract(addScaled(eye, ray, depth), position);
      return holds(block.outline, [x, block.lying ? -z : y]);
    },
  );
}

/** How far off, in pixels, a pointer may be from the centre of a node that is drawn tiny. */
const SLACK = 9;

/** The nearest solid under a point; failing that, a tiny one close by; failing that, the smallest container. */
export function pickNode(scene: Scene, point: Point, view: View, viewport: Viewport): number | undefined {
  const { eye, ray } = sightLine(point, view, viewport);
  const [focal, rayLengthSquared] = [focalLength(view, viewport), dot(ray, ray)];
  const range = view.isParallel ? distance(view.position, view.target) : undefined;
  let best: { index?: number; rank: number; amount: number } = { rank: Infinity, amount: 0 };
  const offer = (index: number, rank: number, amount: number): void => {
    if (rank < best.rank || (rank === best.rank && amount < best.amount)) best = { index, rank, amount };
  };
  scene.nodes.forEach((node, index) => {
    if (node.hidden) return;
    const offset = subtract(node.position, eye);
    const depth = dot(offset, ray) / rayLengthSquared;
    const miss = distance(offset, scale(ray, depth));
    // A plate is not in the middle of its container's box.
    const isNear = (node.block ? 1 : 4) * miss * miss <= dot(node.size, node.size);
    const entry = isNear ? entryDepth(node, eye, ray) : undefined;
    if (entry !== undefined && node.enclosure)
      offer(index, 2, node.block?.lying ? entry : dot(node.size, node.size));
    else if (entry !== undefined && entry > 0) offer(index, 0, entry);
    else if (!node.enclosure && depth > 0 && (miss * focal) / (range ?? depth) < SLACK)
      offer(index, 1, miss / (range ?? depth));
  });
  return best.index;
}

/** How far off, in pixels, a pointer may be from the edge of a line. */
const LINE_SLACK = 3.5;

/** The drawn connection that is nearest to a point, if any is near enough. */
export function pickConnection(
  scene: Scene,
  { x, y }: Point,
  view: View,
  viewport: Viewport,
): number | undefined {
  const { project } = projectionOf(view, viewport);
  let best: { index?: number; miss: number } = { miss: LINE_SLACK };
  scene.connections.forEach(({ points, implied, radius }, index) => {
    const seen = implied ? [] : points.map(project);
    for (let at = 1; at < seen.length; at++) {
      const [from, to] = [seen[at - 1], seen[at]];
      if (from.depth <= 0 || to.depth <= 0) continue;
      const [across, down] = [to.x - from.x, to.y - from.y];
      const share = clamp(
        ((x - from.x) * across + (y - from.y) * down) / (across ** 2 + down ** 2 || 1),
        0,
        1,
      );
      const gap = Math.hypot(from.x + share * across - x, from.y + share * down - y);
      const miss = gap - Math.min(radius * to.scale, LINE_SLACK);
      if (miss < best.miss) best = { index, miss };
    }
  });
  return best.index;
}
