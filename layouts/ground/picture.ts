// What a box that stands on the ground covers in the first view.
import { boxAround } from '../../src/geometry/box';
import { seenFromAbove, TEXT_SCALE } from '../../src/geometry/ground';
import { CUBOID } from '../../src/geometry/placed-solid';
import { add, multiply, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { placeLabelsOn, type Picture } from '../labels';
import type { Patch } from '../space/patches';
import type { Drawing, LayoutInput } from '../types';

function patchAround(points: readonly Vec3[]): Patch {
  const { center, size } = boxAround(points.map((point) => vec(...seenFromAbove(point), 0)));
  return { x: center.x, y: center.y, width: size.x, height: size.y };
}

export const cornersAt = (center: Vec3, size: Vec3): Vec3[] =>
  CUBOID.corners.map((corner) => add(center, multiply(corner, size)));

/** Its body and its name. A terrace covers nothing but with its heading. */
export function patchesOf(
  { boxes }: LayoutInput,
  { positions, sizes, names }: Drawing,
  box: number,
): Patch[] {
  const [{ object, name }, center, offset] = [boxes[box], vecAt(positions, box), names[box]];
  const body = object ? [patchAround(cornersAt(center, vecAt(sizes, box)))] : [];
  if (!name || !offset) return body;
  const [middle, width, height] = [add(center, offset), TEXT_SCALE * name.width, TEXT_SCALE * name.height];
  const [x, y] = seenFromAbove(middle);
  return [...body, object ? { x, y, width, height } : patchAround(cornersAt(middle, vec(width, 0, height)))];
}

export function placeLabels(input: LayoutInput, drawing: Drawing, middles?: Picture['middles']): void {
  const covered = (): Patch[] => input.boxes.flatMap((_, box) => patchesOf(input, drawing, box));
  placeLabelsOn(input.links, drawing, { seen: seenFromAbove, scale: TEXT_SCALE, covered, middles });
}
