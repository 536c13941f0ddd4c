// Where the members of one container stand, in columns and rows: what meets a box's right side stands to its right.
import type { Point2 } from '../../src/geometry/outline';
import { partingOf, type Tree } from '../nesting/tree';
import type { LayoutInput } from '../types';

/** A link as one of its ends' containers sees it. `way` is in columns to the right, and rows up. */
export interface Tie {
  other: number;
  way: Point2;
  /** The link's own ends, which may be deep inside the two boxes. */
  ends: [own: number, others: number];
}

export interface Seat {
  place: Point2;
  /** From the middle of its column and row, so that the line that placed it runs straight. */
  shift: Point2;
}

/** Which way a face looks in the picture; nowhere, for the front, the back or none. */
export function outwardsOf({ boxes }: LayoutInput, box: number, face: number): Point2 {
  const { x = 0, y = 0 } = boxes[box].shape.faces[face]?.normal ?? {};
  return Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0] : [0, Math.sign(y)];
}

export function tiesOf(input: LayoutInput, tree: Tree): Map<number, Tie[]> {
  const ties = new Map<number, Tie[]>();
  const add = (box: number, tie: Tie): unknown => ties.get(box)?.push(tie) ?? ties.set(box, [tie]);
  for (const { source, target, sourceFace, targetFace } of input.links) {
    const [one, other] = partingOf(tree, source, target);
    if (one === other) continue;
    const [out, into] = [outwardsOf(input, source, sourceFace), outwardsOf(input, target, targetFace)];
    const [right, up] = [Math.sign(out[0] - into[0]), Math.sign(out[1] - into[1])];
    // Two ends on the same side say nothing, but that they are side by side.
    const way: Point2 = right === 0 && up === 0 ? (out[0] === 0 ? [1, 0] : [0, -1]) : [right, up];
    add(one, { other, way, ends: [source, target] });
    add(other, { other: one, way: [-way[0], -way[1]], ends: [target, source] });
  }
  return ties;
}

/** From a box's centre to that of one inside it. */
export type Inset = (box: number, inner: number) => Point2;

/** Breadth first from one box. Where a place is taken, the box goes beside the one that has it. */
function grow(first: number, ties: ReadonlyMap<number, Tie[]>, insetOf: Inset): Map<number, Seat> {
  const seats = new Map<number, Seat>([[first, { place: [0, 0], shift: [0, 0] }]]);
  // For each taken place, how many have been turned away from it.
  const taken = new Map([['0 0', 0]]);
  for (const [box, from] of seats) {
    for (const { other, way, ends } of ties.get(box) ?? []) {
      if (seats.has(other)) continue;
      const wanted: Point2 = [from.place[0] + way[0], from.place[1] + way[1]];
      let place = wanted;
      while (taken.has(place.join(' '))) {
        const tries = taken.get(wanted.join(' '))! + 1;
        taken.set(wanted.join(' '), tries);
        const aside = (tries % 2 ? 1 : -1) * Math.ceil(tries / 2);
        place = way[0] === 0 ? [wanted[0] + aside, wanted[1]] : [wanted[0], wanted[1] - aside];
      }
      taken.set(place.join(' '), 0);
      const [own, others] = [insetOf(box, ends[0]), insetOf(other, ends[1])];
      const [x, y] = [0, 1].map((k) => (place[k] === from.place[k] ? from.shift[k] + own[k] - others[k] : 0));
      seats.set(other, { place, shift: [x, y] });
    }
  }
  return seats;
}

/** Columns count to the right from 0, and rows down. The parts that no link joins stand side by side, in rows. */
export function seatsOf(
  members: readonly number[],
  ties: ReadonlyMap<number, Tie[]>,
  insetOf: Inset,
  aspect: number,
): Map<number, Seat> {
  const seats = new Map<number, Seat>();
  const most = Math.max(3, Math.ceil(Math.sqrt(members.length * aspect)));
  let [left, top, bottom] = [0, 0, 0];
  for (const member of members) {
    if (seats.has(member)) continue;
    const part = grow(member, ties, insetOf);
    const places = Array.from(part.values(), ({ place }) => place);
    const [low, high] = [Math.min, Math.max].map((end) =>
      places.reduce((a, b) => [end(a[0], b[0]), end(a[1], b[1])]),
    );
    if (left > 0 && left + high[0] - low[0] >= most) [left, top] = [0, bottom];
    for (const [box, { place, shift }] of part)
      seats.set(box, { place: [left + place[0] - low[0], top + high[1] - place[1]], shift });
    left += high[0] - low[0] + 1;
    bottom = Math.max(bottom, top + high[1] - low[1] + 1);
  }
  return seats;
}
