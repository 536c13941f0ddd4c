import { SOLIDS } from '../geometry/solids';
import { add, divide, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import type { Point } from './label-spots';
import { axesOf, focalLength, type View, type Viewport } from './projection';
import type { Scene, SceneNode } from './types';

/** The direction through a point of the picture, as long as makes one step of it one unit of depth. */
export function rayThrough({ x, y }: Point, view: View, viewport: Viewport): Vec3 {
  const { right, up, back } = axesOf(view);
  const focal = focalLength(view, viewport);
  const across = scale(right, (x - viewport.width / 2) / focal);
  return subtract(add(across, scale(up, (viewport.height / 2 - y) / focal)), back);
}

/** The depth at which the ray enters the node, which is negative from inside; undefined if it misses. */
function entryDepth(node: SceneNode, eye: Vec3, ray: Vec3): number | undefined {
  const [origin, step] = [divide(subtract(eye, node.position), node.size), divide(ray, node.size)];
  let [enter, leave] = [-Infinity, Infinity];
  for (const { normal, center } of SOLIDS[node.model ? 'cube' : node.geometry].faces) {
    const [slope, gap] = [dot(normal, step), dot(normal, subtract(center, origin))];
    if (slope < 0) enter = Math.max(enter, gap / slope);
    else if (slope > 0) leave = Math.min(leave, gap / slope);
    else if (gap < 0) return undefined;
  }
  return enter <= leave && leave > 0 ? enter : undefined;
}

/** How far off, in pixels, a pointer may be from the centre of a node that is drawn tiny. */
const SLACK = 9;

/** The nearest solid under a point; failing that, a tiny one close by; failing that, the smallest container. */
export function pickNode(scene: Scene, point: Point, view: View, viewport: Viewport): number | undefined {
  const ray = rayThrough(point, view, viewport);
  const [focal, rayLengthSquared] = [focalLength(view, viewport), dot(ray, ray)];
  let best: { index?: number; rank: number; amount: number } = { rank: Infinity, amount: 0 };
  const offer = (index: number, rank: number, amount: number): void => {
    if (rank < best.rank || (rank === best.rank && amount < best.amount)) best = { index, rank, amount };
  };
  scene.nodes.forEach((node, index) => {
    if (node.hidden) return;
    const offset = subtract(node.position, view.position);
    const depth = dot(offset, ray) / rayLengthSquared;
    const miss = Math.sqrt(Math.max(0, dot(offset, offset) - depth * depth * rayLengthSquared));
    const isNear = 4 * miss * miss <= dot(node.size, node.size);
    const entry = isNear ? entryDepth(node, view.position, ray) : undefined;
    if (entry !== undefined && node.enclosure) offer(index, 2, dot(node.size, node.size));
    else if (entry !== undefined && entry > 0) offer(index, 0, entry);
    else if (!node.enclosure && depth > 0 && (miss * focal) / depth < SLACK) offer(index, 1, miss / depth);
  });
  return best.index;
}
