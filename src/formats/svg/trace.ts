import type { Point } from './markup';

/** In cells. It irons out the steps of a slanted edge. */
const TOLERANCE = 0.9;

/** Right, down, left, up: the step along a cell's side, and the corner that the side starts from. */
const STEPS = [
  { x: 1, y: 0, corner: [0, 0] },
  { x: 0, y: 1, corner: [1, 0] },
  { x: -1, y: 0, corner: [1, 1] },
  { x: 0, y: -1, corner: [0, 1] },
];

/** Douglas and Peucker's method, for a loop whose last point repeats its first. */
function simplify(loop: Point[]): Point[] {
  const isKept = new Uint8Array(loop.length);
  const half = loop.length >> 1;
  isKept[0] = isKept[half] = 1;
  const spans = [
    [0, half],
    [half, loop.length - 1],
  ];
  for (const [first, last] of spans) {
    const [a, b] = [loop[first], loop[last]];
    const span = Math.hypot(b.x - a.x, b.y - a.y);
    let [furthest, most] = [-1, TOLERANCE];
    for (let at = first + 1; at < last; at++) {
      const [x, y] = [loop[at].x - a.x, loop[at].y - a.y];
      const off = span > 0 ? Math.abs(x * (b.y - a.y) - y * (b.x - a.x)) / span : Math.hypot(x, y);
      if (off > most) [furthest, most] = [at, off];
    }
    if (furthest < 0) continue;
    isKept[furthest] = 1;
    spans.push([first, furthest], [furthest, last]);
  }
  return loop.filter((_, at) => isKept[at]);
}

/** The outlines of each value's cells in a square grid, and those of their holes. 0 is empty. */
export function traceRegions(cells: Uint32Array, side: number): Map<number, Point[][]> {
  const valueAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= side || y >= side ? 0 : cells[y * side + x];
  const hasTracedTop = new Uint8Array(cells.length);
  const regions = new Map<number, Point[][]>();
  cells.forEach((value, start) => {
    let [x, y, heading] = [start % side, Math.floor(start / side), 0];
    if (value === 0 || hasTracedTop[start] || valueAt(x, y - 1) === value) return;
    const loop: Point[] = [];
    // Walk with the region on the right, turning left wherever it allows.
    do {
      const [ahead, left] = [STEPS[heading], STEPS[(heading + 3) % 4]];
      if (heading === 0) hasTracedTop[y * side + x] = 1;
      loop.push({ x: x + ahead.corner[0], y: y + ahead.corner[1] });
      if (valueAt(x + ahead.x, y + ahead.y) !== value) heading = (heading + 1) % 4;
      else if (valueAt(x + ahead.x + left.x, y + ahead.y + left.y) !== value)
        [x, y] = [x + ahead.x, y + ahead.y];
      else [x, y, heading] = [x + ahead.x + left.x, y + ahead.y + left.y, (heading + 3) % 4];
    } while (heading !== 0 || y * side + x !== start);
    if (!regions.has(value)) regions.set(value, []);
    regions.get(value)!.push(simplify([...loop, loop[0]]));
  });
  return regions;
}
