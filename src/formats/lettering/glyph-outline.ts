import type { PathCommand } from 'fontkit';
import type { Contour, Point2 } from '../../geometry/outline';

/** How far a straight piece may stray from its curve, in ems. */
const TOLERANCE = 0.005;

/** Points along a Bézier curve of any degree, without its first. */
function flattenCurve(controls: Point2[]): Point2[] {
  let bow = 0;
  for (let i = 2; i < controls.length; i++) {
    const [a, b, c] = controls.slice(i - 2);
    bow = Math.max(bow, Math.hypot(a[0] - 2 * b[0] + c[0], a[1] - 2 * b[1] + c[1]));
  }
  // Wang's formula.
  const degree = controls.length - 1;
  const pieces = Math.max(1, Math.ceil(Math.sqrt((degree * (degree - 1) * bow) / (8 * TOLERANCE))));
  return Array.from({ length: pieces }, (_, piece) => {
    const t = (piece + 1) / pieces;
    let row = controls;
    while (row.length > 1) {
      const above = row;
      row = above.slice(1).map(([x, y], i) => [above[i][0] * (1 - t) + x * t, above[i][1] * (1 - t) + y * t]);
    }
    return row[0];
  });
}

const isApart = (a: Point2, b: Point2): boolean => Math.hypot(a[0] - b[0], a[1] - b[1]) > TOLERANCE / 2;

/** A glyph's path as loops of straight lines, in ems. */
export function glyphOutline(commands: readonly PathCommand[], unitsPerEm: number): Contour[] {
  const contours: Point2[][] = [];
  let pen: Point2 = [0, 0];
  for (const { command, args } of commands) {
    if (command === 'closePath') continue;
    const controls = [pen];
    for (let i = 0; i < args.length; i += 2) controls.push([args[i] / unitsPerEm, args[i + 1] / unitsPerEm]);
    pen = controls[controls.length - 1];
    if (command === 'moveTo') contours.push([pen]);
    else contours.at(-1)?.push(...flattenCurve(controls));
  }
  return contours
    .map((points) => points.filter((point, index) => isApart(point, points[(index + 1) % points.length])))
    .filter((points) => points.length > 2);
}
