// The parts of a diagram that is no city: one that is drawn whole, or that was placed by hand. They keep their boxes.
import { exitPoint } from '../../src/geometry/placed-solid';
import { grow, overlapArea, type Rect } from '../../src/geometry/rects';
import { SOLIDS } from '../../src/geometry/solids';
import { addScaled, scale, vec } from '../../src/geometry/vector';
import { EM } from '../../src/text/measure';
import { zoomed, type PlacedText, type Plane } from '../../src/text/placed-text';
import { holderOf } from '../nesting/members';
import { fitName, seenRect, stacked } from './lettering';
import type { Caption, Part, PartTree } from './tree';

/** In ems: the room that a name is wrapped for, where nothing bounds it. */
const ROOM = [11, 6];

/** The boxes around groups that no layout made would run into each other, so closed ones are drawn smaller. */
const GROUP_SIZE = 0.66;
/** A closed terrace is large and seen at a slant, so its name is this many times as big. */
const ON_TERRACE = 2;

/** The size and the texts of a part: of any in a big diagram, and of a closed one in another. */
export function boxOf(
  tree: PartTree,
  part: number,
  isOpen: boolean,
  caption: Caption,
): Pick<Part, 'size' | 'texts'> {
  const {
    parts,
    members,
    firstGroup,
    ems,
    facing: { toEye },
  } = tree;
  const {
    block,
    position,
    geometry,
    model,
    texts: [own],
  } = parts[part];
  const isClosed = members[part].length > 0 && !isOpen;
  const size = scale(parts[part].size, isClosed && part >= firstGroup ? GROUP_SIZE : 1);
  const em = ems[holderOf(tree, part)];
  const room = block && isClosed ? [size.x, block.lying ? size.z : size.y] : ROOM.map((side) => side * em);
  const texts = fitName(
    isClosed ? caption : { ...caption, count: '' },
    room,
    block?.lying ? ON_TERRACE * em : em,
  );
  const [{ width, height }] = texts;
  if (block && isClosed)
    return {
      size,
      texts: stacked(texts, block.lying ? { ...position, y: own.origin.y } : own.origin, 0, own.plane),
    };
  if (isOpen) return { size, texts: stacked(texts, addScaled(position, vec(0, size.y, 0), 0.5), height / 2) };
  if (isClosed) {
    const front = exitPoint({ shape: SOLIDS[geometry], center: position, size }, position, toEye);
    return { size, texts: stacked(texts, addScaled(front, toEye, width / 2), 0) };
  }
  // Beside big parts a leaf would be a speck.
  const grown =
    block || model ? size : scale(size, Math.max(1, em / EM / 2 / Math.max(size.x, size.y, size.z)));
  return { size: grown, texts: stacked(texts, position, -0.7 * grown.y - height / 2) };
}

/** Nothing made room for these parts' texts, so those that would cover an earlier part's are halved until they do not. */
export function shrinkCovering<Text extends PlacedText>(all: readonly Text[][], facing: Plane): Text[][] {
  const rectOf = (text: Text): Rect => grow(seenRect(text, facing), text.size / 8);
  const taken: Rect[] = [];
  const covers = (text: Text): boolean => taken.some((rect) => overlapArea(rect, rectOf(text)) > 0);
  return all.map((texts) => {
    while (texts[0].size > EM && texts.some(covers)) texts = texts.map((text) => zoomed(text, 0.5));
    taken.push(...texts.map(rectOf));
    return texts;
  });
}
