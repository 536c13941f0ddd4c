// On the ground, a sign that leaned back to face the first view could not be read from behind. So it stands upright.
import { COS_RISE, GROUND_VIEW } from '../../geometry/ground';
import { addScaled, vec } from '../../geometry/vector';
import type { SceneText } from '../../scene/types';
import type { Plane } from '../../text/placed-text';

export const SIGNPOST: Plane = { right: GROUND_VIEW.right, up: vec(0, 1, 0) };

/**
 * The texts of one sign, about a new origin in its middle. It appears where it did in the first view, and is moved
 * towards the reader until its foot is above `ground`. A card's plates become texts of their own, without lines.
 */
export function onSignpost(texts: readonly SceneText[], ground: number): SceneText[] {
  const all = texts.flatMap((text): SceneText[] => {
    const { plate, offset } = text;
    if (!plate?.shift) return [text];
    const card: SceneText = {
      ...text,
      lines: [''],
      widths: [0],
      styled: undefined,
      offset: [offset[0] + plate.shift[0], offset[1] + plate.shift[1]],
    };
    return [card, { ...text, plate: undefined }];
  });
  const [
    {
      origin: anchor,
      offset: [x, y],
    },
  ] = all;
  const foot = Math.min(
    ...all.map(({ offset, height, plate }) => offset[1] - y - height / 2 - (plate?.padding[1] ?? 0)),
  );
  const middle = addScaled(addScaled(anchor, SIGNPOST.right, x), SIGNPOST.up, y / COS_RISE);
  const origin = addScaled(
    middle,
    GROUND_VIEW.back,
    Math.max(0, ground - middle.y - foot) / GROUND_VIEW.back.y,
  );
  return all.map((text) => ({ ...text, origin, offset: [text.offset[0] - x, text.offset[1] - y] }));
}
