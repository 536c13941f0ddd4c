import type { ShadedMesh } from './normals';
import { add, cross, dot, length, normalize, scale, subtract, vec, type Vec3 } from './vector';

/** The corner of a sharper bend is cut short, or it would grow into a spike. */
const LONGEST_MITRE = 1.5;

/** The direction of each step. One of no length keeps the direction before it. */
function headings(points: readonly Vec3[]): Vec3[] {
  const steps = points.slice(1).map((point, index) => normalize(subtract(point, points[index])));
  let last = steps.find((step) => length(step) > 0) ?? vec(0, 1, 0);
  return steps.map((step) => (last = length(step) > 0 ? step : last));
}

function tubeIndices(rings: number, sides: number): Uint32Array {
  const indices = new Uint32Array(6 * (rings - 1) * sides + 6 * (sides - 2));
  const lastRing = (rings - 1) * sides;
  let at = 0;
  const triangle = (a: number, b: number, c: number): void => {
    indices[at++] = a;
    indices[at++] = b;
    indices[at++] = c;
  };
  for (let here = 0; here < lastRing; here++) {
    const next = (here + 1) % sides === 0 ? here + 1 - sides : here + 1;
    triangle(here, next, next + sides);
    triangle(here, next + sides, here + sides);
  }
  for (let side = 2; side < sides; side++) {
    triangle(0, side, side - 1);
    triangle(lastRing, lastRing + side - 1, lastRing + side);
  }
  return indices;
}

/**
 * A closed tube along two or more points, with one radius or a radius for each. The radius reaches to
 * the flat sides, so no tube is thinner than twice that. Four sides along an axis make an upright box.
 */
export function tube(points: readonly Vec3[], radius: number | readonly number[], sides: number): ShadedMesh {
  const steps = headings(points);
  const positions = new Float32Array(3 * points.length * sides);
  const normals = new Float32Array(positions.length);
  let across = normalize(cross(steps[0], Math.abs(steps[0].y) < 0.9 ? vec(0, 1, 0) : vec(1, 0, 0)));
  points.forEach((point, ring) => {
    const [before, after] = [steps[Math.max(0, ring - 1)], steps[Math.min(ring, steps.length - 1)]];
    const turnsBack = dot(before, after) < -0.999;
    const mitre = turnsBack ? before : normalize(add(before, after));
    const along = cross(before, across);
    const reach = (typeof radius === 'number' ? radius : radius[ring]) / Math.cos(Math.PI / sides);
    const stretch = Math.min(1 / dot(before, mitre), LONGEST_MITRE) - 1;
    const bend = turnsBack ? vec(0, 0, 0) : normalize(subtract(after, before));
    // The ring is tilted into the plane that halves the bend, and stretched across the bend.
    const tilt = (v: Vec3): Vec3 =>
      subtract(v, scale(add(before, mitre), dot(v, mitre) / (1 + dot(before, mitre))));
    const [first, second] = [tilt(across), tilt(along)];
    for (let side = 0, at = 3 * ring * sides; side < sides; side++, at += 3) {
      const angle = (Math.PI * (2 * side + 1)) / sides;
      const normal = add(scale(first, Math.cos(angle)), scale(second, Math.sin(angle)));
      const spoke = add(normal, scale(bend, stretch * dot(normal, bend)));
      positions[at] = point.x + reach * spoke.x;
      positions[at + 1] = point.y + reach * spoke.y;
      positions[at + 2] = point.z + reach * spoke.z;
      normals[at] = normal.x;
      normals[at + 1] = normal.y;
      normals[at + 2] = normal.z;
    }
    // Mirroring in that plane carries the frame into the next step without a twist.
    if (!turnsBack) across = normalize(subtract(across, scale(mitre, 2 * dot(across, mitre))));
  });
  return { positions, normals, indices: tubeIndices(points.length, sides) };
}

/** A square bar that reaches past its two ends by its radius, so that bars overlap where they meet. */
export function bar([start, end]: readonly Vec3[], radius: number): ShadedMesh {
  const overlap = scale(normalize(subtract(end, start)), radius);
  return tube([subtract(start, overlap), add(end, overlap)], radius, 4);
}
