// Orthogonal routing in a plan of the ground or in an upright drawing, for the links that have no lane.
import type { Point2 } from '../../../src/geometry/outline';
import { clamp, vec, vecAt, type Vec3 } from '../../../src/geometry/vector';
import { containersOf } from '../../nesting/members';
import type { Tree } from '../../nesting/tree';
import { withoutStraights } from '../../routes/corners';
import { outwardsOf } from '../../sides/grid';
import { footprint, HEAD_ROOM } from '../../spacing';
import type { Box, Drawing, Extent, LayoutInput } from '../../types';
import { hiddenBy, PORT_PITCH, PORT_SPAN, shadowOf } from '../lots';
import { Grid, MARKS, type Rect } from './grid';
import { doorwaysOf, type End } from './ports';
import { HEADINGS, Search } from './search';

/** How far a route keeps from a box, a text or another line. */
const CLEAR = 0.62 * PORT_PITCH;
/** The search's weight grows with the number of links past `few`. At its most it outweighs every toll but a body's, and hardly searches. */
const WEIGHT = { few: 120, least: 1.1, most: 40 };

/** In an upright drawing a line meets a named face in the middle. This share of the side finds the grid's line there. */
const TIED_SPAN = 0.2;

const rectAt = ({ x, y }: Vec3, { width, height }: Extent): Rect => ({
  left: x - width / 2,
  right: x + width / 2,
  front: y - height / 2,
  back: y + height / 2,
});

export const footprintAt = ({ positions, sizes }: Drawing, box: number): Rect =>
  rectAt(vecAt(positions, box), { width: sizes[3 * box], height: sizes[3 * box + 1] });

/** On each side, how much further than usual a line runs straight: past what the box hides, or for a long head or a text. */
function stubsOf({ standing, shape, endRoom }: Box, size: Vec3): number[] {
  if (standing) {
    const [left, back] = hiddenBy(standing, size);
    return [0, back, left, 0];
  }
  const { width, height } = footprint(shape, size);
  const x = Math.max((width - size.x) / 2, (endRoom?.width ?? 0) - HEAD_ROOM / 2);
  const y = Math.max((height - size.y) / 2, (endRoom?.height ?? 0) - HEAD_ROOM / 2);
  return [x, y, x, y];
}

function markPath(grid: Grid, path: readonly Vec3[]): void {
  path.slice(1).forEach((to, at) => {
    const from = path[at];
    const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
    const middle = vec((from.x + to.x) / 2, (from.y + to.y) / 2, 0);
    grid.mark(rectAt(middle, { width, height }), CLEAR, width > height ? MARKS.lineX : MARKS.lineY);
  });
}

function markBox(grid: Grid, { boxes }: LayoutInput, tree: Tree, drawing: Drawing, box: number): void {
  const [rect, center, offset] = [
    footprintAt(drawing, box),
    vecAt(drawing.positions, box),
    drawing.names[box],
  ];
  const { standing, shape, name } = boxes[box];
  if (name && offset && !standing?.hull)
    grid.mark(rectAt(vec(center.x + offset.x, center.y + offset.y, 0), name), CLEAR, MARKS.text);
  if (tree.members.has(box)) {
    grid.each(rect, CLEAR, (point) => (grid.holders[point] = box));
    for (const y of [rect.front, rect.back])
      grid.mark({ ...rect, front: y, back: y }, 2 * CLEAR, MARKS.wallX);
    for (const x of [rect.left, rect.right])
      grid.mark({ ...rect, left: x, right: x }, 2 * CLEAR, MARKS.wallY);
    return;
  }
  if (!standing)
    return grid.mark(rectAt(center, footprint(shape, vecAt(drawing.sizes, box))), CLEAR, MARKS.body);
  const [left, back] = hiddenBy(standing, vecAt(drawing.sizes, box));
  grid.mark(rect, CLEAR, MARKS.body);
  grid.mark({ ...rect, left: rect.left - left, back: rect.back + back }, 0, MARKS.hidden);
  if (!standing.name || !standing.hull || !offset) return;
  const padded = { width: standing.name.width + CLEAR, height: standing.name.height + CLEAR / 2 };
  grid.markWithin(
    shadowOf(padded, offset).map(([x, y]): Point2 => [center.x + x, center.y + y]),
    MARKS.text,
  );
}

