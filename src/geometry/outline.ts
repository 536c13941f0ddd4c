import earcut from 'earcut';
import type { TriangleMesh } from './mesh';

export type Point2 = readonly [x: number, y: number];

/** A closed loop: the last point joins the first. */
export type Contour = readonly Point2[];

/** Too small to see in an outline that is about 1 across. */
const WOBBLE = 2e-5;

/** How far it reaches from the origin, in x and in y. */
export const halfSidesOf = (outline: Contour): number[] =>
  [0, 1].map((axis) => Math.max(...outline.map((point) => Math.abs(point[axis]))));

/** Positive if the loop runs anticlockwise. */
export function contourArea(contour: Contour): number {
  let twice = 0;
  contour.forEach(([x, y], index) => {
    const [nextX, nextY] = contour[(index + 1) % contour.length];
    twice += x * nextY - nextX * y;
  });
  return twice / 2;
}

export function holds(contour: Contour, [x, y]: Point2): boolean {
  let inside = false;
  contour.forEach(([fromX, fromY], index) => {
    const [toX, toY] = contour[(index + 1) % contour.length];
    if (fromY > y !== toY > y && x < fromX + ((y - fromY) * (toX - fromX)) / (toY - fromY)) inside = !inside;
  });
  return inside;
}

/** Each filled shape as its outer loop, then its holes. A hole runs against the smallest loop around it. */
function nestContours(contours: readonly Contour[]): Contour[][] {
  const loops = contours
    .map((contour) => ({ contour, area: contourArea(contour) }))
    .filter(({ area }) => area !== 0)
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const shapes: { area: number; contours: Contour[] }[] = [];
  for (const { contour, area } of loops) {
    const isWithin = (other: Contour): boolean => contour.every((point) => holds(other, point));
    const around = shapes.findLast(
      ({ area: outerArea, contours: [outer, ...holes] }) =>
        outerArea * area < 0 && isWithin(outer) && !holes.some(isWithin),
    );
    if (around) around.contours.push(contour);
    else shapes.push({ area, contours: [contour] });
  }
  return shapes.map((shape) => shape.contours);
}

/** A flat mesh at z = 0, facing +z, for each separate shape of the outline. */
export function fillOutline(contours: readonly Contour[]): TriangleMesh[] {
  return nestContours(contours).map((shape) => {
    let count = 0;
    const holeStarts = shape.slice(0, -1).map((contour) => (count += contour.length));
    // Where three points are exactly in line, earcut may drop one and pinch the shape. So none are left in line.
    const points = shape
      .flat()
      .flatMap(([x, y], at) => [x + WOBBLE * Math.sin(at * at), y + WOBBLE * Math.cos(at * at), 0]);
    return { positions: Float32Array.from(points), indices: Uint32Array.from(earcut(points, holeStarts, 3)) };
  });
}

/** A closed shell from z = 0 to z = 1. Its walls stand on the triangles' own rim, so it has no gaps. */
export function extrude({ positions: flat, indices: face }: TriangleMesh): TriangleMesh {
  const count = flat.length / 3;
  const positions = new Float32Array(2 * flat.length);
  positions.set(flat);
  positions.set(
    flat.map((value, place) => (place % 3 === 2 ? 1 : value)),
    flat.length,
  );
  const indices: number[] = [];
  const rim = new Set<number>();
  for (let corner = 0; corner < face.length; corner += 3) {
    const [a, b, c] = face.subarray(corner, corner + 3);
    indices.push(a, c, b, a + count, b + count, c + count);
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ]) {
      if (!rim.delete(to * count + from)) rim.add(from * count + to);
    }
  }
  for (const edge of rim) {
    const [from, to] = [Math.floor(edge / count), edge % count];
    indices.push(from, to, to + count, from, to + count, from + count);
  }
  return { positions, indices: Uint32Array.from(indices) };
}
