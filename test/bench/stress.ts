import type { LayoutInput } from '../../layouts/types';

const SOURCES = 200;

/**
 * How badly distances match the number of links between boxes, from 0 for a perfect match: the mean squared
 * relative error at the scale that suits the drawing best. `points` holds x, y, z for each box.
 */
export function stressOf({ boxes, links }: LayoutInput, points: ArrayLike<number>) {
  const neighbours = boxes.map((): number[] => []);
  for (const { source, target } of links) {
    neighbours[source].push(target);
    neighbours[target].push(source);
  }
  const ratios: number[] = [];
  for (let from = 0; from < boxes.length; from += Math.ceil(boxes.length / SOURCES)) {
    const seen = new Set([from]);
    for (let hops = 1, frontier = [from]; frontier.length > 0; hops++) {
      frontier = frontier.flatMap((box) =>
        neighbours[box].filter((next) => !seen.has(next) && seen.add(next)),
      );
      for (const to of frontier) {
        ratios.push(
          Math.hypot(...[0, 1, 2].map((axis) => points[3 * from + axis] - points[3 * to + axis])) / hops,
        );
      }
    }
  }
  const mean = (term: (ratio: number) => number) =>
    ratios.reduce((sum, ratio) => sum + term(ratio), 0) / ratios.length;
  const scale = mean((ratio) => ratio) / mean((ratio) => ratio ** 2);
  return mean((ratio) => (scale * ratio - 1) ** 2) || 0;
}
