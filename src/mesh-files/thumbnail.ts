import { encode } from 'fast-png';
import { meshBounds } from '../geometry/measure';
import { fromHex } from '../geometry/rgb';
import { compose, fromAxes, scaleAndMove, transformMesh } from '../geometry/transform';
import { areaVector, triangleCount } from '../geometry/triangles';
import { cross, dot, normalize, scale, vec } from '../geometry/vector';
import type { ColoredMesh } from './types';

/** In pixels: what file managers show at their largest. */
const SIDE = 512;
/** Samples along each side of a pixel. */
const SAMPLES = 2;
const MARGIN = 0.04;
/** Towards the eye, with z up: from above, the front and a little to the right. */
const BACK = normalize(vec(0.12, -0.6, 1));
/** As the eye sees it: over the left shoulder. */
const LIGHT = normalize(vec(-0.4, 0.6, 0.7));
const AMBIENT = 0.5;
const NEUTRAL = '#cccccc';

/** The colour of the nearest triangle at each sample, as 0xRRGGBB, or -1. The mesh is in samples, with y up. */
function rasterize(mesh: ColoredMesh, side: number): Int32Array {
  const { positions, indices, colors } = mesh;
  const samples = new Int32Array(side * side).fill(-1);
  const depths = new Float32Array(side * side).fill(-Infinity);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const normal = areaVector(mesh, triangle);
    if (!(normal.z > 0)) continue;
    const [a, b, c] = [0, 1, 2].map((corner) => 3 * indices[3 * triangle + corner]);
    const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
      const values = [positions[a + axis], positions[b + axis], positions[c + axis]];
      return [Math.ceil(Math.min(...values)), Math.floor(Math.max(...values))];
    });
    if (left > right || bottom > top) continue;
    const light = AMBIENT + (1 - AMBIENT) * Math.max(0, dot(normalize(normal), LIGHT));
    const color = fromHex(colors?.[triangle] ?? NEUTRAL).reduce(
      (packed, value) => (packed << 8) | (255 * value * light),
      0,
    );
    const isLeftOf = (from: number, to: number, x: number, y: number): boolean =>
      (positions[to] - positions[from]) * (y - positions[from + 1]) >=
      (positions[to + 1] - positions[from + 1]) * (x - positions[from]);
    for (let y = bottom; y <= top; y++) {
      for (let x = left; x <= right; x++) {
        if (!isLeftOf(a, b, x, y) || !isLeftOf(b, c, x, y) || !isLeftOf(c, a, x, y)) continue;
        const depth =
          positions[a + 2] - (normal.x * (x - positions[a]) + normal.y * (y - positions[a + 1])) / normal.z;
        const at = (side - 1 - y) * side + x;
        if (depth <= depths[at]) continue;
        depths[at] = depth;
        samples[at] = color;
      }
    }
  }
  return samples;
}

/** A square PNG of closed solids with z up, on a clear background. */
export function thumbnailOf(mesh: ColoredMesh): Uint8Array {
  const right = normalize(cross(vec(0, 0, 1), BACK));
  const up = cross(BACK, right);
  const [x, y, z] = (['x', 'y', 'z'] as const).map((axis) => vec(right[axis], up[axis], BACK[axis]));
  const seen = transformMesh(mesh, fromAxes(x, y, z, vec(0, 0, 0)));
  const { center, size } = meshBounds(seen);
  const side = SIDE * SAMPLES;
  const zoom = (side * (1 - 2 * MARGIN)) / (Math.max(size.x, size.y) || 1);
  const fit = compose(scaleAndMove(1, scale(center, -1)), scaleAndMove(zoom, vec(side / 2, side / 2, 0)));
  const samples = rasterize({ ...transformMesh(seen, fit), colors: mesh.colors }, side);

  const data = new Uint8ClampedArray(4 * SIDE * SIDE);
  for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
    const first = SAMPLES * (Math.floor(pixel / SIDE) * side + (pixel % SIDE));
    let [red, green, blue, covered] = [0, 0, 0, 0];
    for (let sample = 0; sample < SAMPLES * SAMPLES; sample++) {
      const color = samples[first + Math.floor(sample / SAMPLES) * side + (sample % SAMPLES)];
      if (color < 0) continue;
      red += color >> 16;
      green += (color >> 8) & 255;
      blue += color & 255;
      covered++;
    }
    if (covered > 0)
      data.set([red / covered, green / covered, blue / covered, (255 * covered) / SAMPLES ** 2], 4 * pixel);
  }
  return encode({ width: SIDE, height: SIDE, data });
}
