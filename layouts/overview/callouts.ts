// A still picture cannot be zoomed, and a changed file deep in a code base is a speck in it.
import { overlapArea, type Rect } from '../../src/geometry/rects';
import { resized, type PlacedText } from '../../src/text/placed-text';
import { roofOf } from './buildings';
import { oneRow, seenRect, stacked } from './lettering';
import type { Part, PartTree } from './tree';

/** A name that is at least this share of the first view's can be read where it is. */
const READABLE = 0.7;
/** In ems: around the words, and from one callout up to the next. */
export const CALLOUT_PADDING = 0.25;
const PITCH = 1.8;
/** Stacked higher, it would seem to name something else. The summary lists every change anyway. */
const MOST_STACKED = 3;

/** Gives a place above a part where its name is said again, if that is much smaller than the first view's names. */
export function calloutPlacer({
  ems,
  root,
  facing,
}: PartTree): (part: Part, name: string) => PlacedText | undefined {
  const em = READABLE * ems[root];
  const taken: Rect[] = [];
  return (part, name) => {
    if (!part.block || part.texts[0].size >= em) return undefined;
    for (let level = 0; level < MOST_STACKED; level++) {
      const [text] = stacked([resized(oneRow(name, true), em)], roofOf(part), (0.6 + level) * PITCH * em);
      const rect = seenRect(
        { ...text, width: text.width + 2 * CALLOUT_PADDING * em, height: 0.99 * PITCH * em },
        facing,
      );
      if (taken.some((other) => overlapArea(rect, other) > 0)) continue;
      taken.push(rect);
      return text;
    }
    return undefined;
  };
}
