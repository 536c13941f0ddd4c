// Pins and alignments. The city is planned without them; then what is fixed goes to its place, and the rest makes way.
import { AXES } from '../../src/geometry/box';
import { CUBOID } from '../../src/geometry/placed-solid';
import { addScaled, scale, setVec, vec, vecAt } from '../../src/geometry/vector';
import { fixOrder } from '../align/in-city';
import { alignedCoordinates, median, pinnedCoordinates } from '../nesting/constraints';
import { enclose } from '../nesting/enclose';
import { gather } from '../space/boxes';
import { Occupancy } from '../space/occupancy';
import { settle } from '../space/settle';
import type { Alignment } from '../types';
import type { Ground } from './ground';
import type { Parts } from './types';

const INDICES = [0, 1, 2];

/** A group around something fixed could not make way, so its members go to the part around it. */
function dissolveGroups(parts: Parts, isBound: Uint8Array): void {
  const { root, parents, members } = parts;
  for (const part of parts.holders.toReversed()) {
    if (!isBound[part]) continue;
    members[part] = members[part]!.flatMap((member) =>
      member > root && isBound[member] ? members[member]! : member,
    );
    for (const member of members[part]) parents[member] = part;
  }
  parts.holders = parts.holders.filter((part) => part <= root || !isBound[part]);
}

/** Puts what is fixed in its place. Says whether that took more than moving the city as a whole. */
export function obeyFixed(
  parts: Parts,
  alignments: readonly Alignment[],
  ground: Ground,
  gap: number,
): boolean {
  const { boxes, root, parents, members, fitted } = parts;
  const { positions, sizes, lots } = ground;
  if (fitted.size + alignments.length === 0 && !boxes.some(({ pin }) => pin)) return false;
  const pinned = pinnedCoordinates(boxes);
  const slots = [...pinned.keys()].filter((slot) => !Number.isNaN(pinned[slot]));
  const shift = INDICES.map((axis) =>
    median(slots.filter((slot) => slot % 3 === axis).map((slot) => pinned[slot] - positions[slot])),
  );
  positions.forEach((value, slot) => (positions[slot] = value + shift[slot % 3]));
  const fixed = new Float64Array(positions.length).fill(NaN);
  fixed.set(alignedCoordinates(pinned, alignments, positions));
  fixOrder(fixed, { boxes, alignments }, ground, gap);
  if (fitted.size === 0 && !fixed.some((value, slot) => Math.abs(value - positions[slot]) > 1e-9))
    return false;

  const isBound = new Uint8Array(parents.length);
  const bind = (box: number): void => {
    for (let part = box; part !== root && !isBound[part]; part = parents[part]) isBound[part] = 1;
  };
  fixed.forEach((value, slot) => Number.isNaN(value) || bind(Math.floor(slot / 3)));
  fitted.forEach(bind);
  isBound[root] = 1;
  dissolveGroups(parts, isBound);

  // How far each part has moved with all that it holds, which follows at the end.
  const moves = new Float64Array(positions.length);
  for (const part of parts.holders.toReversed()) {
    if (!isBound[part]) continue;
    const own = members[part]!;
    const [before, wanted, cells] = [positions, fixed, sizes].map((vectors) => gather(vectors, own));
    const isFree = (seat: number, axis: number): boolean => Number.isNaN(wanted[3 * seat + axis]);
    const drift = INDICES.map((axis) => {
      if (!Number.isNaN(fixed[3 * part + axis])) return fixed[3 * part + axis] - positions[3 * part + axis];
      const bound = [...own.keys()].filter((seat) => !isFree(seat, axis));
      return part === root
        ? 0
        : median(bound.map((seat) => wanted[3 * seat + axis] - before[3 * seat + axis]));
    });
    const after = before.map((value, slot) =>
      Number.isNaN(wanted[slot]) ? value + drift[slot % 3] : wanted[slot],
    );
    own.forEach((member, seat) => {
      // A hair under the gap, or neighbours that the plan put exactly that far apart would count as meeting.
      for (const axis of INDICES) cells[3 * seat + axis] += 0.99 * gap;
      if (members[member]) return;
      cells[3 * seat] = Math.max(cells[3 * seat], lots[2 * member]);
      cells[3 * seat + 2] = Math.max(cells[3 * seat + 2], lots[2 * member + 1]);
    });
    const loose = own.map((_, seat) => INDICES.filter((axis) => isFree(seat, axis)));
    // What can make way on the ground stays at its height.
    settle(after, cells, loose, 1);
    own.forEach((member, seat) => {
      for (const axis of INDICES) {
        const [slot, value] = [3 * member + axis, after[3 * seat + axis]];
        // A container that is bound on this axis has its members in their places already.
        moves[slot] = isBound[member] && !isFree(seat, axis) ? 0 : value - positions[slot];
        positions[slot] = value;
      }
    });
    if (part === root) continue;
    const contents = own.map((member, seat) => {
      const [center, size] = [vecAt(after, seat), vecAt(sizes, member)];
      // A container's own shape fits far better into another like it than its box would.
      return member < root && members[member]
        ? { shape: boxes[member].shape, center, size: scale(size, 1 + gap / Math.max(size.x, size.z)) }
        : { shape: CUBOID, center, size: addScaled(vecAt(cells, seat), vec(1, 1, 1), gap / 2) };
    });
    const { center, size } = enclose(boxes[part].shape, contents, boxes[part].size, vecAt(fixed, part));
    setVec(positions, part, center);
    setVec(sizes, part, size);
    AXES.forEach((name, axis) => {
      if (own.some((_, seat) => !isFree(seat, axis))) fixed[3 * part + axis] = center[name];
    });
  }
  for (const part of parts.holders) {
    for (const member of members[part]!) {
      for (const axis of INDICES) {
        positions[3 * member + axis] += moves[3 * part + axis];
        moves[3 * member + axis] += moves[3 * part + axis];
      }
    }
  }
  return true;
}

/** Which parts share their ground with another member of their holder, or are inside one that does. */
export function coveredParts({ parents, members, holders }: Parts, ground: Ground): Uint8Array {
  const isCovered = new Uint8Array(parents.length);
  for (const part of holders) {
    const own = members[part]!;
    const flat = gather(ground.positions, own).map((value, slot) => (slot % 3 === 1 ? 0 : value));
    // Of two that meet, each pass finds the later one.
    for (const seats of [[...own.keys()], [...own.keys()].reverse()]) {
      const taken = new Occupancy(flat, gather(ground.sizes, own));
      for (const seat of seats) {
        if (isCovered[part] || taken.obstacleTo(seat) >= 0) isCovered[own[seat]] = 1;
        taken.add(seat);
      }
    }
  }
  return isCovered;
}
