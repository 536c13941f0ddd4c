// For diagrams whose lines say where things are, as Mermaid's architecture diagrams do.
//   grid    seats each container's members by the sides that their links are tied to
//   elbows  joins those sides by straight lines and right angles
import { placeFreely, type Arrange } from '../free/place';
import { pinnedCoordinates } from '../nesting/constraints';
import type { Tree } from '../nesting/tree';
import type { LayoutInput, LayoutOptions } from '../types';
import { seatsOf, tiesOf, type Inset } from './grid';

export { addElbows } from './elbows';

/** More room than free routes get, for two bends and a head between neighbours. */
const MORE_ROOM = 0.5;
/** Each pass lines up the links through one more level of containers. */
const MOST_PASSES = 3;

export function planBySides(input: LayoutInput, tree: Tree, options: LayoutOptions): Arrange {
  const ties = tiesOf(input, tree);
  let last: Float64Array | undefined;
  const insetOf: Inset = (box, inner) =>
    last ? [last[3 * inner] - last[3 * box], last[3 * inner + 1] - last[3 * box + 1]] : [0, 0];

  const arrange: Arrange = ({ cells, aspect }, members) => {
    const seats = seatsOf(members, ties, insetOf, aspect);
    const positions = new Float64Array(cells.length);
    for (const [axis, sign] of [1, -1].entries()) {
      // How far each column, or row, reaches before its middle and after it.
      const slabs: [number, number][] = [];
      members.forEach((box, seat) => {
        const { place, shift } = seats.get(box)!;
        const half = (cells[3 * seat + axis] + MORE_ROOM) / 2;
        const [before, after] = slabs[place[axis]] ?? [-Infinity, -Infinity];
        slabs[place[axis]] = [
          Math.max(before, half - sign * shift[axis]),
          Math.max(after, half + sign * shift[axis]),
        ];
      });
      let edge = 0;
      const middles = slabs.map(([before, after]) => (edge += before + after) - after);
      members.forEach((box, seat) => {
        const { place, shift } = seats.get(box)!;
        positions[3 * seat + axis] = sign * middles[place[axis]] + shift[axis];
      });
    }
    return positions;
  };

  const depth = tree.depths.reduce((most, each) => Math.max(most, each));
  for (let pass = 1; pass < Math.min(depth, MOST_PASSES + 1); pass++)
    last = placeFreely(input, tree, options, arrange, pinnedCoordinates(input.boxes)).positions;
  return arrange;
}
