import { before } from '../../geometry/contours';
import type { Point2 } from '../../geometry/outline';
import { fromHex } from '../../geometry/rgb';
import { normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { RIM, shade } from '../../scene/look';
import { blockPoint, cornersOf } from '../../scene/projection';
import type { SceneBlock, SceneNode } from '../../scene/types';
import { tenthsOf } from './ascii';
import type { Canvas } from './canvas';
import { ascii, exact, pixels } from './markup';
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
    const x = outline[index][1] - from[1];
    const y = from[0] - outline[index][0];
    if (x * toEye.x + y * toEye.y <= 0) continue;
    const normal = normalize(vec(x, y, 0));
    const step = Math.round((SHADES * Math.atan2(normal.y, normal.x)) / (2 * Math.PI));
    if (wall?.shade === step && wall.last === index - 1) wall.last = index;
    else walls.push((wall = { first: index, last: index, normal, shade: step }));
  }
  return walls;
}

/** The sides that the eye sees, and then the face that it sees. */
export function drawBlock(node: SceneNode, block: SceneBlock, canvas: Canvas): string {
  if (isUnseen(() => cornersOf(node), canvas)) return '';
  const { position } = node;
  const { projection, material } = canvas;
  const eye = subtract(projection.eye, position);
  const toEye = block.lying ? vec(eye.x, -eye.z, eye.y) : eye;
  const [near, far] = toEye.z >= 0 ? [block.front, block.back] : [block.back, block.front];
  const addTo = (tenths: number[], point: Point2, z: number): void => {
    const { x, y } = projection.projectAt(
      position.x + point[0],
      position.y + (block.lying ? z : point[1]),
      position.z + (block.lying ? -point[1] : z),
    );
    tenths.push(tenthsOf(x), tenthsOf(y));
  };
  const onFace = (points: readonly Point2[]): number[] => {
    const tenths: number[] = [];
    for (let at = 0; at < points.length; at++) addTo(tenths, points[at], near);
    return tenths;
  };
  const scale = projection.project(position).scale * (block.scale ?? 1);
  const color = fromHex(block.side);
  const rim = onFace(block.outline);
  // Colours are #rrggbb. A side's rim has the colour of its inside, so that no seam shows.
  ascii
    .add('<g stroke="')
    .add(block.side)
    .add('" stroke-width="')
    .add(exact(RIM.width * scale))
    .add('">');
  for (const { first, last, normal } of wallsOf(block, toEye)) {
    const corners: number[] = [];
    for (let end = first; end <= last + 1; end++) {
      const at = (end || block.outline.length) - 1;
      corners.push(rim[2 * at], rim[2 * at + 1]);
    }
    for (let end = last + 1; end >= first; end--) addTo(corners, before(block.outline, end), far);
    const fill = shade(color, projection.turn(blockPoint(block, normal.x, normal.y, 0)), material);
    ascii
      .add('<path d="')
      .addTenths(corners)
      .add('z" fill="')
      .add(fill)
      .add('" stroke="')
      .add(fill)
      .add('"/>');
  }
  ascii.add('<path d="').addTenths(rim).add('z" fill="').add(block.face);
  if (block.dashed) ascii.add('" stroke-dasharray="').add(pixels(RIM.dash * scale));
  if (block.details.length > 0) ascii.add('"/><path d="');
  for (const line of block.details) ascii.addTenths(onFace(line));
  return ascii.add('"/></g>').take();
}
