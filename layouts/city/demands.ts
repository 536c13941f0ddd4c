// How much ground each part should get: as much as it holds, and enough for its name in the zoom level that shows it.
import { textWidth } from '../../src/text/width';
import { reservedFontSize } from '../overview/font-size';
import { zoomRootsOf } from '../overview/zoom-levels';
import { roomOf } from './rooms';
import type { Demand, Parts, Sides } from './types';

/** In ems of the zoom level: between two members, beside them all, behind them where their roofs seem to be, and in front for the part's name. */
export const MARGINS = { street: 1.7, rim: 0.1, back: 1.1, band: 2.4 } as const;
/** In ems: the longest line, and what a name needs around it. */
const NAME = { line: 8.5, beside: 1.4, depth: 2.3, row: 1.1, count: 3.4 };
/** Seen from above at a slant, a lot of this shape looks a little wider than high, as names are. */
const ASPECT = 1.15;
/** A zoom level's font follows from its area, which the names swell. After this many rounds that has all but settled. */
const ROUNDS = 4;

/** This share of what the first view holds is drawn at one scale. The rest is in parts that need more. */
const EVEN_SHARE = 0.8;

const MOST_HUB_GROWTH = 1.9;

export interface Demands {
  /** For each part with members, the font size of the zoom level that shows them. */
  ems: Float64Array;
  /** For each part, the least that its cell may be, were it to hold nothing. */
  least: Sides[];
  demands: Demand[];
}

export const streetOf = (em: number, gap: number): number => Math.max(gap, MARGINS.street * em);

function leastSides({ boxes, members }: Parts, part: number, em: number, gap: number): Sides {
  const { text, size, name, block } = boxes[part] ?? {};
  const isLeaf = !members[part];
  // In bold, the wider of the two weights. A group is named later, so it gets all the room that a name can have.
  const length = size ? textWidth(text ?? '', true) : Infinity;
  const rows = length > NAME.line ? 2 : 1;
  const street = isLeaf ? MARGINS.street * em : streetOf(em, gap);
  const width = em * (Math.max(NAME.count, Math.min(length, NAME.line)) + NAME.beside) + street;
  const depth = em * (NAME.depth + NAME.row * (rows - (isLeaf && block ? 1 : 0))) + street;
  if (!size || !isLeaf) return [width, depth];
  // In the overview a block lies down, and a solid has its name before it.
  return [
    Math.max(width, size.x + gap, (name?.width ?? 0) + street),
    Math.max(depth, (block ? Math.max(size.y, size.z) : size.z) + Math.max(gap, name?.height ?? 0)),
  ];
}

/** What a container needs around ground of these sides. The top level needs nothing. */
export function aroundGround(parts: Parts, part: number, [width, depth]: Sides, em: number): Sides {
  const { boxes, root } = parts;
  if (part === root) return [width, depth];
  const { size } = roomOf(parts, part);
  return [
    Math.max(width / size.x, width + 2 * MARGINS.rim * em, boxes[part]?.size.x ?? 0),
    Math.max(depth / size.z, depth + (MARGINS.back + MARGINS.band) * em, boxes[part]?.size.z ?? 0),
  ];
}

/** Deep nesting and round containers need much ground for little. The others get as much, so that area tells size. */
function evenOut(members: readonly number[], demands: Demand[], held: Float64Array): void {
  const densityOf = (member: number): number => demands[member].area / held[member];
  const parts = members.filter((member) => held[member] > 0).sort((a, b) => densityOf(a) - densityOf(b));
  let left = EVEN_SHARE * parts.reduce((sum, part) => sum + held[part], 0);
  const usual = parts.find((part) => (left -= held[part]) <= 0);
  const density = usual === undefined ? 0 : densityOf(usual);
  for (const part of parts) demands[part].area = Math.max(demands[part].area, density * held[part]);
}

/** A small part that much leads to needs room for the lines that arrive. */
function enlargeHubs(
  { members, links }: Parts,
  part: number,
  demands: Demand[],
  least: readonly Sides[],
): void {
  const pairs = links[part] ?? [];
  const arriving = new Map<number, number>();
  for (let at = 1; at < pairs.length; at += 2) arriving.set(pairs[at], (arriving.get(pairs[at]) ?? 0) + 1);
  for (const [member, count] of arriving) {
    const timesMean = (2 * count * members[part]!.length) / pairs.length;
    const [width, depth] = least[member];
    const area = width * depth * Math.min(MOST_HUB_GROWTH, timesMean / 2);
    if (area > demands[member].area) demands[member] = { area, aspect: (width * width) / area };
  }
}

export function demandsOf(parts: Parts, gap: number): Demands {
  const { root, parents, members, holders } = parts;
  const innermostFirst = holders.toReversed();
  const held = new Float64Array(parents.length);
  for (const part of innermostFirst)
    for (const member of members[part]!) held[part] += members[member] ? held[member] : 1;
  const zoomRoots = zoomRootsOf(root, members, held);

  const ems = new Float64Array(parents.length);
  const grounds = new Float64Array(parents.length);
  // Without what a round container that is open wastes around its members: the picture leaves that out.
  const shown = new Float64Array(parents.length);
  // Each round writes into the same ones. New ones would live just long enough to burden the collector.
  const least = parents.map((): Sides => [NaN, NaN]);
  const demands = parents.map((): Demand => ({ area: NaN, aspect: NaN }));
  for (let round = 0; round < ROUNDS; round++) {
    const emOf = (part: number): number => reservedFontSize(shown[zoomRoots[part]]);
    const wanted = innermostFirst.map(emOf);
    innermostFirst.forEach((part, at) => {
      const [em, before] = [wanted[at], ems[part]];
      ems[part] = em;
      grounds[part] = 0;
      for (const member of members[part]!) {
        if (em !== before || members[member]) {
          const sides = leastSides(parts, member, em, gap);
          const width = (least[member][0] = sides[0]);
          const depth = (least[member][1] = sides[1]);
          demands[member].area = width * depth;
          demands[member].aspect = width / depth;
        }
        if (members[member]) {
          const side = Math.sqrt(grounds[member]);
          const needed = aroundGround(parts, member, [side, side], ems[member]);
          const width = Math.max(needed[0] + streetOf(em, gap), least[member][0]);
          const depth = Math.max(needed[1] + streetOf(em, gap), least[member][1]);
          demands[member].area = width * depth;
          demands[member].aspect = Math.max(ASPECT, width / depth);
        }
      }
      if (zoomRoots[part] === root) {
        evenOut(members[part]!, demands, held);
        enlargeHubs(parts, part, demands, least);
      }
      shown[part] = 0;
      for (const member of members[part]!) {
        const isOpenAndRound = zoomRoots[member] === zoomRoots[part] && roomOf(parts, member).size.x < 1;
        grounds[part] += demands[member].area;
        shown[part] += isOpenAndRound ? shown[member] : demands[member].area;
      }
    });
  }
  return { ems, least, demands };
}
