import type { Inset } from '../../../grammar/runs';
import type { ObjectShape } from '../../geometry/objects';
import { add, vec, type Vec3 } from '../../geometry/vector';
import { measureText } from '../../text/measure';
import { LYING } from '../../text/placed-text';
import { withIconAbove } from '../../text/styled';
import { standOut } from '../colors';
import { UPRIGHT } from '../node-look';
import type { SceneText, Theme } from '../types';

/** The share of a badge's width that its icon may take. In a disc, that is the square inside it. */
const FILLED = { square: 0.84, round: 0.72 };

/** The icon on the badge of an object at `position`. A symbol takes the object's `color`, dark enough for white. */
export function badgeIcon(
  icon: Inset,
  { center, size, max, isRound }: NonNullable<ObjectShape['badge']>,
  position: Vec3,
  color: string,
  theme: Theme,
): SceneText {
  const isTop = size.y < size.z;
  const room = Math.min(size.x / icon.width, (isTop ? size.z : size.y) / icon.height);
  const em = FILLED[isRound ? 'round' : 'square'] * room;
  const backdrop = '#ffffff';
  return {
    ...withIconAbove(measureText('', { size: em, bold: false, measure: 1 }), icon),
    origin: add(position, isTop ? vec(center.x, max.y, center.z) : vec(center.x, center.y, max.z)),
    offset: [0, 0],
    plane: isTop ? LYING : UPRIGHT,
    align: 'center',
    color: standOut(color, { ...theme, dark: false, background: backdrop }, 5),
    backdrop,
    badge: { thickness: isTop ? 0 : 2 * max.z },
  };
}
