// A sequence diagram: participants in a row, their lifelines as pillars below them, and time running down.
//   columns  spaces the participants for what is written between them
//   descent  gives each message, note, activation and fragment its height
import { setVec, vec } from '../../src/geometry/vector';
import { blankDrawing } from '../space/boxes';
import { BLOCK_GAP, footprint, gapOf, NAME_GAP } from '../spacing';
import type { Drawing, Extent, LayoutInput, LayoutOptions } from '../types';
import { GROUP_PADDING, placeColumns } from './columns';
import { Descent } from './descent';
import { straighten } from './message-path';
import { DEPTHS } from './types';

/** From the last thing that happens to the end of the lifelines. */
const TAIL = 0.3;
/** Past this length a lifeline's head is out of sight from its foot, so the participant stands there too. */
const MIRRORED_LENGTH = 11;

/** The participant that each link creates: the first message that it has after its `create`. */
function birthsOf({ links, events = [] }: LayoutInput): Map<number, number> {
  const births = new Map<number, number>();
  const [awaited, seen] = [new Set<number>(), new Set<number>()];
  for (const event of events) {
    if (event.kind === 'create' && !seen.has(event.box)) awaited.add(event.box);
    else if (event.kind === 'activate' || event.kind === 'note')
      for (const box of event.kind === 'note' ? event.about : [event.box]) awaited.delete(box);
    if (event.kind !== 'message') continue;
    const { source, target } = links[event.link];
    const born = [target, source].find((box) => awaited.has(box));
    if (born !== undefined && source !== target) births.set(event.link, born);
    for (const box of [source, target]) awaited.delete(box);
    seen.add(source).add(target);
  }
  return births;
}

/** A group's plate stands behind its participants, from above their heads to below their feet. */
function placeGroups(
  { boxes }: LayoutInput,
  drawing: Drawing,
  rooms: readonly Extent[],
  head: number,
  foot: number,
): void {
  const ranges = new Map<number, [number, number]>();
  boxes.forEach(({ parent }, box) => {
    if (parent < 0) return;
    const [x, half] = [drawing.positions[3 * box], rooms[box].width / 2];
    const [left, right] = ranges.get(parent) ?? [Infinity, -Infinity];
    ranges.set(parent, [Math.min(left, x - half), Math.max(right, x + half)]);
  });
  const band = [...ranges.keys()].reduce((most, group) => Math.max(most, boxes[group].name?.height ?? 0), 0);
  const [top, bottom] = [head + band + GROUP_PADDING, foot - GROUP_PADDING];
  for (const [group, [left, right]] of ranges) {
    const width = Math.max(right - left, boxes[group].name?.width ?? 0) + 2 * GROUP_PADDING;
    setVec(drawing.positions, group, vec((left + right) / 2, (top + bottom) / 2, 0));
    setVec(drawing.sizes, group, vec(width, top - bottom, -2 * DEPTHS.group));
    drawing.names[group] = vec(0, (top - bottom - band - GROUP_PADDING) / 2, 0);
  }
}

/** Only participants may be nested, one level deep, and only they send and receive. */
export function layOutSequence(input: LayoutInput, options: LayoutOptions): Drawing {
  const { boxes, events = [] } = input;
  const drawing = blankDrawing(boxes.length);
  const { positions, sizes } = drawing;
  // A name that is not on its face stands above it.
  const rooms = boxes.map(({ name, shape, size }, box): Extent => {
    const { width, height } = footprint(shape, size);
    setVec(sizes, box, size);
    if (!name) return { width, height };
    drawing.names[box] = vec(0, (height + name.height) / 2 + NAME_GAP, 0);
    return { width: Math.max(width, name.width), height: height + 2 * (name.height + NAME_GAP) };
  });

  const births = birthsOf(input);
  const columns = placeColumns(input, rooms, births, BLOCK_GAP.across * gapOf(options));
  for (const box of columns.order) setVec(positions, box, vec(columns.xs[box], boxes[box].size.y / 2, 0));
  const descent = new Descent(input, drawing, columns, rooms, births);
  for (const event of events) descent.add(event);

  const foot = descent.y - TAIL;
  drawing.lifelines = [];
  for (const box of columns.order) drawing.lifelines[box] = descent.lifelineOf(box, foot);
  drawing.fragments = descent.fragments.all;
  const head = columns.order.reduce(
    (most, box) => Math.max(most, (boxes[box].size.y + rooms[box].height) / 2),
    0,
  );
  const isMirrored = drawing.lifelines.some((line) => line && line.length > MIRRORED_LENGTH);
  for (const line of drawing.lifelines) if (line && isMirrored && !line.isDestroyed) line.isMirrored = true;
  const bottom = foot - (isMirrored ? head : 0);
  placeGroups(input, drawing, rooms, head, bottom);
  const last = columns.order[columns.order.length - 1];
  const extent = Math.max(head - bottom, columns.xs[last] + rooms[last].width);
  straighten([...drawing.paths.flat(), ...drawing.labels], (head + bottom) / 2, extent);
  return drawing;
}
