import type { Point } from './label-spots';
import { screenRect, type Projection } from './projection';
import { overlapArea, type Rect } from './rects';
import type { Scene } from './types';

/** Past this many lines in sight, they are neither labelled nor avoided. */
const FEW_LINES = 120;
const MOST_NODES = 600;

/** The rectangles of the nodes in sight: those in `first`, then the rest by importance and, if `byNearness`, that too. */
export function nodesInSight(
  { nodes }: Scene,
  projection: Projection,
  first: readonly number[],
  byNearness: boolean,
): Map<number, Rect> {
  const screen = { x: 0, y: 0, width: projection.width, height: projection.height };
  const candidates: { index: number; rank: number }[] = [];
  const ranks = new Map(first.map((index, rank) => [index, 1e12 - rank]));
  nodes.forEach(({ position, size, importance, hidden }, index) => {
    const { x, y, depth, scale } = projection.project(position);
    const reach = Math.max(size.x, size.y, size.z) * scale;
    if (
      !hidden &&
      depth > 0 &&
      x > -reach &&
      y > -reach &&
      x < screen.width + reach &&
      y < screen.height + reach
    )
      candidates.push({
        index,
        rank: ranks.get(index) ?? (1 + importance) * (byNearness ? scale * scale : 1),
      });
  });
  const rects = new Map<number, Rect>();
  for (const { index } of candidates.sort((a, b) => b.rank - a.rank).slice(0, MOST_NODES)) {
    const rect = screenRect(nodes[index], projection);
    if (rect && overlapArea(rect, screen) > 0) rects.set(index, rect);
  }
  return rects;
}

/** The wanted connections that are in sight, as lines on the screen; none if they are many. */
export function linesInSight(
  scene: Scene,
  projection: Projection,
  wanted: Iterable<number>,
): Map<number, Point[]> {
  const lines = new Map<number, Point[]>();
  const isInSight = ({ x, y }: Point): boolean =>
    x > 0 && y > 0 && x < projection.width && y < projection.height;
  for (const index of wanted) {
    const { points, implied } = scene.connections[index];
    const line = implied ? [] : points.map(projection.project);
    if (line.some(isInSight) && line.every(({ depth }) => depth > 0)) lines.set(index, line);
    if (lines.size > FEW_LINES) return new Map();
  }
  return lines;
}
