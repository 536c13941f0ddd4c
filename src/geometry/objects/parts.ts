// The closed solids that objects are put together from. Each is built about the y axis, and then moved.
import { ellipse } from '../contours';
import type { PolygonMesh } from '../mesh';
import { halfSidesOf, type Contour, type Point2 } from '../outline';
import { globe } from '../polyhedra';
import { add, average, lerp, multiply, vec, type Vec3 } from '../vector';

/** `body` is the node's colour, `face` the author's fill, and the next five are shades of the body. */
export type Tone = 'body' | 'face' | 'light' | 'dark' | 'glass' | 'paper' | 'hollow' | 'steel' | 'lamp';

/** A screen, a lamp and the dark inside of a bucket have exactly their colour in any light. */
export const isUnlit = (tone: Tone): boolean => /glass|paper|hollow|lamp/.test(tone);

export interface Part {
  mesh: PolygonMesh;
  tone: Tone;
  /** An ellipsoid that fills its box, which a drawing can shade more finely than its mesh. */
  isBall?: boolean;
  /** It is drawn on another part, and is too fine to print. */
  isTrim?: boolean;
  /** A badge is there only to bear an icon, and an emblem only when there is none. */
  role?: 'badge' | 'emblem';
}

/** The width of a rounded edge. */
const BEVEL = 0.04;
/** Parts reach this far into what they stand on, so that a print is one piece. */
export const OVERLAP = 0.004;

/** The outline at each height, drawn in by an inset.  Its first and last polygons are the caps. */
export function loft(outline: Contour, rings: readonly (readonly [y: number, inset: number])[]): PolygonMesh {
  const [halfX, halfZ] = halfSidesOf(outline);
  const count = outline.length;
  const vertices = rings.flatMap(([y, inset]) =>
    outline.map(([x, far]) => vec(x * (1 - inset / halfX), y, -far * (1 - inset / halfZ))),
  );
  const ring = (level: number): number[] => outline.map((_, at) => level * count + at);
  const walls = rings
    .slice(1)
    .flatMap((_, level) =>
      ring(level).map((from, at, all) => [
        from,
        all[(at + 1) % count],
        all[(at + 1) % count] + count,
        from + count,
      ]),
    );
  return { vertices, polygons: [ring(0).reverse(), ...walls, ring(rings.length - 1)] };
}

/** An outline raised from `bottom` to `top`, with a rounded upper edge. */
export function raised(outline: Contour, bottom: number, top: number, tone: Tone, most = BEVEL): Part {
  const reach = Math.min(...halfSidesOf(outline));
  const bevel = Math.min(most, (top - bottom) / 3, reach / 3);
  const edge = bevel > 0 ? [[top - bevel, 0] as const] : [];
  return { mesh: loft(outline, [[bottom > 0 ? bottom - OVERLAP : bottom, 0], ...edge, [top, bevel]]), tone };
}

/** A rectangle whose corners are rounded in `steps` pieces. */
export function oblong(width: number, depth: number, radius: number, steps = 3): Point2[] {
  const r = Math.min(radius, 0.45 * width, 0.45 * depth);
  return [0, 1, 2, 3].flatMap((corner) => {
    const [x, y] = [(corner % 3 === 0 ? 1 : -1) * (width / 2 - r), (corner < 2 ? 1 : -1) * (depth / 2 - r)];
    return Array.from({ length: r > 0 ? steps + 1 : 1 }, (_, step): Point2 => {
      const angle = ((corner + step / steps) * Math.PI) / 2;
      return [x + r * Math.cos(angle), y + r * Math.sin(angle)];
    });
  });
}

/** An object is some 60 pixels wide, where 24 sides look round. */
export const disc = (diameter: number): Point2[] =>
  ellipse(1, 1)
    .filter((_, at) => at % 2 === 1)
    .map(([x, y]) => [(x * diameter) / 2, (y * diameter) / 2]);

export const mapped = (part: Part, move: (point: Vec3) => Vec3): Part => ({
  ...part,
  mesh: { ...part.mesh, vertices: part.mesh.vertices.map(move) },
});

export const moved = (part: Part, x: number, y: number, z: number): Part =>
  mapped(part, (point) => add(point, vec(x, y, z)));

/** Tipped forwards, so that its top faces the front and its far side is up. */
export const stoodUp = (part: Part): Part => mapped(part, ({ x, y, z }) => vec(x, -z, y));

/** Half a turn about the y axis. */
export const turnedRound = (part: Part): Part => mapped(part, ({ x, y, z }) => vec(-x, y, -z));

export const slab = (
  width: number,
  depth: number,
  bottom: number,
  top: number,
  tone: Tone,
  radius = 0.1,
): Part =>
  raised(oblong(width, depth, radius, radius < 0.06 ? 1 : 3), bottom, top, tone, Math.min(BEVEL, radius));

export const drum = (diameter: number, bottom: number, top: number, tone: Tone): Part =>
  raised(disc(diameter), bottom, top, tone);

/** A thin mark that lies on a level face at `height`. */
export const trim = (outline: Contour, height: number, tone: Tone): Part => ({
  ...raised(outline, height, height + 0.012, tone, 0),
  isTrim: true,
});

export const badge = (part: Part): Part => ({ ...part, role: 'badge' });
export const emblem = (part: Part): Part => ({ ...part, role: 'emblem' });

/** A white square on a level face, on which a logo of any colours shows. */
export const topBadge = (side: number, height: number): Part =>
  badge(trim(oblong(side, side, side / 5), height, 'paper'));

const BALL = globe(10, 20);

export function ball(center: Vec3, size: Vec3, tone: Tone): Part {
  const vertices = BALL.vertices.map((vertex) => add(center, multiply(vertex, size)));
  return { mesh: { ...BALL, vertices }, tone, isBall: true };
}

/** A convex solid with its edges and corners cut off: each face shrinks by `share`. */
export function chamfered({ vertices, polygons }: PolygonMesh, share: number): PolygonMesh {
  const corners = polygons.flatMap((polygon) => {
    const middle = average(polygon.map((vertex) => vertices[vertex]));
    return polygon.map((vertex) => lerp(vertices[vertex], middle, share));
  });
  let next = 0;
  const faces = polygons.map((polygon) => polygon.map(() => next++));
  // For each directed edge of the solid, the new corners at its two ends.
  const edges = new Map<string, [number, number]>();
  polygons.forEach((polygon, face) =>
    polygon.forEach((from, at) => {
      const to = (at + 1) % polygon.length;
      edges.set(`${from} ${polygon[to]}`, [faces[face][at], faces[face][to]]);
    }),
  );
  const strips: number[][] = [];
  const around = new Map<number, number>();
  for (const [key, [start, end]] of edges) {
    const [from, to] = key.split(' ').map(Number);
    const [farEnd, farStart] = edges.get(`${to} ${from}`)!;
    if (from < to) strips.push([end, start, farStart, farEnd]);
    around.set(farStart, start);
  }
  const caps = vertices.map((_, vertex) => {
    const cap = [polygons.flat().indexOf(vertex)];
    while (around.get(cap.at(-1)!) !== cap[0]) cap.push(around.get(cap.at(-1)!)!);
    return cap;
  });
  return { vertices: corners, polygons: [...faces, ...strips, ...caps] };
}
