// Moves the diagonals of polygons off the other edges of their mesh, where more than two triangles would meet.
import type { TriangleMesh } from './mesh';
import { weldVertices } from './mesh-edit';
import { forEachEdge } from './topology';
import { nextCorner, vertexAt, vertexCount } from './triangles';
import { add, cross, dot, length, subtract, type Vec3 } from './vector';

/** The triangles of some polygons, in the polygons' order. */
export interface Cut {
  indices: Uint32Array;
  /** For each of `indices`, which of the polygons' corners it is. */
  places: Uint32Array;
  /** The polygon of each triangle. */
  origins: Uint32Array;
  /** New corners, each halfway between two of the polygons'. Their vertices and places follow the given ones. */
  added: [number, number][];
  /** The polygons whose holes could not be cut out. */
  torn: number[];
  /** The polygons that are still cut along another edge. */
  stuck: number[];
}

/** A new triangle with less of the area of the two that it replaces is a sliver, or lies folded over the other. */
const LEAST_SHARE = 1e-6;

/**
 * The polygons with a diagonal on an edge of more than two triangles, and whether any edge is open. One whose sides
 * are all such edges too gains nothing by another cut, and a mesh that is there twice has no others.
 */
function survey(mesh: TriangleMesh, { origins }: Cut): { crowded: Set<number>; isOpen: boolean } {
  const [isCrowded, hasSoundEdge] = [0, 1].map(() => new Uint8Array((origins.at(-1) ?? 0) + 1));
  let isOpen = false;
  forEachEdge(mesh, (corners, from, to) => {
    isOpen ||= to - from === 1;
    for (let at = from; at < to; at++) {
      const polygon = origins[Math.floor(corners[at] / 3)];
      if (to - from <= 2) hasSoundEdge[polygon] = 1;
      else if (at > from && polygon === origins[Math.floor(corners[at - 1] / 3)]) isCrowded[polygon] = 1;
    }
  });
  return {
    crowded: new Set(origins.filter((polygon) => isCrowded[polygon] && hasSoundEdge[polygon])),
    isOpen,
  };
}

/** How many triangles run along each edge that starts or ends at one of some vertices, in each direction. */
class EdgeUses {
  private readonly counts = new Map<number, Map<number, number>>();

  constructor({ indices }: TriangleMesh, isWatched: Uint8Array) {
    indices.forEach((from, corner) => {
      const to = indices[nextCorner(corner)];
      if (isWatched[from] && isWatched[to]) this.change(from, to, 1);
    });
  }

  along(from: number, to: number): number {
    return this.counts.get(from)?.get(to) ?? 0;
  }

  between(a: number, b: number): number {
    return this.along(a, b) + this.along(b, a);
  }

  change(from: number, to: number, by: number): void {
    const ends = this.counts.get(from) ?? new Map<number, number>();
    this.counts.set(from, ends.set(to, (ends.get(to) ?? 0) + by));
  }
}

/** A corner of a polygon. `point` is its vertex where the mesh is welded, and a new corner has none. */
interface Corner {
  place: number;
  vertex: number;
  point?: number;
  /** For each corner that an edge leads to from this one, the third of that triangle. */
  thirds: Map<Corner, Corner>;
}

/** The two triangles at a diagonal from a to b are a, b, c and b, a, d. */
type Diagonal = [a: Corner, b: Corner, c: Corner, d: Corner];

function link(a: Corner, b: Corner, c: Corner): void {
  a.thirds.set(b, c);
  b.thirds.set(c, a);
  c.thirds.set(a, b);
}

function cornersOf({ indices, places, origins }: Cut, mesh: TriangleMesh, first: number): Corner[] {
  const corners = new Map<number, Corner>();
  const cornerAt = (at: number): Corner => {
    const place = places[at];
    if (!corners.has(place))
      corners.set(place, { place, vertex: indices[at], point: mesh.indices[at], thirds: new Map() });
    return corners.get(place)!;
  };
  for (let at = 3 * first; origins[at / 3] === origins[first]; at += 3)
    link(cornerAt(at), cornerAt(at + 1), cornerAt(at + 2));
  return [...corners.values()];
}

/** Each is checked as it is reached, so the polygon may change meanwhile. */
function* crowdedDiagonals(corners: Corner[], uses: EdgeUses): Iterable<Diagonal> {
  for (const a of corners) {
    for (const b of [...a.thirds.keys()]) {
      const [c, d] = [a.thirds.get(b), b.thirds.get(a)];
      if (!c || !d || a.place > b.place || a.point === undefined || b.point === undefined) continue;
      // Beside a triangle that repeats a vertex, a diagonal is only the polygon's side once more.
      const isSide =
        a.point === b.point || [c, d].some(({ point }) => point === a.point || point === b.point);
      if (!isSide && uses.between(a.point, b.point) > 2) yield [a, b, c, d];
    }
  }
}

function unlink([a, b]: Diagonal, uses: EdgeUses): void {
  for (const [from, to] of [
    [a, b],
    [b, a],
  ]) {
    from.thirds.delete(to);
    uses.change(from.point!, to.point!, -1);
  }
}

