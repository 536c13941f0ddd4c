// A user's model is rendered into a depth buffer, and its patches of colour are traced. Sorting triangles
// would fail where they cut each other, and the picture would grow with the mesh.
import type { Model } from '../../geometry/mesh';
import { areaVector, triangleCount, vertexAt, vertexCount } from '../../geometry/triangles';
import { add, dot, length, normalize, rounded, scale, vec, type Vec3 } from '../../geometry/vector';
import { shade } from '../../scene/look';
import { axesOf } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { closedPath, element } from './markup';
import { traceRegions } from './trace';

/** A square of cells that spans the diagonal of the model's box. All its lengths are in cells. */
export interface ModelPicture {
  markup: string;
  /** For each cell, how far the model stands out from its centre towards the viewer. */
  depths: Float32Array;
}

/** Normals are rounded to this many steps, so that a curved surface has a few bands of shade. */
const NORMAL_STEPS = 4;

/** Corners have x and y in cells, and z towards the viewer. */
function fillTriangle([a, b, c]: Vec3[], side: number, paint: (cell: number, z: number) => void): void {
  const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const first = (...values: number[]): number => Math.max(0, Math.ceil(Math.min(...values) - 0.5));
  const end = (...values: number[]): number => Math.min(side, Math.max(...values));
  const [left, right, bottom] = [first(a.x, b.x, c.x), end(a.x, b.x, c.x), end(a.y, b.y, c.y)];
  for (let y = first(a.y, b.y, c.y) + 0.5; y <= bottom; y++) {
    for (let x = left + 0.5; x <= right; x++) {
      const ofB = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) / area;
      const ofC = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / area;
      if (ofB < -1e-9 || ofC < -1e-9 || !(ofB + ofC <= 1 + 1e-9)) continue;
      paint(Math.floor(y) * side + Math.floor(x), a.z + ofB * (b.z - a.z) + ofC * (c.z - a.z));
    }
  }
}

/** As seen from `direction`, with `side` cells each way. */
export function pictureModel(
  { parts, extent }: Model,
  color: string,
  direction: Vec3,
  side: number,
  material: Scene['material'],
): ModelPicture {
  const { right, up, back } = axesOf({ position: direction, target: vec(0, 0, 0), fieldOfView: 0 });
  const turn = (point: Vec3): Vec3 => vec(dot(point, right), dot(point, up), dot(point, back));
  const inCells = ({ x, y, z }: Vec3): Vec3 =>
    add(scale(vec(x, -y, z), side / length(extent)), vec(side / 2, side / 2, 0));
  const depths = new Float32Array(side * side).fill(-Infinity);
  const cells = new Uint32Array(side * side);
  for (const { mesh, color: own = color } of parts) {
    const corners = Array.from({ length: vertexCount(mesh) }, (_, vertex) =>
      inCells(turn(vertexAt(mesh, vertex))),
    );
    const shadeOf = (triangle: number): number => {
      const normal = normalize(turn(areaVector(mesh, triangle)));
      const facing = normalize(rounded(scale(normal, normal.z < 0 ? -1 : 1), NORMAL_STEPS));
      return 1 + parseInt(shade(own, facing, material).slice(1), 16);
    };
    for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
      let value: number | undefined;
      const points = [0, 1, 2].map((corner) => corners[mesh.indices[3 * triangle + corner]]);
      fillTriangle(points, side, (cell, z) => {
        if (z <= depths[cell]) return;
        depths[cell] = z;
        cells[cell] = value ??= shadeOf(triangle);
      });
    }
  }
  const markup = Array.from(traceRegions(cells, side), ([value, loops]) => {
    const fill = `#${(value - 1).toString(16).padStart(6, '0')}`;
    return element('path', { d: loops.map(closedPath).join(''), fill, stroke: fill });
  }).join('');
  return { markup, depths };
}
