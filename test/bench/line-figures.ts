// What the lines of a flat drawing say about its quality.
import type { Link } from '../../layouts/types';

export interface Point {
  x: number;
  y: number;
}

const isLeft = (from: Point, to: Point, { x, y }: Point) =>
  (to.x - from.x) * (y - from.y) > (to.y - from.y) * (x - from.x);

/** The pairs of lines that cross and share no node, their mean length, and the box around them. */
export function figuresOf(links: readonly Link[], lines: readonly Point[][]) {
  const pieces = lines
    .flatMap((line, link) =>
      line
        .slice(1)
        .map((end, at) =>
          line[at].x < end.x ? { link, from: line[at], to: end } : { link, from: end, to: line[at] },
        ),
    )
    .sort((a, b) => a.from.x - b.from.x);
  const shareNode = (a: Link, b: Link) =>
    [a.source, a.target].some((end) => end === b.source || end === b.target);
  const crossing = new Set<number>();
  pieces.forEach((a, first) => {
    for (let at = first + 1; at < pieces.length && pieces[at].from.x <= a.to.x; at++) {
      const b = pieces[at];
      if (isLeft(a.from, a.to, b.from) === isLeft(a.from, a.to, b.to)) continue;
      if (isLeft(b.from, b.to, a.from) === isLeft(b.from, b.to, a.to)) continue;
      if (!shareNode(links[a.link], links[b.link]))
        crossing.add(Math.min(a.link, b.link) * links.length + Math.max(a.link, b.link));
    }
  });
  const length = pieces.reduce((sum, { from, to }) => sum + Math.hypot(to.x - from.x, to.y - from.y), 0);
  const sides = (['x', 'y'] as const).map((axis) => {
    const values = Float64Array.from(lines.flat(), (point) => point[axis]).sort();
    return Math.round((values.at(-1) ?? 0) - (values.at(0) ?? 0));
  });
  return `${crossing.size} crossings, lines of ${Math.round(length / (links.length || 1))} px, in ${sides.join(' × ')} px`;
}
