// Cuts one polygon into triangles, without regard to its neighbours.
import earcut, { deviation } from 'earcut';
import { nextCorner } from './triangles';
import { add, cross, dot, normalize, subtract, vec, type Vec3 } from './vector';

/** Right for concave and slightly bent polygons too. */
export function polygonNormal(corners: readonly Vec3[]): Vec3 {
  let sum = vec(0, 0, 0);
  for (let i = 2; i < corners.length; i++) {
    sum = add(sum, cross(subtract(corners[i - 1], corners[0]), subtract(corners[i], corners[0])));
  }
  return normalize(sum);
}

/**
 * Cuts a polygon of `count` corners into `count - 2` triangles, along the sides of `triangles` where they
 * have any. So every side of the polygon gets its triangle, whatever the shape.
 */
function completeTriangles(triangles: number[], count: number): number[] {
  const reached = Array.from({ length: count }, (): number[] => []);
  triangles.forEach((corner, place) => {
    const next = triangles[nextCorner(place)];
    reached[Math.min(corner, next)].push(Math.max(corner, next));
  });
  for (const ends of reached) ends.sort((a, b) => a - b);
  const completed: number[] = [];
  const spans = [[0, count - 1]];
  for (let span; (span = spans.pop());) {
    const [first, last] = span;
    if (last - first < 2) continue;
    while (reached[first].at(-1)! >= last) reached[first].pop();
    const middle = reached[first].at(-1) ?? first + 1;
    completed.push(first, middle, last);
    spans.push([middle, last], [first, middle]);
  }
  return completed;
}

/** x and y of each corner, seen from the normal's side. There the polygon runs anticlockwise, as earcut's triangles do. */
function flattened(corners: readonly Vec3[], normal: Vec3): number[] {
  const across = normalize(cross(normal, Math.abs(normal.x) < 0.5 ? vec(1, 0, 0) : vec(0, 1, 0)));
  const along = cross(normal, across);
  const flat: number[] = [];
  for (const corner of corners) flat.push(dot(corner, across), dot(corner, along));
  return flat;
}

/** Three places in `corners` for each triangle, wound as the polygon is. There are two fewer triangles than corners. */
export function triangulatePolygon(corners: readonly Vec3[]): number[] {
  if (corners.length < 4) return corners.length === 3 ? [0, 1, 2] : [];
  const triangles = earcut(flattened(corners, polygonNormal(corners)));
  // Earcut leaves out what crosses itself or has no area, and the mesh around would be left open.
  const rises = triangles.filter((corner, place) => corner < triangles[nextCorner(place)]).length;
  const isWhole = triangles.length === 3 * (corners.length - 2) && 3 * rises === 2 * triangles.length;
  return isWhole ? triangles : completeTriangles(triangles, corners.length);
}

/** Of the polygon's size: far more than a double's rounding, and less than a 32-bit float's. */
const WOBBLE = 1e-9;
/** The share of a polygon's area by which its triangles may differ from it, through rounding alone. */
const AREA_TOLERANCE = 1e-5;

/**
 * The same for a polygon with holes, which start at those places in `corners` and may run either way. It is not
 * whole if its triangles have another area than it has, as where a hole crosses the rim or another hole.
 */
export function triangulateAroundHoles(
  corners: readonly Vec3[],
  holes: number[],
): { triangles: number[]; isWhole: boolean } {
  const offsets = corners.map((corner) => subtract(corner, corners[0]));
  const flat = flattened(offsets, polygonNormal(corners.slice(0, holes[0])));
  // Earcut drops a corner that is exactly in line with two others, which leaves a crack. So none is left in line.
  const reach = WOBBLE * flat.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const wobbled = flat.map((value, at) => value + reach * Math.sin(at * at));
  const fits = (triangles: number[]): boolean => deviation(flat, holes, 2, triangles) < AREA_TOLERANCE;
  const closed = earcut(wobbled, holes);
  // A hole that touches the rim may have been moved across it.
  const triangles = fits(closed) ? closed : earcut(flat, holes);
  return { triangles, isWhole: fits(triangles) };
}
