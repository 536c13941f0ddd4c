import { setVec, vec } from '../../src/geometry/vector';
import { gather, scatter, total } from '../space/boxes';
import { separate } from '../space/settle';
import { shorten, walkOrder } from './order';
import type { Planner } from './types';

const TURN = 2 * Math.PI;
/** The ring leans back: its top is this much further away for each unit that it is higher. */
const LEAN = 0.6;

/** The angles at which each cell clears the one before it, or nothing if they do not close within one turn. */
function anglesAt(wide: number, high: number, cells: Float64Array): number[] | undefined {
  const count = cells.length / 3;
  const angles = [0];
  for (let index = 0; index < count; index++) {
    const [x, y] = [0, 1].map(
      (axis) => (cells[3 * index + axis] + cells[3 * ((index + 1) % count) + axis]) / 2,
    );
    let step = 0;
    for (let round = 0; round < 4; round++) {
      const heading = angles[index] + step / 2;
      const chord = Math.min(x / wide / Math.abs(Math.cos(heading)), y / high / Math.abs(Math.sin(heading)));
      step = 2 * Math.asin(Math.min(1, chord / 2));
    }
    angles.push(angles[index] + step);
  }
  return angles[count] <= TURN ? angles.map((angle) => (angle * TURN) / angles[count]) : undefined;
}

/** Neighbours near each other on a ring, clockwise from the top. */
export const planCircle: Planner = ({ graph, kinds, cells, aspect }) => {
  const positions = new Float64Array(cells.length);
  if (graph.count === 1) return positions;
  const ring = walkOrder(graph, kinds);
  shorten(graph, ring, (one, other) => Math.min(Math.abs(one - other), graph.count - Math.abs(one - other)));
  const own = gather(cells, ring);
  let radius = Math.min(total(own, [0]) / aspect, total(own, [1])) / TURN;
  let angles: number[] | undefined;
  while (!(angles = anglesAt(aspect * radius, radius, own))) radius *= 1.03;
  const points = new Float64Array(cells.length);
  ring.forEach((_, place) => {
    const y = radius * Math.cos(angles[place]);
    setVec(points, place, vec(aspect * radius * Math.sin(angles[place]), y, -LEAN * y));
  });
  // A big cell may reach across the ring.
  separate(points, own);
  scatter(points, ring, positions);
  return positions;
};
