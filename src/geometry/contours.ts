// Pieces that flat shapes are drawn from. Loops run anticlockwise, with y up.
import type { Contour, Point2 } from './outline';

/** Enough for a curve to look round when a block fills the screen. */
const STEPS_PER_TURN = 48;

/** Part of an ellipse, from one angle to another in turns. */
export function arc([x, y]: Point2, [rx, ry]: Point2, from: number, to: number): Point2[] {
  // A small corner needs fewer points.
  const steps = Math.ceil(Math.abs(to - from) * STEPS_PER_TURN * (Math.max(rx, ry) < 0.3 ? 1 / 3 : 1));
  const points: Point2[] = [];
  for (let step = 0; step <= steps; step++) {
    const angle = 2 * Math.PI * (from + ((to - from) * step) / steps);
    points.push([x + rx * Math.cos(angle), y + ry * Math.sin(angle)]);
  }
  return points;
}

export const ellipse = (rx: number, ry: number, center: Point2 = [0, 0]): Point2[] =>
  arc(center, [rx, ry], 0, 1).slice(1);

/** Points from x, y pairs. */
export function polyline(...numbers: number[]): Point2[] {
  const points: Point2[] = [];
  for (let at = 0; at < numbers.length; at += 2) points.push([numbers[at], numbers[at + 1]]);
  return points;
}

/** `x` and `y` are half its sides. */
export function roundedRectangle(x: number, y: number, radius: number): Point2[] {
  const r = Math.min(radius, x, y);
  const [first, ...rest] = polyline(x - r, y - r, r - x, y - r, r - x, r - y, x - r, r - y).map(
    (center, corner) => arc(center, [r, r], corner / 4, (corner + 1) / 4),
  );
  return first.concat(...rest);
}

/** One period of a sine from one x to another, about `y`. */
export const wave = (from: number, to: number, y: number, amplitude: number): Point2[] =>
  Array.from({ length: 17 }, (_, step) => [
    from + ((to - from) * step) / 16,
    y - amplitude * Math.sin((Math.PI * step) / 8),
  ]);

/** A rounded outline whose edge goes in and out `count` times. `bump` is 0 at the rim and 1 at the deepest. */
export function scalloped(
  x: number,
  y: number,
  count: number,
  depth: number,
  bump: (phase: number) => number,
): Point2[] {
  return Array.from({ length: 8 * count }, (_, step) => {
    const [angle, inset] = [(Math.PI * step) / (4 * count), depth * bump((step % 8) / 8)];
    const squared = (value: number): number => Math.sign(value) * Math.abs(value) ** 0.8;
    return [(x - inset) * squared(Math.cos(angle)), (y - inset) * squared(Math.sin(angle))];
  });
}

/** The point that leads to the one at `index`, round the loop. */
export const before = <Point>(contour: readonly Point[], index: number): Point =>
  contour[(index || contour.length) - 1];

/** Without points that repeat the one before, which would leave a mesh with edges of no length. */
export const withoutRepeats = (contour: Contour): Contour =>
  contour.filter((point, index) => {
    const last = before(contour, index);
    return Math.abs(point[0] - last[0]) + Math.abs(point[1] - last[1]) > 1e-6;
  });

/** How many `step`s a ray from `from` takes to first meet the contour; Infinity if it never does. */
export function rayToContour(contour: Contour, [x, y]: Point2, [dx, dy]: Point2): number {
  let nearest = Infinity;
  for (let index = 0; index < contour.length; index++) {
    const from = before(contour, index);
    const ex = contour[index][0] - from[0];
    const ey = contour[index][1] - from[1];
    const turn = dx * ey - dy * ex;
    const share = ((from[0] - x) * dy - (from[1] - y) * dx) / turn;
    if (!(share > -1e-9 && share < 1 + 1e-9)) continue;
    const steps = ((from[0] - x) * ey - (from[1] - y) * ex) / turn;
    if (steps >= 0) nearest = Math.min(nearest, steps);
  }
  return nearest;
}
