import { CUBOID, gauge } from '../space/solid';
import { along, times, vec } from '../space/vector';
import type { Shape, Vec3 } from '../types';

/** Past this many points, where the lattice starts makes little difference. */
const MOST_SHIFTED = 200;

export interface Lattice {
  pitch: Vec3;
  /** The size of a box at the middle that stays empty. */
  hole: Vec3;
  /** Only the plane z = 0 is used. */
  flat: boolean;
}

interface Site {
  point: Vec3;
  /** The smallest scale at which the shape holds the point. */
  scale: number;
}

/** The points of the lattice through `origin` that the shape holds at `most` times its size. */
function sitesWithin(shape: Shape, { pitch, hole, flat }: Lattice, origin: Vec3, most: number): Site[] {
  const stepsOf = (step: number): number => Math.ceil(most / 2 / step);
  const [wide, high, deep] = [stepsOf(pitch.x), stepsOf(pitch.y), flat ? 0 : stepsOf(pitch.z)];
  const sites: Site[] = [];
  for (let k = deep; k >= -deep; k--) {
    for (let j = high; j >= -high; j--) {
      for (let i = -wide; i <= wide; i++) {
        const point = vec(origin.x + i * pitch.x, origin.y + j * pitch.y, origin.z + k * pitch.z);
        const [x, y, z] = [2 * Math.abs(point.x), 2 * Math.abs(point.y), 2 * Math.abs(point.z)];
        if (x > most || y > most || z > most) continue;
        if (hole.x > 0 && x < hole.x + pitch.x && y < hole.y + pitch.y && z < hole.z + pitch.z) continue;
        const scale = gauge(shape, point);
        if (scale <= most) sites.push({ point, scale });
      }
    }
  }
  return sites;
}

/** The `count` points of a lattice that the smallest solid of this shape holds, in reading order. */
export function innermost(shape: Shape, count: number, lattice: Lattice): Vec3[] {
  const { pitch, flat } = lattice;
  const origins = CUBOID.corners
    .filter(({ z }) => !flat || z < 0)
    .slice(0, count > MOST_SHIFTED ? 1 : undefined)
    .map((corner) => times(along(vec(0.25, 0.25, 0.25), corner, 0.5), pitch));
  let most = flat ? Math.sqrt(count * pitch.x * pitch.y) : Math.cbrt(count * pitch.x * pitch.y * pitch.z);
  let best: Site[] = [];
  for (const origin of origins) {
    let sites = sitesWithin(shape, lattice, origin, most);
    while (best.length === 0 && sites.length < count)
      sites = sitesWithin(shape, lattice, origin, (most *= 1.3));
    if (sites.length < count) continue;
    best = sites.sort((a, b) => a.scale - b.scale).slice(0, count);
    most = best[count - 1].scale - 1e-9;
  }
  return best.map(({ point }) => point).sort((a, b) => b.y - a.y || a.x - b.x || b.z - a.z);
}
