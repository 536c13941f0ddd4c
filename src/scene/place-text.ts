import type { Point2 } from '../geometry/outline';
import type { Vec3 } from '../geometry/vector';
import type { MeasuredText } from '../text/measure';
import type { SceneText } from './types';

/** For the texts that come in thousands. V8 is slow to spread an object and then add fields to it. */
export function placeText(
  { lines, widths, size, bold, width, height }: MeasuredText,
  origin: Vec3,
  offset: Point2,
  color: string,
  align: SceneText['align'] = 'center',
): SceneText {
  return { lines, widths, size, bold, width, height, origin, offset, align, color };
}
