import type { BufferGeometry } from 'three';
import { BRIDGE_HEIGHT } from '../../geometry/lens';
import { Path } from '../../geometry/path';
import { fromHex } from '../../geometry/rgb';
import { addScaled, distance, dot, lerp, normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { SceneConnection } from '../../scene/types';
import { Vertices, xyz } from './vertices';

export interface Stroke {
  points: readonly Vec3[];
  /** The last point joins the first. */
  closed?: boolean;
  color: string;
  opacity: number;
  /** In world units. */
  width: number;
  /** From afar it is still this many pixels wide. */
  leastPixels: number;
  /** In widths. A dash of no length is a dot. */
  dashes?: { length: number; period: number };
  /** At its start and its end: how far short it stops for a head of the usual size, and that head's own size. */
  heads?: [inset: number, size: number, inset: number, size: number];
}

const NO_HEADS = [0, 1, 0, 1];

/** In world units: a terrace's step or a bridge's ramp is shorter than this. */
const SHORT = 0.3;

/**
 * From some sides a line doubles back where it climbs a step, and its ribbon twists from there to the next point.
 * So a long stretch gets a point of its own just before such a step. Only connections climb.
 */
function steadied(points: readonly Vec3[]): Vec3[] {
  const beside = (corner: Vec3, far?: Vec3, near?: Vec3): Vec3[] => {
    if (!far || !near || distance(corner, near) > SHORT || distance(corner, far) < SHORT) return [];
    const along = normalize(subtract(far, corner));
    const isSharp = dot(along, normalize(subtract(corner, near))) < 0.9;
    return isSharp ? [addScaled(corner, along, SHORT / 4)] : [];
  };
  return points.flatMap((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    return [...beside(point, before, after), point, ...beside(point, after, before)];
  });
}

/** Two vertices for each point, which the shader moves apart into a ribbon. */
export function lineGeometry(strokes: readonly Stroke[]): BufferGeometry {
  const mesh = new Vertices({
    position: 3,
    before: 3,
    after: 3,
    middle: 3,
    reach: 3,
    pen: 4,
    heads: 4,
    tint: 4,
  });
  for (const stroke of strokes) {
    const { closed, color, opacity, width, leastPixels, dashes, heads = NO_HEADS } = stroke;
    const { points, distances, length } = new Path(
      closed ? [...stroke.points, stroke.points[0]] : stroke.heads ? steadied(stroke.points) : stroke.points,
    );
    const directions = points.slice(1).map((point, index) => xyz(normalize(subtract(point, points[index]))));
    const last = directions.length - 1;
    const middle = xyz(lerp(points[0], points[last + 1], 0.5));
    const tint = [...fromHex(color), opacity];
    const pen = [width, leastPixels, dashes?.length ?? 0, dashes?.period ?? 0];
    points.forEach((point, index) => {
      if (index <= last) mesh.quad(mesh.count);
      const before = directions[index - 1] ?? directions[closed ? last : 0];
      const after = directions[index] ?? directions[closed ? 0 : last];
      const [position, along] = [xyz(point), distances[index]];
      for (const side of [-1, 1])
        mesh.add({ position, before, after, middle, reach: [along, side, length], pen, heads, tint });
    });
  }
  return mesh.build();
}

/** The gap on each side of a line that passes in front of another, in world units. */
const CLEARANCE = 0.09;
/** Routes are rounded to four decimals. */
const isOnDeck = ({ z }: Vec3): boolean => Math.abs(z - BRIDGE_HEIGHT) < 1e-3;

/** Unseen strips just behind the bridges of an upright drawing. They cut a gap in the line that passes below. */
export function casingGeometry(lines: readonly SceneConnection[]): BufferGeometry {
  const mesh = new Vertices({ position: 3 });
  for (const { points, radius } of lines) {
    for (let index = 1; index < points.length; index++) {
      const [from, to] = [points[index - 1], points[index]];
      if (!isOnDeck(from) || !isOnDeck(to)) continue;
      const across = normalize(vec(from.y - to.y, to.x - from.x, 0));
      mesh.quad(mesh.count);
      for (const point of [from, to])
        for (const side of [1, -1])
          mesh.add({ position: xyz(addScaled(point, across, side * (radius + CLEARANCE))) });
    }
  }
  return mesh.build();
}
