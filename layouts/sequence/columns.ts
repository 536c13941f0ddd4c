// Where each participant stands from left to right: far enough from the next for all that is written between them.
import type { Extent, LayoutInput } from '../types';

export interface Columns {
  /** The participants' boxes, from left to right. */
  order: number[];
  /** By box. */
  xs: Float64Array;
  /** By link, the x of its label's middle. */
  labelXs: Float64Array;
}

/** Between a text and a lifeline, which may have an activation on it and a head before it. */
export const CLEAR = 0.42;
/** Between a group's edge and its participants. */
export const GROUP_PADDING = 0.45;
/** How far a note reaches past the lifelines that it is over. */
export const OVERHANG = 0.6;
/** A label that is farther than this many gaps from its sender would not be taken for its message. */
const MOST_GAPS = 4;

/** In the order in which they first stand, and each group's side by side. */
function orderOf({ boxes }: LayoutInput, notes: ReadonlySet<number>): number[] {
  const holders = new Set(boxes.map(({ parent }) => parent));
  const runs = new Map<number, number[]>();
  boxes.forEach(({ parent }, box) => {
    if (notes.has(box) || holders.has(box)) return;
    const key = parent < 0 ? box : parent;
    if (!runs.get(key)?.push(box)) runs.set(key, [box]);
  });
  return [...runs.values()].flat();
}

/**
 * `rooms` are what each box takes in the picture, `births` the boxes that links create, and `spacing` is the least
 * distance between two boxes.
 */
export function placeColumns(
  input: LayoutInput,
  rooms: readonly Extent[],
  births: ReadonlyMap<number, number>,
  spacing: number,
): Columns {
  const { boxes, links, events = [] } = input;
  const notes = events.filter((event) => event.kind === 'note');
  const order = orderOf(input, new Set(notes.map(({ box }) => box)));
  const columnOf = new Int32Array(boxes.length);
  order.forEach((box, column) => (columnOf[box] = column));

  // Half of what each takes, with its share of its group's edge and of a heading that is wider than the group.
  const halves = order.map((box) => rooms[box].width / 2);
  const spare = boxes.map(({ name }) => name?.width ?? 0);
  for (const box of order) if (boxes[box].parent >= 0) spare[boxes[box].parent] -= rooms[box].width;
  const edgeOf = (box: number, other: number): number => {
    const { parent } = boxes[box];
    return parent < 0 || parent === boxes[other].parent ? 0 : GROUP_PADDING + Math.max(0, spare[parent] / 2);
  };
  // Gap i is between columns i and i + 1.
  const gaps = order
    .slice(1)
    .map((box, i) => halves[i] + halves[i + 1] + spacing + edgeOf(box, order[i]) + edgeOf(order[i], box));
  const widen = (gap: number, width: number): void => {
    if (gap >= 0 && gap < gaps.length) gaps[gap] = Math.max(gaps[gap], width);
  };

  for (const { box, side, about } of notes) {
    const [column, { width }] = [columnOf[about[0]], rooms[box]];
    if (side !== 'over') widen(side === 'left' ? column - 1 : column, width + 2 * CLEAR);
    else if (about.length === 1) for (const gap of [column - 1, column]) widen(gap, width / 2 + CLEAR);
  }

  // A label stands between two lifelines, so that none runs through it. Those with a choice of gaps choose last.
  const gapOfLabel = new Int32Array(links.length);
  const insetOf = (link: number, gap: number, side: number): number =>
    births.get(link) === order[gap + side] ? (halves[gap + side] ?? 0) : 0;
  const reachOf = (link: number): number => columnOf[links[link].target] - columnOf[links[link].source];
  const labelled = events.flatMap((event) => (event.kind === 'message' ? event.link : []));
  for (const link of labelled.toSorted((a, b) => Math.abs(reachOf(a)) - Math.abs(reachOf(b)))) {
    const [from, reach] = [columnOf[links[link].source], reachOf(link)];
    const width = (links[link].label?.width ?? 0) + 2 * CLEAR;
    const choices = Array.from({ length: Math.min(Math.abs(reach) || 1, MOST_GAPS) }, (_, step) =>
      reach < 0 ? from - 1 - step : from + step,
    );
    const gap =
      choices.find((at) => gaps[at] >= width) ?? choices.reduce((a, b) => (gaps[b] > gaps[a] ? b : a));
    widen(gap, width + insetOf(link, gap, 0) + insetOf(link, gap, 1));
    gapOfLabel[link] = gap;
  }

  const xs = new Float64Array(boxes.length);
  const settle = (): void =>
    order.forEach((box, i) => (xs[box] = i === 0 ? 0 : xs[order[i - 1]] + gaps[i - 1]));
  settle();
  for (const { box, side, about } of notes) {
    if (side !== 'over' || about.length === 1) continue;
    const [first, last] = [Math.min, Math.max].map((end) =>
      about.reduce((at, b) => end(at, columnOf[b]), columnOf[about[0]]),
    );
    const overhang = (rooms[box].width - xs[order[last]] + xs[order[first]]) / 2;
    for (const gap of [first - 1, last]) widen(gap, overhang + CLEAR);
  }
  settle();

  const labelXs = new Float64Array(links.length);
  for (const link of labelled) {
    const gap = gapOfLabel[link];
    labelXs[link] =
      reachOf(link) === 0
        ? xs[order[gap]] + CLEAR + (links[link].label?.width ?? 0) / 2
        : xs[order[gap]] + (gaps[gap] + insetOf(link, gap, 0) - insetOf(link, gap, 1)) / 2;
  }
  return { order, xs, labelXs };
}