/** Gives a path to each of `links` that is drawn and has none, past `boxes`, which has each after its container. */
export function routeOnGrid(
  plan: LayoutInput,
  tree: Tree,
  drawing: Drawing,
  boxes: readonly number[],
  links: readonly number[],
): void {
  const { paths, labels, positions, sizes } = drawing;
  const unrouted = links.filter(
    (link) => !plan.links[link].guide && !plan.links[link].implied && !paths[link],
  );
  if (unrouted.length === 0) return;
  const grid = new Grid(boxes.map((box) => footprintAt(drawing, box)));
  for (const box of boxes) markBox(grid, plan, tree, drawing, box);
  for (const link of links) {
    if (paths[link]) markPath(grid, paths[link]);
    if (labels[link]) grid.mark(rectAt(labels[link], plan.links[link].label!), 0, MARKS.text);
  }
  const search = new Search(grid, clamp((unrouted.length / WEIGHT.few) ** 1.5, WEIGHT.least, WEIGHT.most));
  const lengthOf = (link: number): number => {
    const [from, to] = [vecAt(positions, plan.links[link].source), vecAt(positions, plan.links[link].target)];
    return Math.abs(from.x - to.x) + Math.abs(from.y - to.y);
  };
  // Short links have the fewest good ways, and go first.
  for (const link of unrouted.sort((a, b) => lengthOf(a) - lengthOf(b))) {
    const { source, target, sourceFace, targetFace } = plan.links[link];
    const open = new Set([source, target].flatMap((end) => containersOf(plan.boxes, end)));
    const endOf = (box: number, face: number): End => {
      const [x, y] = outwardsOf(plan, box, face);
      const { standing, block } = plan.boxes[box];
      const sides = [0, 1, 2, 3].filter(
        (side) => face < 0 || (HEADINGS[side][0] === x && HEADINGS[side][1] === y),
      );
      const span = !standing && face >= 0 ? TIED_SPAN : (block?.portSpan ?? PORT_SPAN);
      const hidden = stubsOf(plan.boxes[box], vecAt(sizes, box));
      return { rect: footprintAt(drawing, box), sides, span, hidden, isInside: open.has(box) };
    };
    const end = endOf(target, targetFace);
    let [starts, goals] = [doorwaysOf(grid, endOf(source, sourceFace), false), doorwaysOf(grid, end, true)];
    if (source === target) {
      // A loop leaves by one doorway, and comes back by one that is not the next.
      starts = [
        starts.reduce((best, next) => (next.cost + next.offset < best.cost + best.offset ? next : best)),
      ];
      const others = goals.filter(
        ({ edge }) => Math.hypot(edge.x - starts[0].edge.x, edge.y - starts[0].edge.y) > PORT_PITCH,
      );
      goals =
        others.length > 0 ? others : doorwaysOf(grid, { ...end, sides: [(starts[0].heading + 1) % 4] }, true);
    }
    const arrivals = goals.map((goal) => ({ ...goal, heading: goal.heading ^ 2 }));
    const points = search.find(starts, arrivals, end.rect, (holder) => open.has(holder));
    const corners = points.map((point) =>
      vec(grid.xs[point % grid.xs.length], grid.ys[Math.floor(point / grid.xs.length)], 0),
    );
    const first = starts.find(({ point }) => point === points[0])!;
    const last = goals.findLast(({ point }) => point === points.at(-1))!;
    paths[link] = withoutStraights([first.edge, ...corners, last.edge]);
    markPath(grid, paths[link]);
  }
}
