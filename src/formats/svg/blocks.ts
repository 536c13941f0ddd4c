import { before } from '../../geometry/contours';
import type { Point2 } from '../../geometry/outline';
import { fromHex } from '../../geometry/rgb';
import { add, dot, normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { RIM, shade } from '../../scene/look';
import { blockPoint, cornersOf } from '../../scene/projection';
import type { SceneBlock, SceneNode } from '../../scene/types';
import type { Canvas } from './canvas';
import { closedPath, element, linePath, patches, pixels, type Point } from './markup';
import { isUnseen } from './window';

/** A curved side is shaded in this many steps for a whole turn. A gradient would need an id. */
const SHADES = 32;

/** Neighbouring edges of the outline whose walls are seen, and have one colour. Each goes by the index of its end. */
interface Wall {
  first: number;
  last: number;
  normal: Vec3;
  shade: number;
}

function wallsOf({ outline }: SceneBlock, toEye: Vec3): Wall[] {
  const walls: Wall[] = [];
  for (let index = 0, wall: Wall | undefined; index < outline.length; index++) {
    const from = before(outline, index);
    const outwards = vec(outline[index][1] - from[1], from[0] - outline[index][0], 0);
    if (dot(outwards, toEye) <= 0) continue;
    const normal = normalize(outwards);
    const step = Math.round((SHADES * Math.atan2(normal.y, normal.x)) / (2 * Math.PI));
    if (wall?.shade === step && wall.last === index - 1) wall.last = index;
    else walls.push((wall = { first: index, last: index, normal, shade: step }));
  }
  return walls;
}

/** The sides that the eye sees, and then the face that it sees. */
export function drawBlock(node: SceneNode, block: SceneBlock, canvas: Canvas): string {
  if (isUnseen(() => cornersOf(node), canvas)) return '';
  const [{ position }, { projection, material }] = [node, canvas];
  const eye = subtract(projection.eye, position);
  const toEye = block.lying ? vec(eye.x, -eye.z, eye.y) : eye;
  const [near, far] = toEye.z >= 0 ? [block.front, block.back] : [block.back, block.front];
  const at = (point: Point2, z: number): Point =>
    projection.project(add(position, blockPoint(block, point[0], point[1], z)));
  const onFace = (point: Point2): Point => at(point, near);
  const scale = projection.project(position).scale * (block.scale ?? 1);
  const color = fromHex(block.side);
  const rim = block.outline.map(onFace);
  const sides = wallsOf(block, toEye).map(({ first, last, normal }) => {
    const corners: Point[] = [];
    for (let end = first; end <= last + 1; end++) corners.push(before(rim, end));
    for (let end = last + 1; end >= first; end--) corners.push(at(before(block.outline, end), far));
    return {
      corners,
      fill: shade(color, projection.turn(blockPoint(block, normal.x, normal.y, 0)), material),
    };
  });
  const face = element('path', {
    d: closedPath(rim),
    fill: block.face,
    'stroke-dasharray': block.dashed ? pixels(RIM.dash * scale) : undefined,
  });
  const details = block.details.map((line) => linePath(line.map(onFace))).join('');
  const pen = { stroke: block.side, 'stroke-width': RIM.width * scale };
  return element('g', pen, patches(sides) + face + (details && element('path', { d: details })));
}
