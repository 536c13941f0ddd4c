import { dot, subtract } from '../geometry/vector';
import { spotsAlong, spotsBeside, type Point, type Spot } from './label-spots';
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

/** The corners of the wall that shows most, clockwise from the top left. */
function frontWall(node: SceneNode, { eye, project }: Projection): Point[] {
  const corners = cornersOf(node);
  const toEye = subtract(eye, node.position);
  const showing = ({ normal }: (typeof WALLS)[number]): number =>
    dot(normal, toEye) * (normal.x === 0 ? node.size.x : node.size.z);
  const { left, right } = WALLS.reduce((best, wall) => (showing(wall) > showing(best) ? wall : best));
  return [left, right, right + 2, left + 2].map((corner) => project(corners[corner]));
}

/** The lines of a container that a label should rather not cross. */
export function wallEdges(node: SceneNode, projection: Projection): Point[][] {
  const wall = node.geometry === 'cube' ? frontWall(node, projection) : [];
  return wall.map((corner, index) => [corner, wall[(index + 1) % wall.length]]);
}

/** A box is named like a heading on the wall that shows most; another shape, or a small box, from above. */
export function headingSpots(node: SceneNode, rect: Rect, size: Viewport, projection: Projection): Spot[] {
  const beside = spotsBeside(rect, size).map((spot) => ({ ...spot, cost: spot.cost + 3.5 }));
  const [below, , , above] = beside;
  if (node.geometry !== 'cube' || rect.height < 2.5 * size.height)
    return [{ ...above, cost: 0 }, { ...below, cost: 0.4 }, ...beside];
  const [topLeft, topRight, bottomRight, bottomLeft] = frontWall(node, projection);
  return [
    ...spotsAlong(topLeft, topRight, size, 1, 0),
    ...spotsAlong(topLeft, topRight, size, -1, 1.2),
    ...spotsAlong(bottomLeft, bottomRight, size, -1, 2.6),
    ...beside,
  ];
}
