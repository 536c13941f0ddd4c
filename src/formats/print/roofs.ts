// An overview sizes its names for a screen. A print needs them bigger, and most roofs have the room.
import { contourArea } from '../../geometry/outline';
import type { SceneNode, SceneText } from '../../scene/types';
import { zoomed } from '../../text/placed-text';

/** In ems, between a text and the edge of its roof. */
const MARGIN = 0.15;

/** How many times as big its texts could be: 1 for anything but a closed part. */
export function roomOnRoof({ block, enclosure, size, texts }: SceneNode): number {
  if (!block?.lying || enclosure) return 1;
  // Only a rectangle fills its box, and any other outline holds its text tightly already.
  if (contourArea(block.outline) < 0.9 * size.x * size.z) return 1;
  const rooms = texts.flatMap(({ offset: [x, y], width, height, size: em }) => [
    size.x / (2 * Math.abs(x) + width + 2 * MARGIN * em),
    size.z / (2 * Math.abs(y) + height + 2 * MARGIN * em),
  ]);
  return Math.max(1, Math.min(...rooms));
}

/** Its texts, enlarged as far as there is room until its name is `size`. */
export function textsAtLeast(node: SceneNode, size: number): SceneText[] {
  const factor = Math.min(roomOnRoof(node), size / node.texts[0].size);
  return factor > 1 ? node.texts.map((text) => zoomed(text, factor)) : node.texts;
}
