import type { ShadedMesh } from '../../geometry/normals';
import { Path } from '../../geometry/path';
import { tube } from '../../geometry/tube';
import type { Vec3 } from '../../geometry/vector';
import { DASHES, HEAD } from '../../scene/look';
import { smoothed } from '../../scene/smooth';
import type { Scene, SceneConnection } from '../../scene/types';
import { mergeShaded } from './node-parts';

/** How finely connections are built. */
export interface Detail {
  sides: number;
  /** A longer line has longer dashes. */
  mostDashes: number;
  /** Whether routes are drawn as curves, or as their straight pieces. */
  curves: boolean;
}

export function detailOf({ connections }: Scene): Detail {
  if (connections.length <= 200) return { sides: 10, mostDashes: 120, curves: true };
  return connections.length <= 1000
    ? { sides: 6, mostDashes: 40, curves: false }
    : { sides: 4, mostDashes: 16, curves: false };
}

export const routeOf = ({ points }: SceneConnection, { curves }: Detail): Vec3[] =>
  curves ? smoothed(points) : points;

/** Where each dash or dot starts and ends, as distances between `from` and `to`. Both ends are inked. */
export function dashSpans(
  { lineStyle }: SceneConnection,
  [from, to]: [number, number],
  width: number,
  most: number,
): [number, number][] {
  if (lineStyle !== 'dashed' && lineStyle !== 'dotted') return [[from, to]];
  const [ink, period] =
    lineStyle === 'dashed' ? [DASHES.dash, DASHES.dash + DASHES.gap] : [DASHES.dotSize, DASHES.dotSpacing];
  const count = Math.min(most, Math.max(2, Math.round((to - from) / (period * width))));
  const step = (to - from) / (count - 1 + ink / period);
  return Array.from({ length: count }, (_, dash) => [
    from + dash * step,
    from + (dash + ink / period) * step,
  ]);
}

/** The stretch of the path that the heads leave free, and the base and tip of each head. */
export function splitHeads(
  { arrowStart, arrowEnd }: SceneConnection,
  path: Path,
  fullLength: number,
): { shaft: [number, number]; heads: [Vec3, Vec3][]; length: number } {
  const length = Math.min(fullLength, 0.4 * path.length);
  const shaft: [number, number] = [arrowStart ? length : 0, path.length - (arrowEnd ? length : 0)];
  const heads: [Vec3, Vec3][] = [];
  if (arrowStart) heads.push([path.at(shaft[0]), path.at(0)]);
  if (arrowEnd) heads.push([path.at(shaft[1]), path.at(path.length)]);
  return { shaft, heads, length };
}

/** Its tube or dashes and its heads, in world space. Undefined if it is not drawn. */
export function connectionMesh(
  connection: SceneConnection,
  detail: Detail,
  weight: number,
): ShadedMesh | undefined {
  const { lineStyle, implied } = connection;
  const radius = connection.radius * weight;
  const path = new Path(routeOf(connection, detail));
  if (implied || path.length < radius / 10) return undefined;
  const { shaft, heads, length } = splitHeads(connection, path, 0.22 * weight + 5 * radius);
  const thickness = lineStyle === 'dotted' ? radius * DASHES.dotSize : radius;
  const headRadius = Math.max(2 * radius, 0.85 * HEAD.halfWidth * length);
  return mergeShaded([
    ...dashSpans(connection, shaft, 2 * radius, detail.mostDashes).map(([from, to]) =>
      tube(path.slice(from, to, radius), thickness, detail.sides),
    ),
    ...heads.map((head) => tube(head, [headRadius, radius / 10], detail.sides)),
  ]);
}
