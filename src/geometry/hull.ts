import type { Point2 } from './outline';

/** Andrew's monotone chain. The loop runs anticlockwise. */
export function convexHull(points: readonly Point2[]): Point2[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (run: readonly Point2[]): Point2[] => {
    const kept: Point2[] = [];
    for (const [x, y] of run) {
      for (; kept.length > 1; kept.pop()) {
        const [[ax, ay], [bx, by]] = [kept[kept.length - 2], kept[kept.length - 1]];
        if ((bx - ax) * (y - ay) - (by - ay) * (x - ax) > 1e-9) break;
      }
      kept.push([x, y]);
    }
    return kept.slice(0, -1);
  };
  return [...chain(sorted), ...chain(sorted.reverse())];
}
