// Places each container's members by a planner, from the inside out, and grows the container around them.
import { AXES } from '../../src/geometry/box';
import { CUBOID, type PlacedSolid } from '../../src/geometry/placed-solid';
import { add, scale, setVec, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { planeAspect } from '../aspect';
import { buildGraph } from '../graph/graph';
import { lotOf, nameOffsetOf, type Lot, type Side } from '../ground/lots';
import { median, obey, type Fixed } from '../nesting/constraints';
import { liftLinks, type Tree } from '../nesting/tree';
import { footprintOf, headingSideOf, pieceShape, wallsAround } from '../nesting/walls';
import type { Group } from '../planners/types';
import { boundsOf, gather, recenter, scatter, translate } from '../space/boxes';
import { BLOCK_GAP, gapOf, HEAD_ROOM, NAME_GAP } from '../spacing';
import type { Box, Extent, LayoutInput, LayoutOptions, PlacedBoxes } from '../types';

/** That of a page's column, and of most screens once their bars are counted. */
const ASPECT = 1.4;
/** For the name of an object that lines meet from all round, the best first. */
const NAME_SIDES: Side[] = ['back', 'right', 'front', 'left'];

export interface FreePlacement extends PlacedBoxes {
  /** From each container's centre to its heading, and from each object to its name. */
  names: (Vec3 | undefined)[];
  /** The depth that the planner would give each box of the top level. */
  depths: number[];
}

/** For each box, the mean size of its links' labels: the room that it leaves for them. */
function labelRoom({ boxes, links }: LayoutInput): Extent[] {
  const rooms = boxes.map(() => ({ width: 0, height: 0, count: 0 }));
  for (const { source, target, label, implied } of links) {
    for (const room of label && !implied ? [rooms[source], rooms[target]] : []) {
      room.count++;
      room.width += (label!.width - room.width) / room.count;
      room.height += (label!.height - room.height) / room.count;
    }
  }
  return rooms;
}

/** A name goes below its solid or above it, whichever the lines leave free. */
export function bodyOf(box: Box, size: Vec3, holds: boolean): Vec3 {
  const { width, height } = footprintOf(box, size, holds);
  const name = (holds ? undefined : box.name) ?? { width: 0, height: -NAME_GAP };
  return vec(Math.max(width, name.width), height + 2 * (NAME_GAP + name.height), size.z);
}

/** Lots lie mostly behind their objects. If all cells are taken to lie as far behind, objects stay in line and little is wasted. */
const driftOf = (lots: readonly (Lot | undefined)[]): Vec3 =>
  vec(
    median(lots.flatMap((lot) => (lot ? (lot.right - lot.left) / 2 : []))),
    median(lots.flatMap((lot) => (lot ? (lot.back - lot.front) / 2 : []))),
    0,
  );

const roomFor = ({ left, right, back, front }: Lot, { x, y }: Vec3, depth: number): Vec3 =>
  vec(2 * Math.max(right - x, left + x), 2 * Math.max(back - y, front + y), depth);

/** The boxes that a line from outside their container meets on its heading's side. The heading has to let that line by. */
function tiedAtTheTop({ boxes, links }: LayoutInput): Set<number> {
  const isTop = (box: number, face: number): boolean =>
    headingSideOf(boxes[box]) * boxes[box].shape.faces[face]?.normal.y > 0.5;
  return new Set(
    links
      .filter(({ source, target }) => boxes[source].parent !== boxes[target].parent)
      .flatMap(({ source, target, sourceFace, targetFace }) => [
        ...(isTop(source, sourceFace) ? [source] : []),
        ...(isTop(target, targetFace) ? [target] : []),
      ]),
  );
}

/** It is given a group, and the boxes that are its members. */
export type Arrange = (group: Group, members: readonly number[]) => Float64Array;

export function placeFreely(
  input: LayoutInput,
  tree: Tree,
  options: LayoutOptions,
  arrange: Arrange,
  given: Fixed,
): FreePlacement {
  const { boxes } = input;
  const gap = gapOf(options);
  const aspect = options.aspect ? planeAspect(input, options.aspect) : ASPECT;
  const [positions, sizes] = [new Float64Array(3 * boxes.length), new Float64Array(3 * boxes.length)];
  boxes.forEach(({ size }, box) => setVec(sizes, box, size));
  const [edges, rooms, fixed] = [liftLinks(tree, input.links), labelRoom(input), given.slice()];
  const names: FreePlacement['names'] = [];
  const depths: number[] = [];
  const metFromAbove = input.followsSides ? tiedAtTheTop(input) : new Set();

  for (const container of tree.containers.toReversed()) {
    const members = tree.members.get(container)!;
    const [bodies, cells] = [new Float64Array(3 * members.length), new Float64Array(3 * members.length)];
    const lots = members.map((box) => {
      const { standing } = boxes[box];
      if (standing?.hull) names[box] = nameOffsetOf(standing, vecAt(sizes, box), NAME_SIDES);
      return standing && lotOf(standing, vecAt(sizes, box), names[box]);
    });
    const drift = driftOf(lots);
    members.forEach((box, seat) => {
      const [size, lot] = [vecAt(sizes, box), lots[seat]];
      const body = lot ? roomFor(lot, drift, size.z) : bodyOf(boxes[box], size, tree.members.has(box));
      const [room, least] = [rooms[box], (boxes[box].standing?.isSolid ?? !boxes[box].block) ? gap : 0];
      const apart = (label: number): number =>
        Math.max(BLOCK_GAP.along * gap, label > 0 ? label + 2 * HEAD_ROOM : 0);
      setVec(bodies, seat, body);
      setVec(
        cells,
        seat,
        vec(
          Math.max(size.x + least, body.x + apart(room.width)),
          Math.max(size.y + least, body.y + apart(room.height)),
          size.z + gap,
        ),
      );
    });
    const graph = buildGraph(members.length, edges.get(container) ?? []);
    const local = arrange(
      { graph, kinds: members.map((box) => boxes[box].kind), cells, aspect, seed: options.seed },
      members,
    );
    members.forEach((box, seat) => {
      if (container === tree.root) depths[box] = local[3 * seat + 2];
      local[3 * seat + 2] = 0;
    });
    recenter(local, bodies);
    const home = vecAt(fixed, container);
    const bound = obey(local, cells, gather(fixed, members), home);
    if (container !== tree.root) {
      // Where a member is fixed, so is its container. Elsewhere the two move together.
      const centerOn = vec(NaN, NaN, 0);
      for (const axis of bound) centerOn[AXES[axis]] = home[AXES[axis]];
      const { center: middle, extent } = boundsOf(local, bodies);
      const pieces = (): PlacedSolid[] =>
        members.map((box, seat) => {
          const shape = pieceShape(boxes, box, tree.members.has(box));
          return {
            shape,
            center: vecAt(local, seat),
            size: shape === CUBOID ? vecAt(bodies, seat) : vecAt(sizes, box),
          };
        });
      const { center, size, heading } = wallsAround(
        boxes[container],
        { center: add(middle, drift), size: extent, pieces },
        members.flatMap((box, seat) => (metFromAbove.has(box) ? local[3 * seat] : [])),
        centerOn,
      );
      for (const axis of bound) fixed[3 * container + axis] = center[AXES[axis]];
      setVec(sizes, container, size);
      names[container] = heading && subtract(heading, center);
      translate(local, scale(center, -1));
    }
    scatter(local, members, positions);
  }

  for (const container of tree.containers.slice(1)) {
    for (const member of tree.members.get(container)!)
      setVec(positions, member, add(vecAt(positions, member), vecAt(positions, container)));
  }
  // Sums of offsets are a rounding error away from what was asked for.
  return {
    positions: positions.map((value, slot) => (Number.isNaN(given[slot]) ? value : given[slot])),
    sizes,
    names,
    depths,
  };
}
