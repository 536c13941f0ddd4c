// Which floors there are, and in what order they are stacked.
import { withMembers } from '../nesting/members';
import type { Tree } from '../nesting/tree';
import type { LayoutInput, Link } from '../types';

export interface Floor {
  /** Its container, or -1 for the floor of the boxes that are in none. */
  box: number;
  members: number[];
  /** Its container and all that is on it, each after what holds it. */
  boxes: number[];
}

/** A line that runs up is as bad as one that passes this many floors. */
const UPWARDS = 4;
/** Sifting takes the fourth power of their number in time. More floors than this stay sorted by how much leaves them. */
const MOST_SIFTED = 16;

/** The floor of each box. */
export function floorIndices(floors: readonly Floor[], count: number): Int32Array {
  const floorOf = new Int32Array(count);
  floors.forEach(({ boxes }, floor) => boxes.forEach((box) => (floorOf[box] = floor)));
  return floorOf;
}

/** The ends of a link between floors. */
export const upperFirst = ({ source, target }: Link, floorOf: Int32Array): [upper: number, lower: number] =>
  floorOf[source] < floorOf[target] ? [source, target] : [target, source];

/** Each floor in turn is moved to the place where its lines cost least, until none moves. */
function sifted(order: number[], flows: readonly number[][]): number[] {
  const costOf = (floors: readonly number[]): number =>
    floors.reduce(
      (sum, upper, high) =>
        floors
          .slice(high + 1)
          .reduce(
            (more, lower, passed) =>
              more + passed * flows[upper][lower] + (passed + UPWARDS) * flows[lower][upper],
            sum,
          ),
      0,
    );
  for (let last; last !== order;) {
    last = order;
    for (const floor of last) {
      const others = order.filter((other) => other !== floor);
      for (let place = 0; place <= others.length; place++) {
        const tried = others.toSpliced(place, 0, floor);
        if (costOf(tried) < costOf(order)) order = tried;
      }
    }
  }
  return order;
}

/** From the top down, so that most lines go down. */
export function floorsOf({ boxes, links }: LayoutInput, tree: Tree): Floor[] {
  const tops = tree.members.get(tree.root)!;
  const members = boxes.map((_, box) => tree.members.get(box) ?? []);
  const loose = tops.filter((box) => boxes[box].object);
  const floors = tops.flatMap((box): Floor | [] => {
    if (!boxes[box].object) return { box, members: members[box], boxes: withMembers(members, [box]) };
    return box === loose[0] ? { box: -1, members: loose, boxes: loose } : [];
  });
  const floorOf = floorIndices(floors, boxes.length);
  const runs = links.map(({ source, target, reversed }) =>
    (reversed ? [target, source] : [source, target]).map((box) => floorOf[box]),
  );
  const order = [...floors.keys()];
  if (floors.length > MOST_SIFTED) {
    const surplus = floors.map(() => 0);
    for (const [from, to] of runs)
      [surplus[from], surplus[to]] = [surplus[from] + Number(from !== to), surplus[to] - Number(from !== to)];
    return order.sort((a, b) => surplus[b] - surplus[a]).map((floor) => floors[floor]);
  }
  const flows = floors.map(() => floors.map(() => 0));
  for (const [from, to] of runs) flows[from][to]++;
  return sifted(order, flows).map((floor) => floors[floor]);
}
