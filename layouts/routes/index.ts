// Routes that run straight where they can, and find their way around whatever is between their ends.
import { CUBOID, type PlacedSolid } from '../../src/geometry/placed-solid';
import { add, setVec, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { buildTree, partingOf, type Tree } from '../nesting/tree';
import { solidAt } from '../space/boxes';
import { footprint, gapOf } from '../spacing';
import type { Box, Drawing, LayoutInput, LayoutOptions, Link } from '../types';
import { between } from './between';
import { freeEnd, tiedEnd, type End } from './ends';
import { loop, toWall } from './loops';
import { Obstacles } from './obstacles';
import { FLAT_FAN, type Router, type Strand } from './router';

/** In gaps: how far routes keep from boxes, and how far one runs straight out of a named face. */
const CLEARANCE = 0.04;
const STUB = 0.14;
/** Bends and clearances stop growing with the gap at this one. */
const WIDEST_GAP = 4;

function strandsOf(links: readonly Link[], boxCount: number): (link: number) => Strand {
  const counts = new Map<number, number>();
  const keyOf = ({ source, target }: Link): number =>
    Math.min(source, target) * boxCount + Math.max(source, target);
  const places = links.map((link) => {
    const before = counts.get(keyOf(link)) ?? 0;
    if (!link.guide) counts.set(keyOf(link), before + 1);
    return before;
  });
  return (link) => ({ index: places[link], count: counts.get(keyOf(links[link]))! });
}

function pathOf(
  router: Router,
  tree: Tree,
  solidOf: (box: number) => PlacedSolid,
  link: Link,
  strand: Strand,
): Vec3[] {
  const { source, target, sourceFace, targetFace } = link;
  const { obstacles, gap } = router;
  const endOf = (box: number, face: number, goal: Vec3): End =>
    face < 0 ? freeEnd(solidOf(box), goal) : tiedEnd(solidOf(box), face, STUB * gap);
  // An end that is tied to a face must go around its own box, so that stays closed. Its name may be in front of the face.
  const passable = (box: number, face: number): number =>
    face < 0
      ? box
      : (router.nameBoxes.get(box) ?? (tree.parents[box] === tree.root ? -1 : tree.parents[box]));
  obstacles.open(passable(source, sourceFace), passable(target, targetFace));

  if (source === target && (sourceFace === targetFace || sourceFace < 0 || targetFace < 0)) {
    return loop(router, endOf(source, Math.max(sourceFace, targetFace), solidOf(source).center), strand);
  }
  const [one, other] = partingOf(tree, source, target);
  if (one === other && source !== target) {
    const outwards = (member: number, memberFace: number, container: number, face: number): Vec3[] => {
      if (face < 0)
        return toWall(router, endOf(member, memberFace, solidOf(member).center), solidOf(container), strand);
      const wall = tiedEnd(solidOf(container), face, STUB * gap, true);
      return between(router, endOf(member, memberFace, wall.point), wall, strand);
    };
    return one === source
      ? outwards(target, targetFace, source, sourceFace).reverse()
      : outwards(source, sourceFace, target, targetFace);
  }
  const start = endOf(source, sourceFace, solidOf(target).center);
  // Links that run the other way see the fan from behind.
  const index = source > target && strand.count <= FLAT_FAN ? strand.count - 1 - strand.index : strand.index;
  return between(router, start, endOf(target, targetFace, start.point), { index, count: strand.count });
}

/** What routes keep out of: each box as the first view shows it, and after those each name as a box of its own. */
function routerFor(
  { boxes }: LayoutInput,
  tree: Tree,
  { positions, sizes, names }: Drawing,
  gap: number,
): Router {
  const named = [...boxes.keys()].filter((box) => boxes[box].name && names[box]);
  const all: Box[] = [
    ...boxes,
    ...named.map((box) => ({
      ...boxes[box],
      shape: CUBOID,
      parent: tree.members.has(box) ? box : boxes[box].parent,
    })),
  ];
  const placement = { positions: new Float64Array(3 * all.length), sizes: new Float64Array(3 * all.length) };
  placement.positions.set(positions);
  boxes.forEach(({ shape }, index) => {
    const { width, height } = footprint(shape, vecAt(sizes, index));
    setVec(placement.sizes, index, vec(width, height, sizes[3 * index + 2]));
  });
  named.forEach((box, index) => {
    const { width, height } = boxes[box].name!;
    setVec(placement.positions, boxes.length + index, add(vecAt(positions, box), names[box]!));
    setVec(placement.sizes, boxes.length + index, vec(width, height, 1));
  });
  const nameBoxes = new Map(
    named.flatMap((box, index) => (tree.members.has(box) ? [] : [[box, boxes.length + index]])),
  );
  return {
    placement,
    gap,
    nameBoxes,
    obstacles: new Obstacles(all, buildTree(all), placement, CLEARANCE * gap),
  };
}

/** Gives a path to each link that is drawn and has none. */
export function routeFreely(input: LayoutInput, tree: Tree, drawing: Drawing, options: LayoutOptions): void {
  const { boxes, links } = input;
  const unrouted = [...links.keys()].filter((link) => !links[link].guide && !drawing.paths[link]);
  if (unrouted.length === 0) return;
  const router = routerFor(input, tree, drawing, Math.min(gapOf(options), WIDEST_GAP));
  const strandOf = strandsOf(links, boxes.length);
  // Pins may leave no way round what the first view shows. The boxes themselves are still not to be pierced.
  const bare: Router = {
    ...router,
    placement: drawing,
    nameBoxes: new Map(),
    obstacles: new Obstacles(boxes, tree, drawing, CLEARANCE * router.gap),
  };
  for (const link of unrouted) {
    const pathBy = (chosen: Router): Vec3[] =>
      pathOf(chosen, tree, (box) => solidAt(boxes, drawing, box), links[link], strandOf(link));
    const path = pathBy(router);
    bare.obstacles.open(links[link].source, links[link].target);
    drawing.paths[link] = bare.obstacles.isClear(path) ? path : pathBy(bare);
  }
}
