// The slab of each floor. All are equally long, as the storeys of one building.
import { COS_TURN, SIN_TURN } from '../../src/geometry/ground';
import { isCuboid } from '../../src/geometry/placed-solid';
import { SOLIDS } from '../../src/geometry/solids';
import { subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { wallsAround, type Walls } from '../nesting/walls';
import type { Box, Drawing, LayoutInput } from '../types';
import type { Cluster } from './clusters';
import type { Floor } from './order';

/** For the floor that no container gives. */
const NAMELESS: Partial<Box> = { name: undefined, size: vec(0, 0, 0) };

export interface Slab {
  center: Vec3;
  size: Vec3;
  /** From its centre. */
  heading?: Vec3;
}

/** `goingDown` has the boxes that a line leaves for a lower floor. In the picture it passes the heading's band. */
export function slabsOf(
  { boxes }: LayoutInput,
  floors: readonly Floor[],
  clusters: readonly Cluster[][],
  goingDown: ReadonlySet<number>,
  { positions, sizes }: Drawing,
): Slab[] {
  const all = clusters.flat();
  const left = all.reduce((least, { at }) => Math.min(least, at.x), all[0]?.at.x ?? 0);
  const right = all.reduce((most, { at, width }) => Math.max(most, at.x + width), left);
  const walls = floors.map((floor, index): Walls => {
    const front = clusters[index].reduce((least, { at, front }) => Math.min(least, at.y + front), 0);
    const back = clusters[index].reduce((most, { at, back }) => Math.max(most, at.y + back), 0);
    const first = boxes[floor.boxes[0]];
    const box =
      floor.box < 0 ? { ...first, ...NAMELESS, standing: { ...first.standing!, solid: SOLIDS.cube } } : first;
    const band = front - (box.name?.height ?? 0) / 2;
    const lines = floor.boxes
      .filter((own) => own !== floor.box && goingDown.has(own))
      .map((own) => positions[3 * own] + ((positions[3 * own + 1] - band) * SIN_TURN) / COS_TURN)
      .flatMap((x) => [x - 0.4, x + 0.5]);
    const held = {
      center: vec((left + right) / 2, (front + back) / 2, 0),
      size: vec(right - left, back - front, 0),
      pieces: () =>
        floor.members.map((own) => ({
          shape: boxes[own].standing!.solid,
          center: vecAt(positions, own),
          size: vecAt(sizes, own),
        })),
    };
    return wallsAround(box, held, lines, vec(NaN, NaN, 0));
  });
  // Another solid than a cuboid holds its members only about the centre that it has.
  const isPlain = floors.map(({ box }) => box < 0 || isCuboid(boxes[box].standing!.solid));
  const ends = walls.flatMap(({ center, size }, index) =>
    isPlain[index] ? [center.x - size.x / 2, center.x + size.x / 2] : [],
  );
  const [start, end] = [
    ends.reduce((a, b) => Math.min(a, b), left),
    ends.reduce((a, b) => Math.max(a, b), right),
  ];
  return walls.map(({ center: own, size, heading }, index) => {
    const center = isPlain[index] ? { ...own, x: (start + end) / 2 } : own;
    return {
      center,
      size: isPlain[index] ? { ...size, x: end - start } : size,
      heading: heading && subtract(heading, center),
    };
  });
}