/** Joins c and d in place of a and b, if they are not joined yet and the polygon keeps its outline. */
function flip(diagonal: Diagonal, mesh: TriangleMesh, uses: EdgeUses): void {
  const [a, b, c, d] = diagonal;
  if (c.point === d.point || uses.between(c.point!, d.point!) > 0) return;
  const area = (...triangle: Corner[]): Vec3 => {
    const [first, second, third] = triangle.map(({ point }) => vertexAt(mesh, point!));
    return cross(subtract(second, first), subtract(third, first));
  };
  const halves = [area(c, a, d), area(d, b, c)];
  const whole = add(halves[0], halves[1]);
  if (halves.some((half) => dot(half, whole) < LEAST_SHARE * length(whole) ** 2)) return;
  unlink(diagonal, uses);
  link(c, a, d);
  link(d, b, c);
  uses.change(c.point!, d.point!, 1);
  uses.change(d.point!, c.point!, 1);
}

/** A polygon that lies twice in a surface is a fault that no cut mends, and repair finds it by its equal triangles. */
function dropDoubled(polygons: Map<number, Corner[]>, uses: EdgeUses): void {
  const firsts = new Map<string, number>();
  for (const [polygon, corners] of polygons) {
    const isOverlaid = corners.some((a) =>
      [...a.thirds.keys()].some((b) => !b.thirds.has(a) && uses.along(a.point!, b.point!) > 1),
    );
    if (!isOverlaid) continue;
    const key = Uint32Array.from(corners, ({ point }) => point!)
      .sort()
      .join();
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, polygon);
    else for (const twin of [first, polygon]) polygons.delete(twin);
  }
}

/** With the triangles of `polygons` in place of their old ones. */
function rebuilt(cut: Cut, polygons: Map<number, Corner[]>): Cut {
  // Each new corner makes four triangles of two.
  const count = cut.origins.length + 2 * cut.added.length;
  const [indices, places, origins] = [3, 3, 1].map((width) => new Uint32Array(width * count));
  let end = 0;
  const write = (vertex: number, place: number, polygon: number): void => {
    origins[Math.floor(end / 3)] = polygon;
    places[end] = place;
    indices[end++] = vertex;
  };
  cut.origins.forEach((polygon, triangle) => {
    const corners = polygons.get(polygon);
    if (!corners)
      for (let at = 3 * triangle; at < 3 * triangle + 3; at++)
        write(cut.indices[at], cut.places[at], polygon);
    if (!corners || cut.origins[triangle - 1] === polygon) return;
    for (const a of corners)
      for (const [b, c] of a.thirds)
        if (a.place < b.place && a.place < c.place)
          for (const { vertex, place } of [a, b, c]) write(vertex, place, polygon);
  });
  return { ...cut, indices, places, origins };
}

/** Given `nextPlace`, which is the count of the polygons' corners, a diagonal that cannot turn is halved. */
export function recut(cut: Cut, positions: Float32Array, nextPlace?: number): Cut {
  const given: TriangleMesh = { positions, indices: cut.indices };
  const asGiven = survey(given, cut);
  // An open mesh is welded before it is measured or printed, so there equal positions are one vertex.
  const mesh = asGiven.isOpen ? weldVertices(given) : given;
  const { crowded } = vertexCount(mesh) < vertexCount(given) ? survey(mesh, cut) : asGiven;
  if (crowded.size === 0) return cut;

  const polygons = new Map<number, Corner[]>();
  const isWatched = new Uint8Array(vertexCount(mesh));
  cut.origins.forEach((polygon, triangle) => {
    if (!crowded.has(polygon) || polygons.has(polygon)) return;
    polygons.set(polygon, cornersOf(cut, mesh, triangle));
    for (const { point } of polygons.get(polygon)!) isWatched[point!] = 1;
  });
  const uses = new EdgeUses(mesh, isWatched);
  dropDoubled(polygons, uses);
  // All turns come first: one polygon's may spare its neighbour a new vertex.
  for (const corners of polygons.values())
    for (const diagonal of crowdedDiagonals(corners, uses)) flip(diagonal, mesh, uses);

  const [added, stuck]: [Cut['added'], Set<number>] = [[], new Set()];
  for (const [polygon, corners] of polygons) {
    for (const diagonal of crowdedDiagonals(corners, uses)) {
      if (nextPlace === undefined) {
        stuck.add(polygon);
        continue;
      }
      const [a, b, c, d] = diagonal;
      const serial = added.push([a.place, b.place]) - 1;
      const middle: Corner = {
        place: nextPlace + serial,
        vertex: vertexCount(given) + serial,
        thirds: new Map(),
      };
      unlink(diagonal, uses);
      link(a, middle, c);
      link(middle, b, c);
      link(b, middle, d);
      link(middle, a, d);
      corners.push(middle);
    }
  }
  return rebuilt({ ...cut, added, stuck: [...stuck] }, polygons);
}
