// The plan of the city: x and z, and the width and depth of every part.
import type { PlacedBoxes } from '../types';
import { PLANNERS } from './arrangements';
import { aroundGround, demandsOf, MARGINS, streetOf } from './demands';
import { linkMatrix } from './parts';
import { roomOf } from './rooms';
import type { Arrangement, CityOptions, Demand, Parts, Sides } from './types';

/** Of the whole. From the first view's slant and bearing, it fills a picture of 4:3 to 16:10. */
const ASPECT = 1.3;
/** From there, the ground looks this many times as wide for its depth as it is. */
const FORESHORTENING = 1.15;

const aspectOf = ({ aspect }: CityOptions): number => (aspect ? aspect / FORESHORTENING : ASPECT);

export interface Ground extends PlacedBoxes {
  /** The width and depth that each leaf has to itself. */
  lots: Float64Array;
}

/** Puts each part's members in their order, and chooses how they share its ground. */
function arrangeAll(parts: Parts, demands: readonly Demand[], options: CityOptions): Arrangement[] {
  const intended = new Map<number, Sides>([[parts.root, [aspectOf(options), 1]]]);
  return parts.holders.map((part) => {
    const { order, arrange } = PLANNERS[options.algorithm](linkMatrix(parts, part), options);
    const members = (parts.members[part] = order.map((seat) => parts.members[part]![seat]));
    const own = members.map((member) => demands[member]);
    const arrangement = arrange(own, intended.get(part)!);
    if (members.some((member) => parts.members[member]))
      arrangement.intended().forEach((sides, seat) => intended.set(members[seat], sides));
    return arrangement;
  });
}

/** The least sizes are gathered from the inside out, and then the ground is shared from the outside in. */
export function planGround(parts: Parts, options: CityOptions): Ground {
  const { boxes, root, parents, members, holders } = parts;
  const { ems, least, demands } = demandsOf(parts, options.gap);
  const arrangements = arrangeAll(parts, demands, options);
  const leastOf = (part: number): Sides[] => members[part]!.map((member) => least[member]);
  for (let at = holders.length - 1; at > 0; at--) {
    const part = holders[at];
    const [width, depth] = aroundGround(parts, part, arrangements[at].least(leastOf(part)), ems[part]);
    const street = streetOf(ems[parents[part]], options.gap);
    least[part] = [Math.max(least[part][0], width + street), Math.max(least[part][1], depth + street)];
  }

  const [positions, sizes] = [0, 1].map(() => new Float64Array(3 * parents.length));
  const lots = new Float64Array(2 * root);
  const [width, depth] = arrangements[0].least(leastOf(root));
  sizes[3 * root] = Math.max(width, depth * aspectOf(options));
  sizes[3 * root + 2] = sizes[3 * root] / aspectOf(options);
  holders.forEach((part, at) => {
    const [em, room] = [ems[part], roomOf(parts, part)];
    const [rim, back, band] = [MARGINS.rim, MARGINS.back, MARGINS.band].map((margin) =>
      part === root ? 0 : margin * em,
    );
    const [wide, deep] = [sizes[3 * part], sizes[3 * part + 2]];
    const ground: Sides = [
      Math.min(wide * room.size.x, wide - 2 * rim),
      Math.min(deep * room.size.z, deep - back - band),
    ];
    const [x, z] = [positions[3 * part], positions[3 * part + 2]];
    const middle = z + (room.size.z < 1 ? room.center.z * deep : (back - band) / 2);
    arrangements[at].divide(leastOf(part), ground).forEach(({ middle: [right, forward], sides }, seat) => {
      const member = members[part]![seat];
      positions[3 * member] = x + right;
      positions[3 * member + 2] = middle + forward;
      const street = members[member] ? streetOf(em, options.gap) : MARGINS.street * em;
      const [wideLot, deepLot] = [sides[0] - street, sides[1] - street];
      sizes[3 * member] = members[member] ? wideLot : boxes[member].size.x;
      sizes[3 * member + 2] = members[member] ? deepLot : boxes[member].size.z;
      if (members[member]) return;
      lots[2 * member] = wideLot;
      lots[2 * member + 1] = deepLot;
    });
  });
  return { positions, sizes, lots };
}
