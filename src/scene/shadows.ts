// The soft shadow of a block or an object. It is a blurred outline, and needs no light.
import { boxAround } from '../geometry/box';
import { convexHull } from '../geometry/hull';
import type { ObjectShape } from '../geometry/objects';
import { halfSidesOf, type Contour, type Point2 } from '../geometry/outline';
import { add, vec, type Vec3 } from '../geometry/vector';
import { cached } from '../text/memoize';
import { LIGHT } from './look';
import { blockPoint } from './projection';
import type { SceneNode, Theme } from './types';

export interface Shadow {
  /** About its own middle. It is half dark there, and fades over `blur` to each side. */
  outline: Contour;
  blur: number;
  place: (x: number, y: number) => Vec3;
}

export const shadowPaint = ({ dark }: Theme): { color: string; opacity: number } =>
  dark ? { color: '#000000', opacity: 0.55 } : { color: LIGHT.shadow, opacity: 0.27 };

/** As shares of a block's depth. An upright block's falls far enough to show under its face in the first view. */
const CAST = { upright: { x: -0.12, y: -0.55, blur: 0.34 }, lying: { x: 0.3, y: -0.08, blur: 0.3 } };
/** For each unit of an object's height: away from the light, which is high and to the left in the first view. */
const SLANT = { x: 0.42, y: 0.04 };
const OBJECT_BLUR = 0.13;

const known = new WeakMap<ObjectShape, { outline: Contour; middle: Vec3 }>();

function castBy(shape: ObjectShape, height: number): { outline: Contour; middle: Vec3 } {
  const hull = convexHull(
    shape.parts.flatMap(({ mesh }) =>
      mesh.vertices.map(({ x, y, z }): Point2 => [
        x + SLANT.x * (y + height / 2),
        SLANT.y * (y + height / 2) - z,
      ]),
    ),
  );
  // Blurred, it needs no corner that is nearer to the last than the blur is wide.
  const corners = hull.reduce<Point2[]>(
    (kept, [x, y]) =>
      kept.length > 0 && Math.hypot(x - kept.at(-1)![0], y - kept.at(-1)![1]) < OBJECT_BLUR
        ? kept
        : [...kept, [x, y]],
    [],
  );
  const { center } = boxAround(hull.map(([x, y]) => vec(x, y, 0)));
  return {
    outline: (corners.length > 2 ? corners : hull).map(([x, y]) => [x - center.x, y - center.y]),
    middle: center,
  };
}

export function shadowOf({
  block,
  object,
  position,
  size,
}: Pick<SceneNode, 'block' | 'object' | 'position' | 'size'>): Shadow | undefined {
  if (object) {
    const { x: across, y: up, z: deep } = object.stretch ?? vec(1, 1, 1);
    const { outline, middle } = cached(known, object.shape, (shape) => castBy(shape, size.y / up));
    const blur = Math.min(OBJECT_BLUR, size.x / 3, size.z / 3);
    const place: Shadow['place'] = (x, y) =>
      add(position, vec(across * (x + middle.x), -size.y / 2, -deep * (y + middle.y)));
    return { outline, blur, place };
  }
  if (!block) return undefined;
  const { outline, front, back, lying } = block;
  const halves = halfSidesOf(outline);
  const depth = Math.min(front - back, 2 * Math.min(...halves));
  const cast = CAST[lying ? 'lying' : 'upright'];
  return {
    outline,
    blur: cast.blur * depth,
    place: (x, y) => add(position, blockPoint(block, x + cast.x * depth, y + cast.y * depth, back)),
  };
}
