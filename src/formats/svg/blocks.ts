import { before } from '../../geometry/contours';
import type { Point2 } from '../../geometry/outline';
import { fromHex } from '../../geometry/rgb';
import { add, dot, normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { RIM, shade } from '../../scene/look';
import { blockPoint } from '../../scene/projection';
import type { SceneBlock, SceneNode } from '../../scene/types';
import type { Canvas } from './canvas';
import { closedPath, element, linePath, pixels, type Point } from './markup';

/** A curved side is shaded in this many steps for a whole turn. A gradient would need an id. */
const SHADES = 32;

/** Neighbouring edges of the outline whose walls are seen, and have one colour. */
interface Wall {
  points: Point2[];
  normal: Vec3;
  shade: number;
}

function wallsOf({ outline }: SceneBlock, toEye: Vec3): Wall[] {
  const walls: Wall[] = [];
  outline.forEach((to, index) => {
    const from = before(outline, index);
    const normal = normalize(vec(to[1] - from[1], from[0] - to[0], 0));
    if (dot(normal, toEye) <= 0) return;
    const last = walls.at(-1);
    const step = Math.round((SHADES * Math.atan2(normal.y, normal.x)) / (2 * Math.PI));
    if (last?.shade === step && last.points.at(-1) === from) last.points.push(to);
    else walls.push({ points: [from, to], normal, shade: step });
  });
  return walls;
}

/** The sides that the eye sees, and then the face that it sees. */
export function drawBlock(
  { position }: SceneNode,
  block: SceneBlock,
  { projection, material }: Canvas,
): string {
  const eye = subtract(projection.eye, position);
  const toEye = block.lying ? vec(eye.x, -eye.z, eye.y) : eye;
  const [near, far] = toEye.z >= 0 ? [block.front, block.back] : [block.back, block.front];
  const at = (point: Point2, z: number): Point =>
    projection.project(add(position, blockPoint(block, point[0], point[1], z)));
  const onFace = (point: Point2): Point => at(point, near);
  const scale = projection.project(position).scale * (block.scale ?? 1);
  const color = fromHex(block.side);
  let sides = '';
  for (const { points, normal } of wallsOf(block, toEye)) {
    const fill = shade(color, projection.turn(blockPoint(block, normal.x, normal.y, 0)), material);
    const corners = points.map(onFace);
    for (let index = points.length - 1; index >= 0; index--) corners.push(at(points[index], far));
    // A round block has dozens of these, and they hold nothing to escape.
    sides += `<path d="${closedPath(corners)}" fill="${fill}" stroke="${fill}"/>`;
  }
  const face = element('path', {
    d: closedPath(block.outline.map(onFace)),
    fill: block.face,
    'stroke-dasharray': block.dashed ? pixels(RIM.dash * scale) : undefined,
  });
  const details = block.details.map((line) => linePath(line.map(onFace))).join('');
  const pen = { stroke: block.side, 'stroke-width': RIM.width * scale };
  return element('g', pen, sides + face + (details && element('path', { d: details })));
}
