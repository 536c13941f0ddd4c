// The lines between floors. Each drops from its upper end, steps aside in the air between floors, and drops again.
// All here is in the world, and none of it depends on how far apart the floors will be.
import { COS_TURN, seenFromAbove, SIN_TURN, TEXT_SCALE } from '../../src/geometry/ground';
import { clamp, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { PORT_PITCH, PORT_SPAN } from '../ground/lots';
import { patchesOf } from '../ground/picture';
import { LIMITS } from '../modes';
import type { Drawing, LayoutInput } from '../types';
import { upperFirst, type Floor } from './order';
import type { Slab } from './slabs';

export interface Riser {
  link: number;
  upper: number;
  lower: number;
  /** Where it drops, from the top down. It has three if it passes a floor, and else two. Their y is not yet known. */
  drops: Vec3[];
}

const PITCH = TEXT_SCALE * PORT_PITCH;
/** From a floor's back edge to a line that passes it. */
const CLEAR = 0.3;

export const columnOf = (point: Vec3): number => seenFromAbove(point)[0];

const xAt = (column: number, z: number): number => (column + z * SIN_TURN) / COS_TURN;

/** Where a line meets a terrace, as near to the column `goal` as it can: it leaves by the front edge, and lands on the back one. */
function portsOnEdge(center: Vec3, size: Vec3, goals: readonly number[], isLeaving: boolean): Vec3[] {
  const z = center.z + ((isLeaving ? 1 : -1) * size.z) / 2;
  const half = (PORT_SPAN * size.x) / 2;
  const pitch = Math.min(2 * PITCH, (2 * half) / goals.length);
  let last = center.x - half - pitch;
  return goals.map((goal, port) => {
    last = clamp(xAt(goal, z), last + pitch, center.x + half - (goals.length - 1 - port) * pitch);
    return vec(last, 0, z);
  });
}

/** About an object's middle. */
function portsOnObject(center: Vec3, size: Vec3, count: number): Vec3[] {
  const pitch = Math.min(PITCH, (PORT_SPAN * size.x) / Math.max(1, count - 1));
  return Array.from({ length: count }, (_, port) =>
    vec(center.x + (port - (count - 1) / 2) * pitch, 0, center.z),
  );
}

/** Each box's lines get its ports in the order of their other ends. A lone port moves to save its line a step. */
function givePorts({ boxes }: LayoutInput, { positions, sizes }: Drawing, risers: readonly Riser[]): void {
  const lists = (['upper', 'lower'] as const).map((end, at) => {
    const byBox = new Map<number, Riser[]>();
    for (const riser of risers) if (!byBox.get(riser[end])?.push(riser)) byBox.set(riser[end], [riser]);
    const goal = ({ lower, drops }: Riser): number => columnOf(at === 0 ? vecAt(positions, lower) : drops[0]);
    for (const [box, own] of byBox) {
      const [center, size, goals] = [
        vecAt(positions, box),
        vecAt(sizes, box),
        own.sort((a, b) => goal(a) - goal(b)).map(goal),
      ];
      const ports = boxes[box].object
        ? portsOnObject(center, size, own.length)
        : portsOnEdge(center, size, goals, at === 0);
      own.forEach((riser, port) => (riser.drops[at] = ports[port]));
    }
    return byBox;
  });
  for (const { upper, lower, drops } of risers) {
    // A name leaves room only for the lines that come down on the middle of its object, so the upper end moves.
    const [center, size] = [vecAt(positions, upper), vecAt(sizes, upper)];
    const reaches = (['x', 'z'] as const).every(
      (axis) => Math.abs(drops[1][axis] - center[axis]) < (PORT_SPAN * size[axis]) / 2,
    );
    if (reaches && boxes[upper].object && boxes[lower].object && lists[0].get(upper)!.length === 1)
      drops[0] = drops[1];
  }
}

/** The column nearest to `wanted` that is in none of the spans, which are sorted by their starts. */
function freeColumn(spans: readonly number[][], wanted: number): number {
  let [start, end] = [-Infinity, -Infinity];
  for (const [low, high] of spans) {
    if (low > end && low > wanted) break;
    [start, end] = [low > end ? low : start, Math.max(end, high)];
  }
  return end <= wanted ? wanted : wanted - start < end - wanted ? start : end;
}

/** `slabs` are in the world. A line passes behind the floors between its ends, where nothing on them covers it. */
export function risersOf(
  input: LayoutInput,
  drawing: Drawing,
  links: readonly number[],
  floors: readonly Floor[],
  floorOf: Int32Array,
  slabs: readonly Slab[],
): Riser[] {
  const risers = links.map((link): Riser => {
    const [upper, lower] = upperFirst(input.links[link], floorOf);
    return { link, upper, lower, drops: [] };
  });
  givePorts(input, drawing, risers);
  const taken = floors.map(({ boxes }) =>
    boxes
      .flatMap((box) => patchesOf(input, drawing, box))
      .map(({ x, width }) => [x - (width + PITCH) / 2, x + (width + PITCH) / 2]),
  );
  const isCrowded = risers.length > LIMITS.links;
  for (const { upper, lower, drops } of risers) {
    const [first, end] = [floorOf[upper] + 1, floorOf[lower]];
    if (first === end) continue;
    // Among more lines than anyone follows, no column is free.
    const spans = isCrowded
      ? []
      : taken
          .slice(first, end)
          .flat()
          .sort((a, b) => a[0] - b[0]);
    const [from, to] = drops.map(columnOf);
    const detour = (column: number): number => Math.abs(column - from) + Math.abs(column - to);
    const column = [from, to]
      .map((wanted) => freeColumn(spans, wanted))
      .reduce((a, b) => (detour(b) < detour(a) - 1e-6 ? b : a));
    const z =
      slabs
        .slice(first, end)
        .reduce((most, { center, size }) => Math.min(most, center.z - size.z / 2), Infinity) - CLEAR;
    drops.splice(1, 0, vec(xAt(column, z), 0, z));
    for (const spansThere of isCrowded ? [] : taken.slice(first, end))
      spansThere.push([column - PITCH, column + PITCH]);
  }
  return risers;
}
