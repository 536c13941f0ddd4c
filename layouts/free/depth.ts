import { atDepth, FIELD_OF_VIEW } from '../../src/geometry/lens';
import { Path } from '../../src/geometry/path';
import { add, clamp, distance, lerp, setVec, subtract, vecAt, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';
import { boundsOf } from '../space/boxes';
import type { Drawing, Link, PlacedBoxes } from '../types';

/** So much of each end of a route moves with its box, and still leaves it at the same angle. */
const RIGID = 0.5;

/** Slides each box of the top level along the line of sight to its depth. The first view stays as it was, so nothing is hidden. */
export function deepen(
  { positions, paths, labels }: Drawing,
  links: readonly Link[],
  tree: Tree,
  depths: number[],
): void {
  const moved = (point: Vec3, by: number): Vec3 => atDepth(point, point.z + by);
  for (const container of tree.containers) {
    for (const box of tree.members.get(container)!)
      setVec(positions, box, moved(vecAt(positions, box), (depths[box] ??= depths[container])));
  }
  links.forEach(({ source, target }, link) => {
    if (!paths[link]) return;
    const path = new Path(paths[link]);
    const { points, distances, length } = path;
    const rigid = Math.min(RIGID, length / 4);
    const depthAt = (along: number): number =>
      depths[source] +
      (depths[target] - depths[source]) * clamp((along - rigid) / (length - 2 * rigid || 1), 0, 1);
    paths[link] = points.map((point, index) => moved(point, depthAt(distances[index])));
    const label = labels[link];
    if (!label) return;
    // It keeps its share of the piece that it lies on.
    const piece = path.pieceAt(label);
    const share = distance(points[piece], label) / (distances[piece + 1] - distances[piece] || 1);
    labels[link] = moved(
      label,
      (1 - share) * depthAt(distances[piece]) + share * depthAt(distances[piece + 1]),
    );
  });
}

/**
 * The same for a big drawing, before it has lines: in space most of them are straight, where in a plane each would
 * have to be searched for. Over so many boxes even a long lens shifts one onto the next, so each slides towards the eye.
 */
export function deepenBoxes({ positions, sizes }: PlacedBoxes, tree: Tree, depths: readonly number[]): void {
  const { center, extent } = boundsOf(positions, sizes);
  const range = Math.max(extent.x, extent.y) / (2 * Math.tan((FIELD_OF_VIEW * Math.PI) / 360));
  const moves: Vec3[] = [];
  for (const container of tree.containers) {
    for (const box of tree.members.get(container)!) {
      const at = vecAt(positions, box);
      moves[box] =
        container === tree.root
          ? subtract(atDepth(lerp(at, center, depths[box] / range), depths[box]), at)
          : moves[container];
      setVec(positions, box, add(at, moves[box]));
    }
  }
}
