import type { PolygonMesh } from './mesh';
import { average, cross, dot, subtract, vec, type Vec3 } from './vector';

const SIGNS = [1, -1];
const PHI = (1 + Math.sqrt(5)) / 2;

/** One polygon for each direction: the vertices that reach furthest that way, in order around it. */
function convexSolid(vertices: Vec3[], directions: Vec3[]): PolygonMesh {
  const polygons = directions.map((direction) => {
    const reach = Math.max(...vertices.map((vertex) => dot(vertex, direction)));
    const corners = [...vertices.keys()].filter((i) => dot(vertices[i], direction) > reach - 1e-9);
    const center = average(corners.map((i) => vertices[i]));
    const across = subtract(vertices[corners[0]], center);
    const along = cross(direction, across);
    const angle = (i: number): number => {
      const spoke = subtract(vertices[i], center);
      return Math.atan2(dot(spoke, along), dot(spoke, across));
    };
    return corners.sort((a, b) => angle(a) - angle(b));
  });
  return { vertices, polygons };
}

const cubeCorners = (half: number): Vec3[] =>
  SIGNS.flatMap((x) => SIGNS.flatMap((y) => SIGNS.map((z) => vec(x * half, y * half, z * half))));

/** (0, ±a, ±b) and its two rotations of the axes. */
const goldenRectangles = (a: number, b: number): Vec3[] =>
  SIGNS.flatMap((s) =>
    SIGNS.flatMap((t) => [vec(0, s * a, t * b), vec(s * a, t * b, 0), vec(t * b, 0, s * a)]),
  );

export const DIRECTION_NAMES: ReadonlyMap<string, Vec3> = new Map([
  ['front', vec(0, 0, 1)],
  ['back', vec(0, 0, -1)],
  ['top', vec(0, 1, 0)],
  ['bottom', vec(0, -1, 0)],
  ['right', vec(1, 0, 0)],
  ['left', vec(-1, 0, 0)],
]);

export const CUBE: PolygonMesh = convexSolid(cubeCorners(0.5), [...DIRECTION_NAMES.values()]);

export const DODECAHEDRON: PolygonMesh = convexSolid(
  [...cubeCorners(0.5 / PHI), ...goldenRectangles(0.5 / PHI ** 2, 0.5)],
  goldenRectangles(PHI, 1),
);

/** Stretched a little to fill the unit box. An edge faces the front, since a face there would look flat. `face_3` is its base. */
export const TETRAHEDRON: PolygonMesh = {
  vertices: [vec(0, 0.5, -1 / 6), vec(-0.5, -0.5, -0.5), vec(0, -0.5, 0.5), vec(0.5, -0.5, -0.5)],
  polygons: [
    [0, 1, 2],
    [0, 2, 3],
    [0, 3, 1],
    [1, 3, 2],
  ],
};

/** A globe of diameter 1: triangles at the poles and quadrilaterals between. */
export function globe(bands: number, sectors: number): PolygonMesh {
  const vertices = [vec(0, 0.5, 0), vec(0, -0.5, 0)];
  for (let band = 1; band < bands; band++) {
    const down = (Math.PI * band) / bands;
    const radius = Math.sin(down) / 2;
    for (let sector = 0; sector < sectors; sector++) {
      const around = (2 * Math.PI * sector) / sectors;
      vertices.push(vec(radius * Math.sin(around), Math.cos(down) / 2, radius * Math.cos(around)));
    }
  }
  const at = (band: number, sector: number): number =>
    band === 0 ? 0 : band === bands ? 1 : 2 + (band - 1) * sectors + (sector % sectors);
  const polygons: number[][] = [];
  for (let band = 0; band < bands; band++) {
    for (let s = 0; s < sectors; s++) {
      polygons.push([...new Set([at(band, s), at(band + 1, s), at(band + 1, s + 1), at(band, s + 1)])]);
    }
  }
  return { vertices, polygons };
}
