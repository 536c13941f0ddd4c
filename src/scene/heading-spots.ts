import { dot, subtract } from '../geometry/vector';
import { spotsAlong, spotsBeside, type Spot } from './label-spots';
import { cornersOf, type Projection, type Viewport } from './projection';
import type { Rect } from './rects';
import type { SceneNode } from './types';

/** A cube's four walls: the way that each looks, and its top corners from left to right. The corner below is 2 on. */
const WALLS = [
  { normal: { x: 0, y: 0, z: 1 }, left: 4, right: 0 },
  { normal: { x: 0, y: 0, z: -1 }, left: 1, right: 5 },
  { normal: { x: 1, y: 0, z: 0 }, left: 0, right: 1 },
  { normal: { x: -1, y: 0, z: 0 }, left: 5, right: 4 },
];

/** A box is named like a heading on the wall that shows most; another shape, or a small box, from above. */
export function headingSpots(node: SceneNode, rect: Rect, size: Viewport, projection: Projection): Spot[] {
  const beside = spotsBeside(rect, size).map((spot) => ({ ...spot, cost: spot.cost + 3.5 }));
  const [below, , , above] = beside;
  if (node.geometry !== 'cube' || rect.height < 2.5 * size.height)
    return [{ ...above, cost: 0 }, { ...below, cost: 0.4 }, ...beside];
  const corners = cornersOf(node).map(projection.project);
  const toEye = subtract(projection.eye, node.position);
  const showing = ({ normal }: (typeof WALLS)[number]): number =>
    dot(normal, toEye) * (normal.x === 0 ? node.size.x : node.size.z);
  const { left, right } = WALLS.reduce((best, wall) => (showing(wall) > showing(best) ? wall : best));
  return [
    ...spotsAlong(corners[left], corners[right], size, 1, 0),
    ...spotsAlong(corners[left], corners[right], size, -1, 1.2),
    ...spotsAlong(corners[left + 2], corners[right + 2], size, -1, 1.6),
    ...beside,
  ];
}
