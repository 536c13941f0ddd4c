import { boxAround } from '../../src/geometry/box';
import { GROUND_VIEW } from '../../src/geometry/ground';
import { LENS, type Camera } from '../../src/geometry/lens';
import { addScaled, dot, scale, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { flattened } from '../../src/text/lists';
import type { Drawing, LayoutInput } from '../types';
import { cornersAt, patchesOf } from './picture';

const MARGIN = 1.05;

/** Looks along the line of sight that the plan was made for, from where an ordinary lens shows all of it. */
export function frameFromAbove(input: LayoutInput, drawing: Drawing): Camera {
  const { right, up, back } = GROUND_VIEW;
  const turned = (point: Vec3): Vec3 => vec(dot(point, right), dot(point, up), dot(point, back));
  const points = flattened(drawing.paths).map(turned);
  input.boxes.forEach((_, box) => {
    const [center, size] = [vecAt(drawing.positions, box), vecAt(drawing.sizes, box)];
    points.push(...cornersAt(center, size).map(turned));
    for (const { x, y, width, height } of patchesOf(input, drawing, box))
      for (const way of [-0.5, 0.5]) points.push(vec(x + way * width, y + way * height, dot(center, back)));
  });
  const { center } = boxAround(points);
  const slope = Math.tan((LENS.fieldOfView * Math.PI) / 360) / MARGIN;
  const depth = points.reduce(
    (most, { x, y, z }) =>
      Math.max(most, z + Math.max(Math.abs(x - center.x) / LENS.aspect, Math.abs(y - center.y)) / slope),
    center.z + 1 / slope,
  );
  const middle = addScaled(scale(right, center.x), up, center.y);
  return { position: addScaled(middle, back, depth), target: addScaled(middle, back, center.z) };
}
