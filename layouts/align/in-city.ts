// The order of a row or a column in a city, where rows run along x and columns from back to front.
import type { Fixed } from '../nesting/constraints';
import { buildTree, partingOf } from '../nesting/tree';
import type { LayoutInput, PlacedBoxes } from '../types';

/** Hands the places that a line's boxes have to them in the order written, and spreads them where they would meet. */
export function fixOrder(
  fixed: Fixed,
  { boxes, alignments }: Pick<LayoutInput, 'boxes' | 'alignments'>,
  { positions, sizes }: PlacedBoxes,
  gap: number,
): void {
  const tree = buildTree(boxes);
  for (const { mode, boxes: line } of alignments.filter(({ isUnordered }) => !isUnordered)) {
    const slotOf = (box: number): number => 3 * box + (mode === 'row' ? 0 : 2);
    // A box may be at either end of the container that has to clear its neighbour.
    const aparts = line.slice(1).map((box, at) => {
      const ends = [line[at], box];
      const reaches = partingOf(tree, line[at], box).map(
        (part) => sizes[slotOf(part)] / (ends.includes(part) ? 2 : 1),
      );
      return reaches[0] + reaches[1] + gap;
    });
    const places = line.map((box) => positions[slotOf(box)]).sort((a, b) => a - b);
    const isFixed = line.map((box) => !Number.isNaN(fixed[slotOf(box)]));
    line.forEach((box, at) => {
      if (isFixed[at]) places[at] = fixed[slotOf(box)];
      else if (at > 0) places[at] = Math.max(places[at], places[at - 1] + aparts[at - 1]);
    });
    for (let at = line.length - 2; at >= 0; at--)
      if (!isFixed[at]) places[at] = Math.min(places[at], places[at + 1] - aparts[at]);
    line.forEach((box, at) => (fixed[slotOf(box)] = places[at]));
  }
}
